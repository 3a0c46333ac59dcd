import type { Signal } from './signals.js';
import { Change, type Trace } from './trace.js';

/** A value as Verilog prints it in binary, most significant bit first: `0`, `1`, `x` (unknown), `z` (not driven). */
export type Bits = string;

/** The words of one slot in `Levels.words`. */
export enum Level {
  Value = 0,
  Unknown = 1,
  Z = 2,
  Size = 3,
}

/** The state of a signal set at one moment of a trace. */
export class Levels {
  readonly words: Int32Array;

  constructor(slots: number) {
    this.words = new Int32Array(slots * Level.Size);
  }

  copy(): Levels {
    const copy = new Levels(this.words.length / Level.Size);
    copy.words.set(this.words);
    return copy;
  }

  /** Applies the changes from word `from` to word `to` of a trace. */
  apply(trace: Trace, from = 0, to = trace.length): void {
    const { words } = this;
    const changes = trace.words;
    for (let at = from; at < to; at += Change.Size) {
      const level = changes[at + Change.Slot] * Level.Size;
      words[level + Level.Value] = changes[at + Change.Value];
      words[level + Level.Unknown] = changes[at + Change.Unknown];
      words[level + Level.Z] = changes[at + Change.Z];
    }
  }

  bits(signal: Signal): Bits {
    return bitsAt(this.words, signal.slot * Level.Size, signal.width);
  }

  /** Like `bits`, but an input that nobody drives and that a resistor holds shows as one of the two `pulled`. */
  inputBits(signal: Signal, pulled = '01'): Bits {
    return bitsAt(this.words, signal.slot * Level.Size, signal.width, pulled);
  }
}

/** Spells out the `width` bits whose first slot starts at word `start`. */
export function bitsAt(words: Int32Array, start: number, width: number, pulled = 'zz'): Bits {
  let bits = '';
  for (let bit = width - 1; bit >= 0; bit--) {
    const level = start + (bit >> 5) * Level.Size;
    const mask = 1 << bit;
    const isFloating = words[level + Level.Z] & mask;
    if (words[level + Level.Unknown] & mask) bits += isFloating ? 'z' : 'x';
    else bits += (isFloating ? pulled : '01')[words[level + Level.Value] & mask ? 1 : 0];
  }
  return bits;
}

/** The rule of every comparison: the bits of a slot in which `observed` breaks what `expected` promises. */
export function wrongBits(expected: Int32Array, e: number, observed: Int32Array, o: number): number {
  const z = expected[e + Level.Z];
  const wrongValue = (expected[e + Level.Value] ^ observed[o + Level.Value]) | observed[o + Level.Unknown];
  return (z ^ observed[o + Level.Z]) | (wrongValue & ~(z | expected[e + Level.Unknown]));
}

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The number that the bits spell, with `x` and `z` as 0: a bigint above 32 bits. */
export function toNumber(bits: Bits): number | bigint {
  const binary = bits.replace(/[xz]/g, '0');
  return bits.length > 32 ? BigInt(`0b${binary}`) : parseInt(binary, 2);
}

/** Lower-case hex digits, with `x` or `z` for four such bits; undefined if a digit would mix them with others. */
export function toDigits(bits: Bits): string | undefined {
  let digits = '';
  for (let end = bits.length; end > 0; end -= 4) {
    const nibble = bits.slice(Math.max(0, end - 4), end);
    if (/^[01]+$/.test(nibble)) digits = parseInt(nibble, 2).toString(16) + digits;
    else if (isBlank(nibble)) digits = nibble[0] + digits;
    else return undefined;
  }
  return digits;
}

/** Whether all bits are `x`, or all are `z`. */
export function isBlank(bits: Bits): boolean {
  return /^(z+|x+)$/.test(bits);
}

/** For people: `1`, `z`, `0x1F`, `0xzz1F`, or `0b10x1` where hex cannot tell it. */
export function formatBits(bits: Bits): string {
  if (isBlank(bits) || bits.length === 1) return bits[0];
  const digits = toDigits(bits);
  return digits ? `0x${digits.replace(/[a-f]/g, (digit) => digit.toUpperCase())}` : `0b${bits}`;
}
