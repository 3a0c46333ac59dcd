import { Level, wrongBits } from '../../trace/levels.js';
import { Change, type Trace } from '../../trace/trace.js';

/** A pin that held, while the clock was low, neither its last expected value nor its next. */
export interface LowHalfFault {
  /** From the chunk's start. */
  readonly offset: number;
  readonly slot: number;
  readonly bits: number;
  /** Its level then, in the words of a `Level`. */
  readonly level: Int32Array;
}

/**
 * The first of a simulator's `glitches` that the model does not leave open. `before` has the expected levels at the
 * chunk's start. `care` has the bits that are compared, and the others count only where they are driven out of turn.
 */
export function findLowHalfFault(
  glitches: Int32Array,
  before: Int32Array,
  { words, length }: Trace,
  care: Int32Array,
): LowHalfFault | undefined {
  const [last, next] = [before.slice(), before.slice()];
  const applyUntil = (levels: Int32Array, from: number, end: number): number => {
    let at = from;
    for (; at < length && words[at + Change.Offset] < end; at += Change.Size) {
      const start = words[at + Change.Slot] * Level.Size;
      levels[start + Level.Value] = words[at + Change.Value];
      levels[start + Level.Unknown] = words[at + Change.Unknown];
      levels[start + Level.Z] = words[at + Change.Z];
    }
    return at;
  };
  const level = new Int32Array(Level.Size);
  for (let at = 0, inLast = 0, inNext = 0; at < glitches.length; at += Change.Size) {
    const [offset, slot] = [glitches[at + Change.Offset], glitches[at + Change.Slot]];
    inLast = applyUntil(last, inLast, offset);
    inNext = applyUntil(next, inNext, offset + 1);
    level[Level.Value] = glitches[at + Change.Value];
    level[Level.Z] = glitches[at + Change.Z];
    const start = slot * Level.Size;
    const counted = care[slot] | (last[start + Level.Z] & next[start + Level.Z]);
    const wrong = wrongBits(last, start, level, 0) & wrongBits(next, start, level, 0);
    const bits = glitches[at + Change.Unknown] & counted & wrong;
    if (bits !== 0) return { offset, slot, bits, level };
  }
  return undefined;
}
