import { availableParallelism } from 'node:os';
import type { CheckSummary } from '../harness/check/summary.js';
import { CrystalFollower } from '../harness/check/crystal.js';
import type { MappedDesign } from '../harness/design/index.js';
import type { Scheduler } from '../harness/scheduler.js';
import type { Simulator } from '../harness/simulator.js';
import { TICKS, type TimedTraces } from '../harness/true-times.js';
import {
  type JudgeSession,
  LocalSession,
  type SessionListener,
  type SessionSetup,
} from '../judge/session.js';
import type { PackedChunk } from '../judge/thread-messages.js';
import { ThreadSession } from '../judge/thread-session.js';
import type { Remarks } from '../trace/notes.js';
import type { Timer } from '../trace/timers.js';
import type { Chunk, ChunkSink } from '../trace/trace.js';
import { In, Out } from '../spec/generated/slots.js';
import { getRegister } from '../spec/registers/index.js';
import { REGISTER_IN_SLOT } from '../spec/register-index.js';

/** A chunk ends this soon at the latest, so that a failure in a long wait is not found long after. */
export const FOLLOW_CHUNK_CYCLES = 1 << 16;

const FOLLOW_UP_CYCLES = 3;
/** A run with this much in its traces is long enough for the judge to move to another core, if it took few chunks. */
const LONG_RUN_WORDS = 2_500_000;
const FEW_CHUNKS = 512;
/** The flag in `changed` of an input that can change what the USB core reads. */
const ACTS_ON_REGISTERS = 1 << 29;
const ACTING_INPUTS = [
  In.XRESET,
  In.XWRL,
  In.XWRH,
  In.VBUS_B,
  In.VBUSFLG_A,
  In.core_quad,
  In.core_set,
  In.core_clear,
  In.core_busy,
  In.core_device_line,
  In.core_host_line,
];
const TERMINATIONS = [Out.pad_ide_term, Out.pad_ide_dd_term];
/** The words on CA whose write can switch the resistors. */
const SWITCHING = ['ClkSelect', 'ChipReset'].map((name) => getRegister(name).address >> 1);

/** The judge of a live run under the target `follow`. It takes the run's chunks, and so lags behind the RTL. */
export class Following implements ChunkSink {
  /** Idle cycles that a run should add before its end, so that its last changes are judged. */
  readonly settleCycles: number;
  private readonly setup: SessionSetup;
  private session: JudgeSession;
  /** The run so far, for as long as the judge may still move. */
  private past: { readonly chunks: PackedChunk[]; words: number } | undefined;
  private readonly supplied: readonly number[];
  private readonly crystal: CrystalFollower | undefined;
  private isSwitching = false;
  private suppliedUntil = 0;
  private waker: Timer | undefined;
  private wakesAt = Infinity;

  /** With `hasUsbCore`, the registers that the design does not map reach the core from the model. */
  constructor(
    design: MappedDesign,
    private readonly scheduler: Scheduler,
    options: Pick<SessionSetup, 'checks' | 'wiredBus' | 'crystalHz' | 'leastLowNs'>,
    private readonly listener: SessionListener,
    hasUsbCore: boolean,
    simulator: Simulator,
    private readonly timed: TimedTraces | undefined,
  ) {
    const { latencies, cvdd, lacks } = design.config;
    this.crystal = CrystalFollower.of(design.table, simulator);
    const registers = hasUsbCore
      ? REGISTER_IN_SLOT.flatMap(({ name }, slot) => (design.outputs.has(name) ? [] : slot))
      : [];
    this.supplied = [...TERMINATIONS.filter((slot) => !design.outputs.has(Out[slot])), ...registers];
    if (registers.length > 0) scheduler.inputs.watch(ACTING_INPUTS, ACTS_ON_REGISTERS);
    const { compared, outputs, waivers, maxMismatches } = options.checks;
    this.setup = {
      ...options,
      checks: { compared, outputs, waivers, maxMismatches },
      latencies,
      lacks,
      trueTimes: timed && { is1V8: cvdd === '1.8V', isLive: true },
      offsetsInCycle: timed ? TICKS : 1,
      supplied: this.supplied,
    };
    const session = (this.session = new LocalSession(this.setup, listener));
    this.settleCycles = session.settleCycles;
    // A USB core that reads the model's registers would wait for the other thread at every turn.
    if (registers.length === 0 && availableParallelism() > 1) this.past = { chunks: [], words: 0 };
  }

  get remarks(): Remarks {
    return this.session.results().remarks;
  }

  summary(): CheckSummary {
    return this.session.results().summary;
  }

  accept(chunk: Chunk): void {
    if (!this.timed) return this.judge(chunk);
    const { stimulus, observed } = this.timed;
    try {
      this.judge({ ...chunk, stimulus, expected: observed });
    } finally {
      stimulus.length = observed.length = 0;
    }
  }

  /** Throws if anything has been found so far. Flush the timeline first. */
  drain(): void {
    this.session.drain();
  }

  close(): void {
    this.past = undefined;
    if (this.session instanceof ThreadSession) this.session.close();
  }

  private judge(chunk: Chunk): void {
    this.session.accept(chunk);
    const { past } = this;
    if (!past) return;
    const [stimulus, observed] = [chunk.stimulus, chunk.expected].map(({ words, length }) =>
      words.slice(0, length),
    );
    past.chunks.push({ start: chunk.start, cycles: chunk.cycles, stimulus, observed });
    past.words += stimulus.length + observed.length;
    const isLong = past.words >= LONG_RUN_WORDS;
    if (isLong) this.session = new ThreadSession(this.setup, this.listener, past.chunks);
    if (isLong || past.chunks.length === FEW_CHUNKS) this.past = undefined;
  }

  /** Has the judge reach the present cycle. */
  catchUp(): void {
    this.scheduler.timeline.flush();
    this.drain();
  }

  /** A register that the design does not map, once the judge has caught up. A `waitFor` sees only what is due. */
  register(slot: number): number {
    const { timeline, isInCondition } = this.scheduler;
    const { value, changesAt } = this.session.register(slot, timeline.cycle, isInCondition);
    if (isInCondition) {
      // No wire changes with this value, so a timer has the condition looked at again.
      const next = Math.max(timeline.cycle + 1, Math.ceil(changesAt));
      if (next < this.wakesAt || this.wakesAt <= timeline.cycle) {
        this.waker?.cancel();
        this.waker = next < Infinity ? timeline.timers.add(next, () => {}) : undefined;
        this.wakesAt = next;
      }
    }
    return value;
  }

  /** Call it at each edge. Where the RTL lacks outputs that the board or the USB core needs, the model gives them. */
  supplyOutputs(): void {
    const { inputs, timeline } = this.scheduler;
    if ((this.supplied.length === 0 && !this.crystal) || inputs.changed === 0) return;
    const { value } = inputs;
    const wasSwitching = this.isSwitching;
    const isWriting = (value[In.XWRL] & value[In.XWRH]) === 0 && value[In.XCS] === 0;
    this.isSwitching = value[In.XRESET] === 0 || (isWriting && SWITCHING.includes(value[In.CA]));
    if (this.isSwitching === wasSwitching && (inputs.changed & ACTS_ON_REGISTERS) === 0) return;
    // What an input causes has reached the registers within a few cycles. The core's own timers read them.
    const last = timeline.cycle + FOLLOW_UP_CYCLES;
    for (let cycle = Math.max(timeline.cycle, this.suppliedUntil) + 1; cycle <= last; cycle++)
      timeline.timers.add(cycle, this.supply, true);
    this.suppliedUntil = last;
  }

  private readonly supply = (): void => {
    const { supplied, scheduler } = this;
    this.catchUp();
    const { values, haveChanged } = this.session.outputs();
    this.crystal?.follow(values, scheduler.timeline.cycle);
    for (let i = 0; haveChanged && i < supplied.length; i++)
      scheduler.outputs.drive(supplied[i], values[supplied[i]]);
  };
}
