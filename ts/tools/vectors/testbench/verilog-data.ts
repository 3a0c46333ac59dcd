import { Level, type Levels } from '../../../trace/levels.js';
import type { MappedDesign } from '../../../harness/design/mapped-design.js';
import type { Signal, SignalTable } from '../../../trace/signals.js';
import { MAX_CHUNK_CYCLES, Trace } from '../../../trace/trace.js';
import { type ActiveCycle, CycleWalker } from '../../../formats/cycle-walker.js';
import type { OutputFile } from '../../../formats/output-file.js';

/** The low hex digit of a data word. Above it: 28 bits of slot, then 32 each of value, unknown and floating. */
export enum Step {
  Input = 1,
  Strobe,
  Expect,
  /** Runs `value` cycles. */
  Run,
  /** Counts `value` cycles without running them. */
  Skip,
  End,
}

/**
 * Writes a run as the `$readmemh` data of an exported testbench, leaving out signals that are not `used`. Given
 * a simulator of the design, it skips the cycles in which that has settled.
 */
export class VerilogData extends CycleWalker {
  words = 0;
  /** The last word: a checksum, by which a testbench recognises its own data file. */
  seal = '';
  skippedCycles = 0;
  private readonly stimulus = new Trace();
  private readonly observed = new Trace();
  private hash = 0;
  private done = 0;

  constructor(
    private readonly file: OutputFile,
    table: SignalTable,
    private readonly used: ReadonlySet<Signal>,
    private readonly simulator?: ReturnType<MappedDesign['start']>,
  ) {
    super(table);
  }

  close(): void {
    this.runTo(this.cycles);
    this.seal = this.write(Step.End, 0, this.hash);
  }

  protected visit({ cycle, inputs, outputs }: ActiveCycle): void {
    this.runTo(cycle);
    for (const signal of inputs) this.set(signal.strobe ? Step.Strobe : Step.Input, signal, this.inputs);
    for (const signal of outputs) this.set(Step.Expect, signal, this.outputs);
  }

  private set(step: Step, signal: Signal, { words }: Levels): void {
    if (!this.used.has(signal)) return;
    for (let slot = signal.slot; slot < signal.slot + signal.slots; slot++) {
      const [value, unknown, z] = words.subarray(slot * Level.Size);
      if (step !== Step.Expect) this.stimulus.add(0, slot, value, unknown, z);
      // An input that a resistor holds has a level like any other.
      const floating = step === Step.Expect ? z : z & unknown;
      this.write(step, slot, value & ~(unknown | floating), unknown & ~floating, floating);
    }
  }

  private runTo(cycle: number): void {
    while (this.done < cycle) {
      const cycles = Math.min(cycle - this.done, MAX_CHUNK_CYCLES);
      // The first cycle always runs, since what is expected may have changed in it.
      const skipped = Math.min(this.settledAtEndOf(cycles), cycles - 1);
      this.write(Step.Run, 0, cycles - skipped);
      if (skipped > 0) this.write(Step.Skip, 0, skipped);
      this.skippedCycles += skipped;
      this.done += cycles;
      this.stimulus.length = 0;
    }
  }

  private settledAtEndOf(cycles: number): number {
    const { simulator } = this;
    if (!simulator) return 0;
    const before = simulator.skippedCycles;
    const stopped = simulator.step(this.stimulus, cycles, this.observed);
    if (stopped) throw stopped;
    return simulator.skippedCycles - before;
  }

  private write(step: Step, slot: number, value: number, unknown = 0, floating = 0): string {
    let digits = '';
    for (const field of [floating, unknown, value, (slot << 4) | step]) {
      this.hash = (Math.imul(this.hash, 31) + field) | 0;
      if (digits !== '' || field !== 0) digits += (field >>> 0).toString(16).padStart(digits ? 8 : 0, '0');
    }
    this.file.write(`${digits}\n`);
    this.words++;
    return digits;
  }
}
