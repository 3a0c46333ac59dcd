import type { Trace } from '../trace/trace.js';
import type { Wires } from '../trace/wires.js';
import type { TrueTimePins } from './true-times.js';

/** The RTL stopped by itself: `$fatal`, `$finish`, a failed assertion, a loop that does not settle, a hang. */
export class RtlError extends Error {
  override name = 'RtlError';

  constructor(
    readonly cycle: number,
    cause: string,
  ) {
    super(`The RTL stopped at cycle ${cycle}: ${cause}`);
  }
}

/** An instance of a design that takes its inputs from wires, and shows its outputs on others. */
export interface ClosedLoop {
  /**
   * Applies the inputs that changed in the present cycle, and runs up to `mostCycles`. It ends early after a cycle
   * in which a watched output changes or both sides drive a pin. Returns the cycles run, or 0 if the RTL stopped.
   */
  run(mostCycles: number, stopsAtAnyChange: boolean): number;
  /** Why the RTL stopped, once it has. */
  readonly failure: RtlError | undefined;
  /** @internal Only for a design with delays. */
  readonly trueTimes?: TrueTimePins;
}

/**
 * One instance of a built design, speaking in the slots of a signal table. Inputs that the design lacks
 * are dropped. The first cycle reports every output that it has; later ones report changes.
 */
export interface Simulator {
  /** Queues a chunk for the native thread and returns at once. The trace is copied. */
  submit(stimulus: Trace, cycles: number): void;
  /** @internal Only with `findsDeviations`. The chunk's `collect` then gives just the `Deviations` from `expected`. */
  submit(stimulus: Trace, cycles: number, expected: Trace | undefined): void;
  /** @internal */
  readonly findsDeviations?: boolean;
  /** Whether `collect` would return without waiting. */
  isReady(): boolean;
  /**
   * Waits for the oldest queued chunk and overwrites `observed` with what the outputs did in it. If the
   * RTL stopped, the trace holds the cycles before that and the error is returned.
   */
  collect(observed: Trace): RtlError | undefined;
  /** `submit` and `collect` in one, at low latency, for driving RTL a cycle at a time. */
  step(stimulus: Trace, cycles: number, observed: Trace): RtlError | undefined;
  /**
   * @internal
   * Of the chunk last collected: the pins that held, while the clock was low, neither their last value nor their next.
   * Each is a change to that level, with those bits in its `Unknown` word.
   */
  glitches?(): Int32Array | undefined;
  /** @internal Only for a design with the table's crystal pin. The cycle must not have been submitted yet. */
  readonly setCrystal?: (hz: number, fromCycle: number) => void;
  /** @internal Writes a mapped variable as the next chunk starts. The slot is its own plus the number of input slots. */
  poke?(slot: number, value: number): void;
  /** Joins it to wires, in place of the calls above. */
  closeLoop(inputs: Wires, outputs: Wires): ClosedLoop;
  /** Frees the instance and completes its waveform. Safe to call twice. */
  close(): void;
}
