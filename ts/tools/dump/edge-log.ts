import type { Moment } from './findings.js';

/** The times of the latest rising edges. Cycles are compared in chunks, so a mismatch comes to light late. */
export class EdgeLog {
  private static readonly SIZE = 1 << 15;
  /** Four numbers an entry, in a ring. */
  private readonly entries = new Float64Array(4 * EdgeLog.SIZE);
  private count = 0;
  private countAtFlush = 0;

  /** With a `period`, the entry stands for the cycles that follow too. */
  add(cycle: number, time: number, line: number, period: number): void {
    const at = 4 * (this.count++ % EdgeLog.SIZE);
    this.entries[at] = cycle;
    this.entries[at + 1] = time;
    this.entries[at + 2] = line;
    this.entries[at + 3] = period;
  }

  /** True once each time that half the ring has been filled. */
  isDueForFlush(): boolean {
    if (this.count - this.countAtFlush < EdgeLog.SIZE / 2) return false;
    this.countAtFlush = this.count;
    return true;
  }

  find(cycle: number): Moment {
    const entry = (n: number): Float64Array => this.entries.subarray(4 * (n % EdgeLog.SIZE));
    let last = this.count - 1;
    while (last > Math.max(0, this.count - EdgeLog.SIZE) && entry(last)[0] > cycle) last--;
    const [from, time, line, period] = entry(last);
    return { cycle, time: Math.round(time + (cycle - from) * period), line };
  }
}
