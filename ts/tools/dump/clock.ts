/** What a clock drives. Times are those of rising edges, in ticks. */
export interface EdgeListener {
  /** Sample the inputs. */
  rise(time: number): void;
  /** Sample the outputs, and so end the cycle. */
  fall(): void;
  /** Whole cycles in which the dump changes nothing, each a `period` after the one before. */
  idle(cycles: number, period: number): void;
}

/**
 * Turns a dump's time steps into cycles. It follows the dumped clock. Where there is none, or once that has
 * gone to X, it keeps time by itself and samples a quarter period before each edge, clear of rounded times.
 */
export class DumpClock {
  /** Between the first two rising edges of the dumped clock, in ticks. */
  dumpedPeriod: number | undefined;
  private isHigh = false;
  /** The dumped clock's level; undefined for X or Z. */
  private level: number | undefined;
  /** The edge that its own time counts from, and the periods from there to the last rising edge. */
  private origin: number | undefined;
  private periods = 0;

  /** `period` is the nominal one in ticks, if the dump has a timescale. */
  constructor(
    private readonly listener: EdgeListener,
    private readonly period: number | undefined,
    private readonly isDumped: boolean,
  ) {}

  /** Call before the changes of a time step are applied, with the level that they give the clock. */
  step(time: number, level: number | undefined): void {
    const { period } = this;
    if (!this.isDumped && this.origin === undefined) {
      this.origin = period! / 2;
      this.periods = Math.ceil(time / period! - 0.25) - 1;
    }
    if (this.level === undefined && this.origin !== undefined && period) this.keepTime(time, period);
    if (level === 0) this.endCycle();
    else if (level === 1 && !this.isHigh && (this.level === 0 || this.origin !== undefined)) {
      if (this.origin !== undefined) this.dumpedPeriod ??= time - this.origin;
      this.origin = time;
      this.periods = 0;
      this.isHigh = true;
      this.listener.rise(time);
    }
    this.level = level;
  }

  /** At the dump's last time. A cycle counts if its rising edge has come. */
  end(time: number): void {
    this.step(time, this.level);
    if (this.isHigh && time + 0.5 >= this.origin! + this.periods * (this.period ?? 0)) this.endCycle();
  }

  private keepTime(until: number, period: number): void {
    const { listener } = this;
    const origin = this.origin!;
    const now = (until - origin) / period;
    for (let hasSampled = false; ; hasSampled = true) {
      if (this.isHigh && this.periods + 0.25 >= now) return;
      this.endCycle();
      const idle = hasSampled ? Math.ceil(now - 0.25) - 1 - this.periods : 0;
      if (idle > 0) {
        listener.idle(idle, period);
        this.periods += idle;
      }
      if (this.periods + 0.75 >= now) return;
      this.isHigh = true;
      listener.rise(origin + ++this.periods * period);
    }
  }

  private endCycle(): void {
    if (!this.isHigh) return;
    this.isHigh = false;
    this.listener.fall();
  }
}
