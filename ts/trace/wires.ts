import type { SignalSet } from './signals.js';
import { Trace } from './trace.js';

/** The present values of a signal set. Every change is logged to `trace` and flagged in `changed`. */
export class Wires {
  readonly value: Int32Array;
  readonly unknown: Int32Array;
  readonly z: Int32Array;
  readonly trace = new Trace();
  /** The stamp that changes get: cycles after the start of the chunk. */
  offset = 0;
  /** The flags of every slot that changed since the reader last cleared this. */
  changed = 0;
  /** The flags that a change of each slot raises. */
  readonly flags: Int32Array;

  /** `flag` is raised by a change of any slot; `watch` adds flags for single ones. */
  constructor(
    readonly signals: SignalSet,
    flag = 0,
  ) {
    this.value = new Int32Array(signals.slots);
    this.unknown = new Int32Array(signals.slots);
    this.z = new Int32Array(signals.slots);
    this.flags = new Int32Array(signals.slots).fill(flag);
  }

  watch(slots: Iterable<number>, flag: number): void {
    for (const slot of slots) this.flags[slot] |= flag;
  }

  /** All three words are signed 32-bit integers with no bits beyond the signal's width. */
  set(slot: number, value: number, unknown: number, z: number): void {
    if (this.value[slot] === value && this.unknown[slot] === unknown && this.z[slot] === z) return;
    this.value[slot] = value;
    this.unknown[slot] = unknown;
    this.z[slot] = z;
    this.changed |= this.flags[slot];
    this.trace.add(this.offset, slot, value, unknown, z);
  }

  /** Sets a value whose bits are all known and driven. */
  drive(slot: number, value: number): void {
    this.set(slot, value, 0, 0);
  }
}

/** The flag that any change of an input raises. A model may `watch` inputs with the higher ones. */
export const ANY_INPUT = 1;
