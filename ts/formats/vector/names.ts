import type { SignalSet } from '../../trace/signals.js';
import { signalTerm } from './checksum.js';
import { nameFinder } from './fit.js';

/** A declared signal, as the reader needs it. */
export interface Entry {
  readonly name: string;
  readonly width: number;
  readonly slots: number;
  /** Its first slot in the table that the vector is read into. */
  readonly slot: number;
  readonly term: number;
  /** The bytes in `NAME":"`, and those bytes in little-endian words, of which the last overlaps the one before. */
  readonly keyLength: number;
  readonly key: Int32Array;
}

/** `Names.at` may look this far past the end of a line. */
export const LOOKAHEAD = 8;

/** Finds the signals of one direction by the bytes of their names, four at a time, with no string made. */
export class Names {
  readonly entries: readonly Entry[];
  readonly find: (name: string) => Entry | undefined;
  private readonly buckets: (Entry | undefined)[];
  private readonly shift: number;
  /** Where the name that was last hashed ended. */
  private end = 0;

  constructor(
    declared: SignalSet,
    target: SignalSet,
    readonly isInput: boolean,
  ) {
    this.shift = Math.clz32(declared.signals.length) - 3;
    this.buckets = Array.from({ length: 1 << (32 - this.shift) });
    const inTarget = nameFinder(target.signals);
    this.entries = declared.signals.map((signal) => {
      const { name, width, slots } = signal;
      const bytes = Buffer.from(`${JSON.stringify(name).slice(1)}:"${'\n'.repeat(LOOKAHEAD)}`);
      const keyLength = bytes.length - LOOKAHEAD;
      const key = Int32Array.from({ length: Math.ceil(keyLength / 4) }, (_, i) =>
        bytes.readInt32LE(Math.min(4 * i, keyLength - 4)),
      );
      const entry = {
        name,
        width,
        slots,
        slot: inTarget(name)!.slot,
        term: signalTerm(signal, isInput),
        keyLength,
        key,
      };
      let bucket = this.bucketOf(viewOf(bytes), 0);
      while (this.buckets[bucket]) bucket = (bucket + 1) % this.buckets.length;
      this.buckets[bucket] = entry;
      return entry;
    });
    this.find = nameFinder(this.entries);
  }

  /** The signal whose key starts at `start`, in a line that ends with a line feed. */
  at(view: DataView, start: number): Entry | undefined {
    const { buckets } = this;
    let bucket = this.bucketOf(view, start);
    const last = this.end - 1;
    for (; ; bucket = (bucket + 1) & (buckets.length - 1)) {
      const entry = buckets[bucket];
      if (entry === undefined) return undefined;
      if (entry.keyLength !== last + 4 - start) continue;
      const { key } = entry;
      let different = view.getInt32(last, true) ^ key[key.length - 1];
      for (let i = 0, at = start; at < last; i++, at += 4) different |= view.getInt32(at, true) ^ key[i];
      if (different === 0) return entry;
    }
  }

  /** Hashes up to the first byte that is a quote or below. */
  private bucketOf(view: DataView, start: number): number {
    for (let at = start, hash = 0; ; at += 4) {
      const word = view.getInt32(at, true);
      // Sets the top bit of the first byte that is below 0x23, and of none before it.
      const stops = (word - 0x23232323) & ~word & 0x80808080;
      if (stops === 0) {
        hash = Math.imul(hash ^ word, 0x9e3779b1);
        continue;
      }
      const bits = 24 - Math.clz32(stops & -stops);
      this.end = at + (bits >> 3);
      return Math.imul(hash ^ (hash >>> 15) ^ (word & ~(-1 << bits)), 0x85ebca6b) >>> this.shift;
    }
  }
}

export function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
