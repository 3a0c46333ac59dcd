import { CrystalFollower } from '../harness/check/crystal.js';
import type { MappedDesign } from '../harness/design/index.js';
import type { Scheduler } from '../harness/scheduler.js';
import type { Simulator } from '../harness/simulator.js';
import { TICKS, type TimedTraces } from '../harness/true-times.js';
import { FOLLOW_SECTION } from '../judge/figures.js';
import { Follow } from '../judge/follow.js';
import { Judge, type JudgeOptions } from '../judge/judge.js';
import { TIMES_SECTION } from '../judge/pin-times.js';
import type { Remarks } from '../trace/notes.js';
import type { Timer } from '../trace/timers.js';
import type { Chunk } from '../trace/trace.js';
import { In, Out } from '../spec/generated/slots.js';
import { getRegister } from '../spec/registers/index.js';
import { REGISTER_IN_SLOT } from '../spec/register-index.js';

/** A chunk ends this soon at the latest, so that a failure in a long wait is not found long after. */
export const FOLLOW_CHUNK_CYCLES = 1 << 16;

const FOLLOW_UP_CYCLES = 3;
/** Flags in `changed`: of an input that can change what the USB core reads, and of an output that is supplied. */
const ACTS_ON_REGISTERS = 1 << 29;
const SUPPLIED = 1;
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
export class Following extends Follow {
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
    options: Omit<JudgeOptions, 'latencies'>,
    hasUsbCore: boolean,
    simulator: Simulator,
    private readonly timed: TimedTraces | undefined,
  ) {
    const { latencies, cvdd } = design.config;
    super(new Judge({ ...options, latencies, trueTimes: timed && { is1V8: cvdd === '1.8V', isLive: true } }));
    this.crystal = CrystalFollower.of(design.table, simulator);
    const registers = hasUsbCore
      ? REGISTER_IN_SLOT.flatMap(({ name }, slot) => (design.outputs.has(name) ? [] : slot))
      : [];
    this.supplied = [...TERMINATIONS.filter((slot) => !design.outputs.has(Out[slot])), ...registers];
    if (registers.length > 0) scheduler.inputs.watch(ACTING_INPUTS, ACTS_ON_REGISTERS);
    this.judge.model.watch(this.supplied, SUPPLIED);
    this.judge.model.changed |= SUPPLIED;
  }

  get remarks(): Remarks {
    const { notes, tally, times } = this.judge;
    const margins = this.timed && times.figures;
    return { notes, sections: { [FOLLOW_SECTION.name]: { ...tally }, [TIMES_SECTION.name]: margins } };
  }

  override accept(chunk: Chunk): void {
    if (!this.timed) return super.accept(chunk);
    const { stimulus, observed } = this.timed;
    try {
      super.accept({ ...chunk, stimulus, expected: observed }, TICKS);
    } finally {
      stimulus.length = observed.length = 0;
    }
  }

  /** Has the judge reach the present cycle. */
  catchUp(): void {
    this.scheduler.timeline.flush();
    this.drain();
  }

  /** A register that the design does not map, once the judge has caught up. A `waitFor` sees only what is due. */
  register(slot: number): number {
    const { timeline, isInCondition } = this.scheduler;
    if (isInCondition) {
      // No wire changes with this value, so a timer has the condition looked at again.
      const next = Math.max(timeline.cycle + 1, Math.ceil(this.judge.nextChangeOf(slot, timeline.cycle)));
      if (next < this.wakesAt || this.wakesAt <= timeline.cycle) {
        this.waker?.cancel();
        this.waker = next < Infinity ? timeline.timers.add(next, () => {}) : undefined;
        this.wakesAt = next;
      }
    }
    return this.judge.settledValue(slot, timeline.cycle, isInCondition);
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
    const { model } = this.judge;
    const { value } = model;
    this.catchUp();
    this.crystal?.follow(value, scheduler.timeline.cycle);
    if ((model.changed & SUPPLIED) === 0) return;
    model.changed &= ~SUPPLIED;
    for (let i = 0; i < supplied.length; i++) scheduler.outputs.drive(supplied[i], value[supplied[i]]);
  };
}
