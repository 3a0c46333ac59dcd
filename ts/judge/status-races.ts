import type { JudgeContext } from './context.js';
import { type UncertainBits, placeOfBit } from './uncertain-bits.js';
import { LONG_PAST, type Moment } from './moment.js';
import type { PendingChanges } from './pending-changes.js';

class StatusBit {
  /** Until when the RTL may still be setting it, by the step and by the process that raised it. */
  step = LONG_PAST;
  cause = LONG_PAST;
  /** It was raised once since it was last clear, so a read of 1 shows that the RTL is done with it. */
  wasRaisedOnce = false;
  clearedAt = -Infinity;
}

/** A status that is set close to its own clear may go either way: the two cross different synchronisers. */
export class StatusRaces {
  /** By `placeOfBit`. */
  private readonly bits: (StatusBit | undefined)[];

  constructor(
    private readonly context: JudgeContext,
    private readonly pending: PendingChanges,
    private readonly uncertain: UncertainBits,
  ) {
    this.bits = Array<undefined>(8 * uncertain.bits.length).fill(undefined);
  }

  reset(): void {
    this.bits.fill(undefined);
  }

  /** The model raised these bits, which were `before`. Call it once the step's changes are recorded. */
  raised(slot: number, bits: number, before: number): void {
    const { now, ranges } = this.context;
    this.forEach(slot, bits, (state, bit) => {
      const cause = this.pending.processOf(slot, bit);
      const wasQuiet =
        Math.max(state.step.until, state.cause.until) < now && (this.uncertain.bits[slot] & bit) === 0;
      state.wasRaisedOnce = wasQuiet && (before & bit) === 0;
      state.step = this.context.thisStep();
      if (cause && cause.until > state.cause.until) state.cause = cause;
      const race = this.uncertain.latestMoment(slot, bit);
      if (now - state.clearedAt <= ranges.most.write) this.uncertain.add(slot, bit, cause ?? state.step);
      // While something is lost, the model's own events mean nothing.
      else if (race.until < Infinity) this.uncertain.remove(slot, bit, race.until > now ? race : cause);
      if (race.until > state.cause.until) state.cause = race;
    });
  }

  /** The RTL may raise these bits within a moment, whatever the model does. */
  mayRaise(slot: number, bits: number, moment: Moment): void {
    this.forEach(slot, bits, (state) => {
      state.wasRaisedOnce = false;
      if (moment.until > state.cause.until) state.cause = moment;
    });
  }

  /** A write that began at `since` has cleared these bits. */
  cleared(slot: number, bits: number, since: number): void {
    this.forEach(slot, bits, (state, bit) => {
      state.clearedAt = this.context.now;
      const latest = state.cause.until > state.step.until ? state.cause : state.step;
      if (latest.until >= since) this.uncertain.add(slot, bit, latest);
      else this.uncertain.remove(slot, this.uncertain.settledSince(slot, bit, since));
    });
  }

  /** A read has shown that these bits changed as the model's did. */
  seen(slot: number, bits: number): void {
    this.forEach(slot, bits & this.context.model.value[slot], (state) => {
      if (state.wasRaisedOnce) state.step = state.cause = LONG_PAST;
    });
  }

  private forEach(slot: number, bits: number, visit: (state: StatusBit, bit: number) => void): void {
    for (let left = bits; left !== 0; left &= left - 1)
      visit((this.bits[placeOfBit(slot, left)] ??= new StatusBit()), left & -left);
  }
}
