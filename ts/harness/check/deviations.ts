import { Level, type Levels } from '../../trace/levels.js';
import { Change, Trace } from '../../trace/trace.js';

/**
 * Turns deviations back into the trace of what the RTL did. They leave out what was expected: at the end of a cycle,
 * a slot has the value that they give it, or else the one that it was expected to take, or else its old one.
 */
export class Deviations {
  /** By slot, whether the design has it. The first cycle's deviations name all that it has. */
  private readonly isPresent: Uint8Array;
  private hasBegun = false;

  constructor(slots: number) {
    this.isPresent = new Uint8Array(slots);
  }

  /** Give it each chunk's deviations before anything else is asked. */
  note({ words, length }: Trace): void {
    if (this.hasBegun) return;
    this.hasBegun = true;
    for (let at = 0; at < length; at += Change.Size) this.isPresent[words[at + Change.Slot]] = 1;
  }

  has(slot: number): boolean {
    return this.isPresent[slot] === 1;
  }

  /** Moves the RTL's `levels` past a chunk. Those of slots that the design lacks mean nothing afterwards. */
  apply(expected: Trace, deviations: Trace, { words: levels }: Levels): void {
    for (let e = 0, d = 0; e < expected.length || d < deviations.length;) {
      const isExpected =
        d === deviations.length || (e < expected.length && expected.words[e] <= deviations.words[d]);
      const { words } = isExpected ? expected : deviations;
      const at = (isExpected ? (e += Change.Size) : (d += Change.Size)) - Change.Size;
      const level = words[at + Change.Slot] * Level.Size;
      levels[level + Level.Value] = words[at + Change.Value] & ~words[at + Change.Z];
      levels[level + Level.Z] = words[at + Change.Z];
    }
  }

  /** `levels` are the RTL's before the chunk, and end up as those after its first `cycles`. */
  expand(expected: Trace, deviations: Trace, levels: Levels, cycles = Infinity): Trace {
    const observed = new Trace();
    const offsetAt = ({ words, length }: Trace, at: number): number => (at < length ? words[at] : Infinity);
    const latest = new Map<number, readonly [value: number, z: number]>();
    const take = (trace: Trace, from: number, offset: number): number => {
      let at = from;
      for (const { words } = trace; offsetAt(trace, at) === offset; at += Change.Size) {
        const z = words[at + Change.Z];
        latest.set(words[at + Change.Slot], [words[at + Change.Value] & ~z, z]);
      }
      return at;
    };
    for (let e = 0, d = 0; ; latest.clear()) {
      const offset = Math.min(offsetAt(expected, e), offsetAt(deviations, d));
      if (offset >= cycles) return observed;
      e = take(expected, e, offset);
      d = take(deviations, d, offset);
      for (const [slot, [value, z]] of latest) {
        const level = slot * Level.Size;
        const isSame = levels.words[level + Level.Value] === value && levels.words[level + Level.Z] === z;
        if (isSame || !this.has(slot)) continue;
        levels.words[level + Level.Value] = value;
        levels.words[level + Level.Z] = z;
        observed.add(offset, slot, value, 0, z);
      }
    }
  }
}
