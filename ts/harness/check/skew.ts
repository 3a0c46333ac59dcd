import type { Signal } from '../../trace/signals.js';
import { describeDifference } from './difference.js';
import { Level, type Levels, wrongBits } from '../../trace/levels.js';
import type { Difference } from './mismatch.js';

/** For so long after power-on, a late output may still show the first values of the flops that delay it. */
const POWER_ON_CYCLES = 8;

/**
 * Compares one signal whose changes may come up to `skew` cycles early or late.
 *
 * The sides agree if their cycles can be paired off in order, with none left out, so that each pair
 * matches and is at most `skew` apart (time warping in a band). Unlike a queue of changes, that also holds
 * where the model leaves bits open. The tracker keeps the pairs that such a pairing can have reached.
 */
export class SkewTracker {
  /** The last `skew + 1` values of each side, as a ring. */
  private readonly expected: Int32Array;
  private readonly observed: Int32Array;
  private readonly stride: number;
  private head = 0;
  /** At `skew + lag`: whether the pair in which the RTL is `lag` cycles late (early if negative) is reached. */
  private reached: Uint8Array;
  private before: Uint8Array;
  /** Cycles since either side changed. */
  private quiet = 0;
  private age = 0;
  /** Set from a mismatch until the sides agree again, so that one fault counts once. */
  private isLost = false;

  constructor(
    readonly signal: Signal,
    readonly skew: number,
    private readonly care: Int32Array,
    private readonly model: Levels,
    private readonly rtl: Levels,
  ) {
    this.stride = signal.slots * Level.Size;
    this.expected = new Int32Array((skew + 1) * this.stride);
    this.observed = new Int32Array((skew + 1) * this.stride);
    this.reached = new Uint8Array(2 * skew + 1).fill(1);
    this.before = new Uint8Array(2 * skew + 1);
  }

  /** Whether more cycles with the same values would change nothing. */
  get isSettled(): boolean {
    return this.quiet > 2 * this.skew + 1;
  }

  /** Whether a change of one side is still waiting for the other's. */
  get isOpen(): boolean {
    return !this.isLost && this.reached[this.skew] === 0;
  }

  /** Whether it can only be the RTL that is behind. */
  get awaitsRtl(): boolean {
    return this.isOpen && this.reached.indexOf(1) > this.skew;
  }

  /** Takes in a cycle's values. A difference bears the cycle of the change that found no partner. */
  step(cycle: number): Difference | undefined {
    const { skew } = this;
    if (this.isSettled && !this.hasChanged()) return undefined;
    this.remember();
    if (this.isLost) {
      this.isLost = !this.matches(0);
      this.reached[skew] = this.isLost ? 0 : 1;
      return undefined;
    }
    const { reached: before, before: reached } = this;
    this.before = before;
    this.reached = reached;
    let any = 0;
    // A pair follows from one step of both sides, of the leading side alone, or of the lagging side alone.
    for (let distance = skew; distance > 0; distance--) {
      for (let side = -1; side <= 1; side += 2) {
        const at = skew + side * distance;
        const follows = before[at] | before[at - side] | (distance < skew ? reached[at + side] : 0);
        any |= reached[at] = follows !== 0 && this.matches(side * distance) ? 1 : 0;
      }
    }
    const follows = before[skew] | reached[skew - 1] | reached[skew + 1];
    any |= reached[skew] = follows !== 0 && this.matches(0) ? 1 : 0;
    return any ? undefined : this.giveUp(cycle);
  }

  private hasChanged(): boolean {
    const from = this.signal.slot * Level.Size;
    const last = this.place(0);
    for (let i = 0; i < this.stride; i++) {
      if (this.expected[last + i] !== this.model.words[from + i]) return true;
      if (this.observed[last + i] !== this.rtl.words[from + i]) return true;
    }
    return false;
  }

  private remember(): void {
    this.quiet = this.hasChanged() ? 0 : this.quiet + 1;
    this.head = (this.head + 1) % (this.skew + 1);
    if (this.age <= this.skew) this.age++;
    const from = this.signal.slot * Level.Size;
    const to = this.place(0);
    for (let i = 0; i < this.stride; i++) {
      this.expected[to + i] = this.model.words[from + i];
      this.observed[to + i] = this.rtl.words[from + i];
    }
  }

  private place(cyclesAgo: number): number {
    return ((this.head + this.skew + 1 - cyclesAgo) % (this.skew + 1)) * this.stride;
  }

  private matches(lag: number): boolean {
    // Anything goes with the time before the run, but a wide skew must not excuse a long start.
    if (Math.abs(lag) >= this.age) return this.age <= POWER_ON_CYCLES;
    const e = this.place(Math.max(lag, 0));
    const o = this.place(Math.max(-lag, 0));
    for (let i = 0; i < this.signal.slots; i++) {
      const wrong = wrongBits(this.expected, e + i * Level.Size, this.observed, o + i * Level.Size);
      if ((wrong & this.care[this.signal.slot + i]) !== 0) return false;
    }
    return true;
  }

  /** Blames the pair that follows the one that had come furthest. */
  private giveUp(cycle: number): Difference {
    const { skew, before } = this;
    let distance = 0;
    while (!before[skew + distance] && !before[skew - distance]) distance++;
    const lag = before[skew + distance] ? distance : -distance;
    this.isLost = true;
    const difference = describeDifference(
      cycle - distance,
      this.signal,
      this.care,
      [this.expected, this.place(Math.max(lag, 0))],
      [this.observed, this.place(Math.max(-lag, 0))],
    );
    return { ...difference, skew };
  }
}
