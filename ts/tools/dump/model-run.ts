import { SparseSet } from '../../formats/vcd/lanes.js';
import { Comparator } from '../../harness/check/comparator.js';
import { MismatchError } from '../../harness/check/mismatch.js';
import { type CheckRules, makePlan } from '../../harness/check/rules.js';
import type { Clocked } from '../../trace/clocked.js';
import { Scheduler } from '../../harness/scheduler.js';
import { Timeline } from '../../harness/timeline.js';
import { Change, type Chunk } from '../../trace/trace.js';
import { ANY_INPUT, Wires } from '../../trace/wires.js';
import { BusInterface } from '../../model/bus-interface.js';
import type { Lacks } from '../../model/lacks.js';
import { In, Out } from '../../spec/generated/slots.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import type { Findings } from './findings.js';
import { InputPins } from './input-pins.js';
import { Observer } from './observer.js';
import { type PinLevel, Visibility, type Wiring } from './wiring.js';

const { inputs: INPUTS, outputs: OUTPUTS } = CHIP_SIGNALS;
/** The timeline cuts chunks by the model's changes alone, and the dump may make many more. */
const MAX_OBSERVED_WORDS = 16_384 * Change.Size;

/** The model, driven by a dump's inputs a cycle at a time, and compared with its outputs. */
export class ModelRun implements Clocked {
  readonly comparator: Comparator;
  readonly observer: Observer;
  readonly outputs = new Wires(OUTPUTS);
  /** The slots that the dump has changed since they were last sampled. */
  readonly staleInputs = new SparseSet(INPUTS.slots);
  readonly staleOutputs = new SparseSet(OUTPUTS.slots);
  mismatch: MismatchError | undefined;
  private readonly inputs = new Wires(INPUTS, ANY_INPUT);
  private readonly timeline: Timeline;
  private readonly pins: InputPins;
  /** By slot, the bits that are compared and not waived. */
  private readonly care: Int32Array;
  private taken: PinLevel | undefined;
  private wasDueWhenSampled = false;
  private readonly model: BusInterface;
  private isComparing = false;

  constructor(
    private readonly wiring: Wiring,
    rules: CheckRules,
    lacks: Lacks,
    private readonly findings: Findings,
  ) {
    this.comparator = new Comparator(CHIP_SIGNALS, rules);
    this.observer = new Observer(wiring, this.outputs);
    this.timeline = new Timeline(this.inputs, this.observer.expected, this);
    this.timeline.sinks.push({ accept: (chunk) => this.compare(chunk) });
    this.pins = new InputPins(new Scheduler(this.timeline, { budget: Infinity }), findings);
    this.care = makePlan(OUTPUTS, rules).care;
    this.model = new BusInterface(this.inputs, this.outputs, findings).leaveOut(lacks, (entry, { name }) =>
      findings.lackedUse(entry, name),
    );
  }

  get cycle(): number {
    return this.timeline.cycle;
  }

  /** Holds the model in reset, under the dump's present inputs, for the cycles that are not to be judged. */
  begin(skipped: number): void {
    const { inputs, wiring, staleInputs } = this;
    for (let slot = 0; slot < INPUTS.slots; slot++) if (wiring.hasInput[slot]) this.drive(slot, 0);
    inputs.drive(In.XRESET, 0);
    this.model.tick(0);
    if (skipped > 0) this.observer.leaveOpen();
    this.advance(skipped);
    inputs.drive(In.XRESET, 1);
    for (let slot = 0; slot < INPUTS.slots; slot++) if (wiring.hasInput[slot]) staleInputs.add(slot);
    for (let slot = 0; slot < OUTPUTS.slots; slot++) this.staleOutputs.add(slot);
    this.isComparing = true;
  }

  /** Takes the inputs as they stand before a rising edge. */
  sampleInputs(): void {
    const { staleInputs, wiring } = this;
    if (staleInputs.count === 0) return;
    for (let i = 0; i < staleInputs.count; i++) {
      if (wiring.isSharedInput[staleInputs.items[i]] === 0) this.drive(staleInputs.items[i], 0);
    }
    for (const { input, output } of wiring.shared) {
      this.drive(input, ~this.outputs.z[output] & INPUTS.mask(input));
      this.observer.noteSharedWire(output);
    }
    staleInputs.clear();
  }

  noteEndOfRead(): void {
    this.observer.noteEndOfRead();
    this.staleOutputs.add(Out.CD);
  }

  isJudged(slot: number): boolean {
    return this.care[slot] !== 0;
  }

  /** Samples CD as XRD rises, as the CPU does. */
  sampleReadData(): void {
    this.taken = this.wiring.levelOf(Out.CD, this.wiring.lanes.before, 0);
    this.wasDueWhenSampled = this.isReadDataDue;
  }

  /** Compares that sample. Call it once the model has run every clock edge of the read. */
  checkSampledReadData(): void {
    const { taken } = this;
    this.taken = undefined;
    if (!taken || !this.model.bus.isReadStrobed || this.outputs.z[Out.CD] === 0xffff) return;
    // Data that the last edge brought has been compared in that cycle.
    if (this.isReadDataDue && !this.wasDueWhenSampled) return;
    const { readData, readLanes } = this.model.bus;
    const known = readLanes & ~(readData >>> 16) & this.care[Out.CD];
    if ((((readData ^ taken.value) | taken.unknown) & known) !== 0)
      this.findings.wrongRead(taken, readData & 0xffff, known);
  }

  /** Runs cycles, and takes the dump's outputs as they stand for the result of the first. */
  advance(cycles: number): void {
    const { timeline } = this;
    if (this.staleOutputs.count > 0) this.inputs.changed |= ANY_INPUT;
    const end = timeline.cycle + cycles;
    while (timeline.cycle < end) timeline.advance(end);
    if (this.observer.observed.trace.length >= MAX_OBSERVED_WORDS) timeline.flush();
  }

  tick(cycle: number): number {
    const { staleOutputs, observer, wiring } = this;
    const { trace } = this.outputs;
    const wait = this.model.tick(cycle);
    for (let at = Change.Slot; at < trace.length; at += Change.Size) staleOutputs.add(trace.words[at]);
    trace.length = 0;
    if (!this.isComparing) return wait;
    observer.observed.offset = this.inputs.offset;
    for (let i = 0; i < staleOutputs.count; i++) {
      const slot = staleOutputs.items[i];
      observer.observe(slot, cycle);
      // Which of the wire's bits are the board's may have changed.
      if (wiring.visibility[slot] === Visibility.Shared) this.staleInputs.add(In.CD);
    }
    staleOutputs.clear();
    for (const slot of observer.releaseEarly()) staleOutputs.add(slot);
    return wait;
  }

  /** Compares the cycles that are still waiting. */
  flush(): void {
    this.timeline.flush();
  }

  private get isReadDataDue(): boolean {
    return (0xffff & ~this.outputs.unknown[Out.CD] & ~this.outputs.z[Out.CD]) !== 0;
  }

  private drive(slot: number, ours: number): void {
    this.pins.drive(slot, this.wiring.lanes.before, ours);
  }

  /** The model runs on after a mismatch, since the checks of the stimulus need it. */
  private compare(chunk: Chunk): void {
    const { trace } = this.observer.observed;
    try {
      if (!this.mismatch) this.comparator.compare(chunk, trace);
    } catch (error) {
      if (!(error instanceof MismatchError)) throw error;
      this.mismatch = error;
    }
    trace.length = 0;
  }
}
