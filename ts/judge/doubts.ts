import type { JudgeContext } from './context.js';
import { LONG_PAST, type Moment } from './moment.js';
import type { PendingChanges } from './pending-changes.js';

function forEachBit(bits: number, visit: (bit: number, number: number) => void): void {
  for (let left = bits; left !== 0; left &= left - 1) visit(left & -left, 31 - Math.clz32(left & -left));
}

/** Register bits that a race has left free to go either way. The RTL's next value decides each. */
export class Doubts {
  /** By slot. */
  readonly bits: Int32Array;
  /** The slots that have any. */
  readonly slots = new Set<number>();
  /** For each bit, until when the RTL may still change it. Of several that are open, any may end last. */
  private readonly moments = new Map<number, Moment[]>();

  constructor(
    private readonly context: JudgeContext,
    private readonly pending: PendingChanges,
  ) {
    this.bits = new Int32Array(context.model.signals.slots);
  }

  add(slot: number, bits: number, moment = this.context.thisStep()): void {
    forEachBit(bits, (bit, number) => {
      const earlier = this.bits[slot] & bit ? this.moments.get(slot * 8 + number)! : [];
      const lasting = earlier.filter(
        (one) => one !== moment && one.until >= Math.min(this.context.now, moment.until),
      );
      this.moments.set(slot * 8 + number, [...lasting, moment]);
      this.bits[slot] |= bit;
      this.slots.add(slot);
    });
  }

  /** Of these bits, those in doubt that the RTL cannot have changed since a time. */
  settledSince(slot: number, bits: number, since: number): number {
    let settled = 0;
    forEachBit(bits & this.bits[slot], (bit, number) => {
      if (this.moments.get(slot * 8 + number)!.every(({ until }) => until < since)) settled |= bit;
    });
    return settled;
  }

  /** Until when the RTL may still change any of these bits. */
  latestMoment(slot: number, bits: number): Moment {
    let latest = LONG_PAST;
    forEachBit(bits & this.bits[slot], (_, number) => {
      for (const moment of this.moments.get(slot * 8 + number)!)
        if (moment.until > latest.until) latest = moment;
    });
    return latest;
  }

  /** The model's value holds again, once the RTL has had the time to follow. */
  remove(slot: number, bits: number, cause?: Moment): void {
    const removed = bits & this.bits[slot];
    if (removed === 0) return;
    this.pending.fade(slot, removed, cause);
    if ((this.bits[slot] &= ~removed) === 0) this.slots.delete(slot);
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
