import type { Signal } from '../../trace/signals.js';
import { bitsAt, Level, wrongBits } from '../../trace/levels.js';
import type { Difference } from './mismatch.js';

/** Where a signal's first slot starts in an array of levels. */
export type Place = readonly [words: Int32Array, start: number];

/** Describes how two values of a signal differ in the bits of `care`, which has a mask for every slot. */
export function describeDifference(
  cycle: number,
  signal: Signal,
  care: Int32Array,
  [expected, e]: Place,
  [observed, o]: Place,
): Difference {
  const wrong: number[] = [];
  for (let bit = signal.width - 1; bit >= 0; bit--) {
    const word = (bit >> 5) * Level.Size;
    const mask = wrongBits(expected, e + word, observed, o + word) & care[signal.slot + (bit >> 5)];
    if (mask & (1 << bit)) wrong.push(bit);
  }
  return {
    cycle,
    signal: signal.name,
    expected: bitsAt(expected, e, signal.width),
    actual: bitsAt(observed, o, signal.width),
    wrongBits: wrong,
  };
}
