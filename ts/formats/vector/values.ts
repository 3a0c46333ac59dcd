import { bitsAt, isBlank, Level, type Levels, toDigits } from '../../trace/levels.js';
import type { Signal } from '../../trace/signals.js';

const [PERCENT, TILDE] = Buffer.from('%~');

// What a character stands for: a number in the low four bits, and these flags.
const UNKNOWN = 0x10;
const FLOATING = 0x20;
const INVALID = 0x40;

function characterTable(digits: string, others: Record<string, number>): Uint8Array {
  const table = new Uint8Array(256).fill(INVALID);
  for (const [character, meaning] of [
    ...[...digits].map((digit, i) => [digit, i] as const),
    ...Object.entries(others),
  ]) {
    table[character.charCodeAt(0)] = table[character.toUpperCase().charCodeAt(0)] = meaning;
  }
  return table;
}

const BLANKS = { x: UNKNOWN, z: UNKNOWN | FLOATING };
/** Below 16 for a hex digit. */
export const HEX = characterTable('0123456789abcdef', BLANKS);
const BINARY = characterTable('01', { ...BLANKS, l: FLOATING, h: FLOATING | 1 });

const BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** By table, since `toString(16)` would be most of the time that recording takes. */
function plainDigits(value: number, width: number): string {
  let digits = '';
  for (let bit = 0; bit < width; bit += 8) {
    const byte = BYTES[(value >>> bit) & 0xff];
    digits = (width - bit > 4 ? byte : byte[1]) + digits;
  }
  return digits;
}

/** How a vector writes a signal's present value: `1f`, `zz1f`, `%10x1`, `z`, or for an input `z~3a`. */
export function formatValue(levels: Levels, signal: Signal, isInput: boolean): string {
  const start = signal.slot * Level.Size;
  const { words } = levels;
  if (signal.slots === 1 && (words[start + Level.Unknown] | words[start + Level.Z]) === 0)
    return plainDigits(words[start + Level.Value], signal.width);
  const bits = isInput ? levels.inputBits(signal, 'lh') : levels.bits(signal);
  const state = isBlank(bits) ? bits[0] : (toDigits(bits) ?? `%${bits}`);
  if (!isInput || !/[xz]/.test(bits)) return state;
  const noise = words.slice(start, start + signal.slots * Level.Size);
  for (let at = 0; at < noise.length; at += Level.Size) {
    noise[at + Level.Value] &= noise[at + Level.Unknown];
    noise[at + Level.Unknown] = noise[at + Level.Z] = 0;
  }
  return noise.some((word) => word !== 0) ? `${state}~${toDigits(bitsAt(noise, 0, signal.width))}` : state;
}

/** Reads the value in `bytes[start..end)` into `words`, as levels. Returns whether it is one that the signal can have. */
export function parseValue(
  bytes: Uint8Array,
  start: number,
  end: number,
  width: number,
  isInput: boolean,
  words: Int32Array,
): boolean {
  const digits = (width + 3) >> 2;
  const hasNoise = isInput && end - digits - 1 > start && bytes[end - digits - 1] === TILDE;
  const stateEnd = hasNoise ? end - digits - 1 : end;
  const isBinary = bytes[start] === PERCENT;
  const first = isBinary ? start + 1 : start;
  const isShort = !isBinary && stateEnd - first === 1 && (HEX[bytes[first]] & UNKNOWN) !== 0;
  if (!isShort && stateEnd - first !== (isBinary ? width : digits)) return false;

  const table = isBinary ? BINARY : HEX;
  const step = isBinary ? 1 : 4;
  const ones = isBinary ? 1 : 15;
  let at = stateEnd - 1;
  let noiseAt = end - 1;
  for (let low = 0, level = 0; low < width; low += 32, level += Level.Size) {
    const bits = Math.min(32, width - low);
    const mask = -1 >>> (32 - bits);
    let value = 0;
    let unknown = 0;
    let z = 0;
    for (let bit = 0; bit < bits; bit += step) {
      const meaning = table[bytes[at]];
      if (!isShort) at--;
      value |= (meaning & 15) << bit;
      if (meaning < UNKNOWN) continue;
      if (meaning === INVALID) return false;
      if (meaning & UNKNOWN) unknown |= ones << bit;
      if (meaning & FLOATING) z |= ones << bit;
    }
    if ((value & ~mask) !== 0 || (!isInput && (z & ~unknown) !== 0)) return false;
    unknown &= mask;
    for (let bit = 0; hasNoise && bit < bits; bit += 4) {
      const meaning = HEX[bytes[noiseAt--]];
      if (meaning >= UNKNOWN || ((meaning << bit) & ~unknown) !== 0) return false;
      value |= meaning << bit;
    }
    words[level + Level.Value] = value;
    words[level + Level.Unknown] = unknown;
    words[level + Level.Z] = z & mask;
  }
  return true;
}
