import type { Bits } from '../../trace/levels.js';
import type { Signal, SignalTable } from '../../trace/signals.js';
import type { Simulator } from '../simulator.js';
import { type Chunk, type ChunkSink, Trace } from '../../trace/trace.js';
import { Comparator } from './comparator.js';
import { CrystalFollower } from './crystal.js';
import type { CheckRules } from './rules.js';
import type { CheckSummary } from './summary.js';

/** Enough that neither thread waits when chunks differ in cost. */
const MAX_IN_FLIGHT = 4;

type ChunkCopy = { -readonly [Key in keyof Chunk]: Chunk[Key] };

/**
 * Feeds a run's stimulus to the RTL on its own thread, and compares what comes back with what was expected.
 * It throws a `MismatchError` or an `RtlError`, whichever has the earlier cycle, and then the same ever after.
 */
export class Lockstep implements ChunkSink {
  private readonly comparator: Comparator;
  private readonly crystal: CrystalFollower | undefined;
  private readonly getsDeviations: boolean;
  private readonly inFlight: ChunkCopy[] = [];
  private readonly spare: ChunkCopy[] = [];
  private readonly observed = new Trace();
  private failure: { readonly error: unknown } | undefined;

  /** The caller keeps the simulator, and closes it. */
  constructor(
    table: SignalTable,
    private readonly simulator: Simulator,
    rules: CheckRules = {},
  ) {
    this.comparator = new Comparator(table, rules);
    this.getsDeviations = simulator.findsDeviations === true && this.comparator.prefersDeviations;
    this.crystal = CrystalFollower.of(table, simulator);
  }

  /** Idle cycles that the run should add before `finish`, so that changes with a skew are all judged. */
  get skewCycles(): number {
    return this.comparator.skewCycles;
  }

  accept(chunk: Chunk): void {
    const { start, cycles, stimulus, expected } = chunk;
    this.sticky(() => {
      const { inFlight, simulator } = this;
      this.crystal?.accept(chunk);
      simulator.submit(stimulus, cycles, this.getsDeviations ? expected : undefined);
      const copy = this.spare.pop() ?? {
        start,
        cycles,
        stimulus: new Trace(),
        expected: new Trace(),
        notes: [],
      };
      copy.start = start;
      copy.cycles = cycles;
      copy.stimulus.copyFrom(stimulus);
      copy.expected.copyFrom(expected);
      inFlight.push(copy);
      while (inFlight.length > MAX_IN_FLIGHT || (inFlight.length > 0 && simulator.isReady())) this.collect();
    });
  }

  /** Waits for the chunks in flight, and throws if anything has differed so far. Flush the timeline first. */
  drain(): void {
    this.sticky(() => {
      while (this.inFlight.length > 0) this.collect();
      this.comparator.verdict();
    });
  }

  /** `drain` at the end of the run: it also waits for changes that a skew lets come late. */
  finish(): void {
    this.drain();
    this.sticky(() => {
      if (this.skewCycles > 0) {
        const stopped = this.simulator.step(new Trace(), this.skewCycles, this.observed);
        if (stopped) throw stopped;
        this.comparator.runOut(this.observed);
      }
      this.comparator.finish();
    });
  }

  /** An output of the RTL as the last chunk left it. Drain first. */
  observedBits(signal: Signal): Bits {
    return this.comparator.rtl.bits(signal);
  }

  /** The bits of an output slot that are compared and not waived. */
  comparedBits(slot: number): number {
    return this.comparator.plan.care[slot];
  }

  summary(): CheckSummary {
    return this.comparator.summary();
  }

  private collect(): void {
    const chunk = this.inFlight.shift()!;
    const stopped = this.simulator.collect(this.observed);
    const cycles = stopped ? Math.max(0, Math.min(stopped.cycle - chunk.start, chunk.cycles)) : chunk.cycles;
    const glitches = this.simulator.glitches?.();
    if (this.getsDeviations) this.comparator.compareDeviations(chunk, this.observed, cycles, glitches);
    else this.comparator.compare(chunk, this.observed, cycles, glitches);
    this.spare.push(chunk);
    if (!stopped) return;
    this.comparator.verdict();
    throw stopped;
  }

  private sticky(work: () => void): void {
    if (this.failure) throw this.failure.error;
    try {
      work();
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }
}
