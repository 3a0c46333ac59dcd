import { Digit, DIGITS } from './digits.js';
import type { Bit } from './header.js';

/** A word for each lane. `z` is both unknown and floating; a weak level floats but is known. */
export class LaneLevels {
  readonly value: Int32Array;
  readonly unknown: Int32Array;
  readonly z: Int32Array;

  constructor(widths: readonly number[]) {
    this.value = new Int32Array(widths.length);
    this.unknown = Int32Array.from(widths, (width) => 2 ** width - 1);
    this.z = new Int32Array(widths.length);
  }

  /** Whether a one-bit lane is known to have this level. */
  is(lane: number, level: number): boolean {
    return this.unknown[lane] === 0 && this.value[lane] === level;
  }

  /** The bits of a lane that are not as in `other`. */
  differences(lane: number, other: LaneLevels): number {
    const { value, unknown, z } = this;
    return (
      (value[lane] ^ other.value[lane]) | (unknown[lane] ^ other.unknown[lane]) | (z[lane] ^ other.z[lane])
    );
  }

  copy(lane: number, other: LaneLevels): void {
    this.value[lane] = other.value[lane];
    this.unknown[lane] = other.unknown[lane];
    this.z[lane] = other.z[lane];
  }
}

/** A set of small numbers that is cheap to walk and to empty. */
export class SparseSet {
  readonly items: Int32Array;
  count = 0;
  private readonly isMarked: Uint8Array;

  constructor(size: number) {
    this.items = new Int32Array(size);
    this.isMarked = new Uint8Array(size);
  }

  add(item: number): void {
    if (this.isMarked[item] !== 0) return;
    this.isMarked[item] = 1;
    this.items[this.count++] = item;
  }

  clear(): void {
    while (this.count > 0) this.isMarked[this.items[--this.count]] = 0;
  }
}

/** A run of a variable's bits that goes to a run of a lane's. */
interface Tap {
  readonly lane: number;
  readonly offset: number;
  readonly shift: number;
  width: number;
}

/** Follows chosen bits of a dump, gathered into lanes: words of up to 32 bits, each one signal. A lane is X until the dump gives it a value. */
export class Lanes {
  /** By code: 1 for those that feed a lane. */
  readonly watched: Uint8Array;
  /** The levels before the present time step, and with its changes so far. */
  readonly before: LaneLevels;
  readonly now: LaneLevels;
  /** The lanes that the present time step has set. */
  readonly touched: SparseSet;
  private readonly widths: readonly number[];
  private readonly taps: Tap[][] = [];

  /** Each lane's bits come leftmost first. */
  constructor(lanes: readonly (readonly Bit[])[], codes: number) {
    this.widths = lanes.map((bits) => bits.length);
    this.before = this.newLevels();
    this.now = this.newLevels();
    this.touched = new SparseSet(lanes.length);
    this.watched = new Uint8Array(codes);
    lanes.forEach((bits, lane) =>
      bits.toReversed().forEach(({ variable: { code }, offset }, shift) => {
        const taps = (this.taps[code] ??= []);
        const last = taps.at(-1);
        const continues = last?.lane === lane && last.offset + last.width === offset;
        if (continues && last.shift + last.width === shift) last.width++;
        else taps.push({ lane, offset, shift, width: 1 });
        this.watched[code] = 1;
      }),
    );
  }

  newLevels(): LaneLevels {
    return new LaneLevels(this.widths);
  }

  change(code: number, text: Buffer, start: number, end: number): void {
    const { now } = this;
    const taps = this.taps[code];
    // A short value is filled on the left: with its first digit, but with 0 after a 1.
    const first = DIGITS[text[start]];
    const fill = (first & (Digit.Unknown | Digit.Floating)) === 0 ? 0 : first;
    for (let i = 0; i < taps.length; i++) {
      const { lane, offset, shift, width } = taps[i];
      let value = 0;
      let unknown = 0;
      let z = 0;
      for (let at = end - offset - width; at < end - offset; at++) {
        const digit = at < start ? fill : DIGITS[text[at]];
        value = (value << 1) | (digit & Digit.One);
        unknown = (unknown << 1) | ((digit & Digit.Unknown) >> 1);
        z = (z << 1) | ((digit & Digit.Floating) >> 2);
      }
      const kept = ~((-1 >>> (32 - width)) << shift);
      now.value[lane] = (now.value[lane] & kept) | (value << shift);
      now.unknown[lane] = (now.unknown[lane] & kept) | (unknown << shift);
      now.z[lane] = (now.z[lane] & kept) | (z << shift);
      this.touched.add(lane);
    }
  }

  /** Ends the time step. */
  settle(): void {
    const { touched, before, now } = this;
    for (let i = 0; i < touched.count; i++) before.copy(touched.items[i], now);
    touched.clear();
  }
}
