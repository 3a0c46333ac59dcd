import { Level } from '../../trace/levels.js';
import type { SignalSpec } from '../../trace/signals.js';

// The checksum covers what a vector means, not how it is spelt, so it outlives editors and line-end
// conversions. It is a sum of terms, so the order of keys in a JSON object does not matter either.

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** VHDL tools change the case of names. Only ASCII is folded, which every language does alike. */
export function foldCase(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** A signal's own term, which also starts the term of each of its changes. */
export function signalTerm({ name, width, strobe }: SignalSpec, isInput: boolean): number {
  const role = isInput ? (strobe ? 2 : 1) : 3;
  return Buffer.from(foldCase(name)).reduce(mix, mix(role, width << 2));
}

/** The term of a change to the first `slots` levels in `words`. */
export function changeTerm(signal: number, cycle: number, words: Int32Array, slots: number): number {
  let hash = mix(signal, cycle | 0);
  for (let at = 0; at < slots * Level.Size; at++) hash = mix(hash, words[at]);
  return hash;
}

/** `changeTerm` for one word that is all known and driven. */
export function plainTerm(signal: number, cycle: number, value: number): number {
  return mix(mix(mix(mix(signal, cycle | 0), value), 0), 0);
}

/** The checksum as the end record spells it, given the sum of all other terms. */
export function finishChecksum(sum: number, cycles: number, clockHz: number): string {
  const total = sum + mix(mix(4, cycles | 0), clockHz | 0);
  return (total >>> 0).toString(16).padStart(8, '0');
}
