import type { Trace } from '../trace/trace.js';

/** The steps into which a cycle is cut, and the one at which strobes follow the other inputs. As in native/engine/plan.h. */
export const TICKS = 1 << 14;
export const STROBE_TICK = TICKS / 4;
/** The most cycles whose ticks fit the offsets of a trace. */
export const MAX_TIMED_CYCLES = 1 << 16;

/** The changes of both sides in the chunk under way, with offsets in ticks. Their reader empties them. */
export interface TimedTraces {
  readonly stimulus: Trace;
  readonly observed: Trace;
}

/** The times within a cycle, in a closed loop with a design that has delays. Agents call it in their tick. */
export interface TrueTimePins {
  /** The inputs that `drive` changes do so at this tick of the coming cycle. */
  driveAt(tick: number, drive: () => void): void;
  /** In the coming cycle, tells what an output holds just before this tick. */
  sampleAt(tick: number, slot: number, take: (value: number, z: number) => void): void;
  /** Logs every change from now on. Chunks must then be no longer than `MAX_TIMED_CYCLES`. */
  record(): TimedTraces;
}
