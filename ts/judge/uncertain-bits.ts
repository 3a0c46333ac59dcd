import type { JudgeContext } from './context.js';
import { LONG_PAST, type Moment } from './moment.js';
import type { PendingChanges } from './pending-changes.js';

/** Where the lowest of a register's bits is in a table of all registers' bits. */
export function placeOfBit(slot: number, bits: number): number {
  return slot * 8 + 31 - Math.clz32(bits & -bits);
}

/** Register bits that a race has left free to go either way. The RTL's next value decides each. */
export class UncertainBits {
  /** By slot. */
  readonly bits: Int32Array;
  /** The slots that have any. It is replaced and never changed, so a loop over it may remove bits. */
  slots: readonly number[] = [];
  /** For each bit, until when the RTL may still change it. Of several that are open, any may end last. */
  private readonly moments: (readonly Moment[])[];

  constructor(
    private readonly context: JudgeContext,
    private readonly pending: PendingChanges,
  ) {
    this.bits = new Int32Array(context.model.signals.slots);
    this.moments = Array<readonly Moment[]>(8 * this.bits.length).fill([]);
  }

  add(slot: number, bits: number, moment = this.context.thisStep()): void {
    if (bits !== 0 && this.bits[slot] === 0) this.slots = [...this.slots, slot];
    for (let left = bits; left !== 0; left &= left - 1) {
      const place = placeOfBit(slot, left);
      const earlier = this.bits[slot] & left & -left ? this.moments[place] : [];
      if (earlier.length === 1 && earlier[0] === moment) continue;
      const since = Math.min(this.context.now, moment.until);
      this.moments[place] = [...earlier.filter((one) => one !== moment && one.until >= since), moment];
    }
    this.bits[slot] |= bits;
  }

  /** Of these bits, the uncertain ones that the RTL cannot have changed since a time. */
  settledSince(slot: number, bits: number, since: number): number {
    let settled = 0;
    for (let left = bits & this.bits[slot]; left !== 0; left &= left - 1)
      if (this.latestMoment(slot, left & -left).until < since) settled |= left & -left;
    return settled;
  }

  /** Until when the RTL may still change any of these bits. */
  latestMoment(slot: number, bits: number): Moment {
    let latest = LONG_PAST;
    for (let left = bits & this.bits[slot]; left !== 0; left &= left - 1) {
      const moments = this.moments[placeOfBit(slot, left)];
      for (let i = 0; i < moments.length; i++) if (moments[i].until > latest.until) latest = moments[i];
    }
    return latest;
  }

  /** The model's value holds again, once the RTL has had the time to follow. */
  remove(slot: number, bits: number, cause?: Moment): void {
    const removed = bits & this.bits[slot];
    if (removed === 0) return;
    this.pending.fade(slot, removed, cause);
    if ((this.bits[slot] &= ~removed) === 0) this.slots = this.slots.filter((other) => other !== slot);
  }

  removeAll(): void {
    for (const slot of this.slots) this.remove(slot, 0xff);
  }

  /** Gives the model the RTL's value in the bits that have settled. Returns those. */
  adopt(slot: number, bits: number, value: number, since: number): number {
    const settled = this.settledSince(slot, bits, since);
    if (settled === 0) return 0;
    const { chip, tally, now } = this.context;
    this.remove(slot, settled);
    chip.adopt(slot, settled, value, now);
    tally.takenFromRtl++;
    return settled;
  }
}
