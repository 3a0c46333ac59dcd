import { bitsAt, Levels } from '../trace/levels.js';
import { hex } from '../trace/hex.js';
import type { Wires } from '../trace/wires.js';
import { History } from '../harness/check/history.js';
import { type Difference, MismatchError } from '../harness/check/mismatch.js';
import { type CheckRules, makePlan, type Plan } from '../harness/check/rules.js';
import type { CheckSummary } from '../harness/check/summary.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';
import type { Lacks } from '../model/lacks.js';
import type { Finding } from './context.js';

const { outputs } = CHIP_SIGNALS;
/** Fewer than a window holds, so that `History` never needs the levels before a frame. */
const FRAME_WORDS = 5 * 2000;
const NO_LEVELS = [new Levels(outputs.slots), new Levels(outputs.slots)];

/** Collects what the judge finds, with the recent past of the three traces for a report. */
export class Findings {
  readonly plan: Plan;
  readonly unwaived: Int32Array;
  /** The cycle that the traces' offsets count from. */
  frameStart = 0;
  private readonly history = new History(CHIP_SIGNALS);
  private readonly differences: Difference[] = [];
  private readonly waiverFirstUsed: (number | null)[];
  private error: MismatchError | undefined;
  private window: MismatchError['window'] | undefined;

  constructor(
    private readonly inputs: Wires,
    private readonly model: Wires,
    private readonly rtl: Wires,
    private readonly rules: CheckRules,
  ) {
    this.plan = makePlan(outputs, rules);
    this.waiverFirstUsed = this.plan.waivers.map(() => null);
    this.unwaived = Int32Array.from(outputs.bySlot, (_, slot) => outputs.mask(slot));
    for (const { signal, masks } of this.plan.waivers) this.unwaived[signal.slot] &= ~masks[0];
  }

  /** Whether the traces should go to the history before the step at a time. */
  isFrameFull(time: number): boolean {
    const words = this.inputs.trace.length + this.model.trace.length + this.rtl.trace.length;
    return words >= FRAME_WORDS || time - this.frameStart >= 2 ** 30;
  }

  endFrame(time: number): void {
    const { inputs, model, rtl } = this;
    const chunk = {
      start: this.frameStart,
      cycles: 1,
      stimulus: inputs.trace,
      expected: model.trace,
      notes: [],
    };
    this.history.add(chunk, rtl.trace, NO_LEVELS);
    inputs.trace.length = model.trace.length = rtl.trace.length = 0;
    this.frameStart = Math.floor(time);
    inputs.offset = model.offset = rtl.offset = 0;
  }

  waive(slot: number, bits: number, time: number): void {
    this.plan.waivers.forEach(({ signal, masks }, at) => {
      if (signal.slot === slot && masks[0] & bits) this.waiverFirstUsed[at] ??= Math.floor(time);
    });
  }

  /** Throws the `MismatchError` once `maxMismatches` is reached. */
  add({ slot, bits, subject, text, at, expected }: Finding, now: number): void {
    const signal = outputs.bySlot[slot];
    if ((bits & this.unwaived[slot]) === 0) return this.waive(slot, bits, now);
    const cycle = Math.floor(at ?? now);
    if (!this.window) {
      const shown = [...(this.rules.outputs ?? [])].map((name) => outputs.get(name));
      const traces = [this.inputs, this.model, this.rtl].map(({ trace }) => trace);
      const chunk = {
        start: this.frameStart,
        cycles: 1,
        stimulus: traces[0],
        expected: traces[1],
        notes: [],
      };
      this.history.add(chunk, traces[2], NO_LEVELS);
      this.window = this.history.window(
        Math.max(cycle, Math.floor(now)),
        new Set([...this.plan.compared, ...shown, signal]),
      );
    }
    const levelAt = ({ changes }: MismatchError['window']['rtl'][number]): string =>
      (changes.findLast(([changed]) => changed <= cycle) ?? changes[0])[1];
    const spell = ({ value, unknown, z }: Wires): string =>
      bitsAt(Int32Array.of(value[slot], unknown[slot], z[slot]), 0, signal.width);
    const isFirst = this.differences.length === 0;
    const actual = isFirst
      ? levelAt(this.window.rtl.find(({ name }) => name === signal.name)!)
      : spell(this.rtl);
    this.differences.push({
      cycle,
      signal: signal.name,
      expected:
        expected === undefined
          ? spell(this.model)
          : bitsAt(Int32Array.of(expected, expected >>> 16, 0), 0, signal.width),
      actual,
      wrongBits: Array.from({ length: signal.width }, (_, at) => signal.width - 1 - at).filter(
        (bit) => (bits >> bit) & 1,
      ),
      subject,
      finding: text,
    });
    if (this.differences.length >= this.plan.maxMismatches) this.verdict();
  }

  /** Throws the `MismatchError` if anything has been found. */
  verdict(): void {
    if (this.window) throw (this.error ??= new MismatchError(this.differences, this.window));
  }

  summary(cycles: number, undecided: readonly number[], lacks: Lacks): CheckSummary {
    const { plan } = this;
    return {
      cycles: Math.max(cycles, this.differences.at(-1)?.cycle ?? 0),
      totalBits: 0,
      comparedBits: 0,
      // A register that is not mapped is still judged wherever it is read. `lacks` has its own note.
      unchecked: outputs.signals
        .filter(
          (signal) =>
            signal.kind !== 'register' && !plan.compared.has(signal) && !lacks.entryOfSignal(signal.name),
        )
        .map(({ name }) => name),
      waivers: plan.waivers.map(({ waiver, signal, masks }, at) => ({
        signal: signal.name,
        bits: hex(masks[0], signal.width),
        reason: waiver.reason,
        firstUsed: this.waiverFirstUsed[at],
      })),
      undecided: undecided.map((slot) => outputs.bySlot[slot].name),
    };
  }
}
