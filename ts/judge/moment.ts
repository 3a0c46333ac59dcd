import type { LatencyName } from '../spec/latencies.js';

/** The span in which the RTL may do something that the model, which always takes the earliest time, has done. */
export class Moment {
  /** The RTL has been seen to have done it. */
  isSeen = false;
  /** When the RTL was last seen not to have done it. */
  lastUnseen = -Infinity;
  /** Turns the time at which it was seen into the latency to report, where that is not counted from `from`. */
  measure: ((seenAt: number) => readonly [LatencyName, number] | undefined) | undefined = undefined;

  constructor(
    public latency: LatencyName,
    public from: number,
    /** `Infinity` while its end is not known yet. */
    public until: number,
    /** Completes "it was due between A and B, …". */
    private readonly cause = '',
    /** The register whose write at `from` is the cause. There are too many writes to word each. */
    private readonly written = '',
  ) {}

  describeCause(): string {
    return this.written ? `after the write of ${this.written} at cycle ${Math.floor(this.from)}` : this.cause;
  }

  /** Whether nothing tells yet if the RTL has done it. */
  isUndecided(now: number): boolean {
    return !this.isSeen && now <= this.until;
  }
}

/** One that is over and done with. */
export const LONG_PAST = new Moment('status', -Infinity, -Infinity);
