import type { Trace } from '../trace/trace.js';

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

/**
 * One instance of a built design, speaking in the slots of a signal table. Inputs that the design lacks
 * are dropped. The first cycle reports every output that it has; later ones report changes.
 */
export interface Simulator {
  /** Queues a chunk for the native thread and returns at once. The trace is copied. */
  submit(stimulus: Trace, cycles: number): void;
  /** Whether `collect` would return without waiting. */
  isReady(): boolean;
  /**
   * Waits for the oldest queued chunk and overwrites `observed` with what the outputs did in it. If the
   * RTL stopped, the trace holds the cycles before that and the error is returned.
   */
  collect(observed: Trace): RtlError | undefined;
  /** `submit` and `collect` in one, at low latency, for driving RTL a cycle at a time. */
  step(stimulus: Trace, cycles: number, observed: Trace): RtlError | undefined;
  /** Frees the instance and completes its waveform. Safe to call twice. */
  close(): void;
}
