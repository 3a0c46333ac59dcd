import { Out, Reg } from '../spec/generated/slots.js';
import { cycleText, type JudgeContext } from './context.js';
import type { Counts } from './counts.js';
import type { UncertainBits } from './uncertain-bits.js';
import { fieldName, FIELDS, fieldText } from './fields.js';
import type { Interrupts } from './interrupts.js';
import { LONG_PAST, type Moment } from './moment.js';
import { type PendingChanges, View, wrong } from './pending-changes.js';

/** An RTL may act on a strobe before its end, and needs no cycle between two effects that the model has apart. */
const EARLY_CYCLES = 3;

/** Outputs whose level another check judges, or that have none to judge. Here they need only be driven or not. */
// prettier-ignore
const ONLY_DRIVEN: readonly Out[] = [
  Out.XDREQ0, Out.XDREQ1, Out.HDA, Out.XHCS0, Out.XHCS1, Out.XHIOR, Out.XHIOW, Out.XHDMACK,
];
/** Outputs on which the RTL must show even the shortest pulse. */
const PULSES: readonly Out[] = [Out.core_command, Out.core_reset, Out.VBUSEN_A];
const IS_PULSE = Uint8Array.from(FIELDS, (_, slot) => Number(PULSES.includes(slot)));

/** A value that the RTL has shown, and the model has not had yet. */
interface EarlyValue {
  readonly field: number;
  readonly value: number;
  readonly unknown: number;
  readonly z: number;
  readonly step: Moment;
  readonly at: number;
}

export interface LevelParts {
  readonly pending: PendingChanges;
  readonly uncertain: UncertainBits;
  readonly interrupts: Interrupts;
  readonly counts: Counts;
  /** The bits of an output that may be anything at a time, driven or not. */
  openBits(slot: number, time: number, view: View): number;
  waive(slot: number, bits: number): void;
}

/** Judges the outputs that are levels: pins, the core port and mapped registers. Each follows the model, a bit late. */
export class LevelCheck {
  /** Up to this time the test access port may have the pins. */
  takenOverUntil = -Infinity;
  /** How many changes XINT may still make: one for each change of what it depends on. */
  private interruptChanges = 0;
  private interruptSourceMoment = LONG_PAST;
  /** The slots that differ from the model, or have an early value to account for. */
  private readonly watched: number[] = [];
  private readonly isWatched = new Uint8Array(FIELDS.length);
  private readonly early = new Map<number, EarlyValue[]>();
  /** By slot: the bits that are looked at, those whose level counts, and those that have failed and not yet agreed. */
  private readonly care: Int32Array;
  private readonly levelBits: Int32Array;
  private readonly failed: Int32Array;
  /** The model's rises of each of `PULSES` that the RTL still owes. */
  private readonly owed = PULSES.map((slot) => ({ slot, rises: 0, model: 0, rtl: 0 }));

  constructor(
    private readonly context: JudgeContext,
    private readonly parts: LevelParts,
    compared: Int32Array,
  ) {
    this.care = compared.slice();
    this.care[Out.CD] = this.care[Out.HDD] = 0;
    this.levelBits = this.care.slice();
    for (const slot of ONLY_DRIVEN) this.levelBits[slot] = 0;
    this.failed = new Int32Array(compared.length);
  }

  get isActive(): boolean {
    return this.watched.length > 0;
  }

  /** The outputs that still differ at the end of a run, and had time left to follow. */
  get undecided(): number[] {
    return this.watched.filter(
      (slot) =>
        this.failed[slot] === 0 &&
        (this.wrongBits(slot) & ~this.parts.openBits(slot, this.context.now, View.Level)) !== 0,
    );
  }

  /** After a step in which a side changed this output. */
  changed(slot: number, isRtlChange: boolean): void {
    if (this.care[slot] === 0) return;
    const { now } = this.context;
    // A count that is on the move changes in most cycles, and is judged once it stands.
    if (this.parts.counts.isMoving(slot, now)) return this.watch(slot);
    if (IS_PULSE[slot]) this.countPulses(slot);
    if (slot === Out.XINT && isRtlChange && now > this.takenOverUntil) this.interruptChanged();
    const unexplained = this.explain(slot, now);
    if (unexplained !== 0 && isRtlChange) this.noteEarly(slot, unexplained);
    if (!this.isWatched[slot] && !this.isAtRest(slot)) this.watch(slot);
  }

  private watch(slot: number): void {
    if (!this.isWatched[slot]) this.watched.push(slot);
    this.isWatched[slot] = 1;
  }

  /** A status, an enable or a mode has changed in the model. */
  interruptSourceChanged(): void {
    const { now, ranges } = this.context;
    const wasStable =
      this.interruptSourceMoment.until + ranges.most.interrupt < now && !this.isWatched[Out.XINT];
    this.interruptChanges = wasStable ? 1 : Math.max(0, this.interruptChanges) + 1;
    this.interruptSourceMoment = this.context.thisStep();
  }

  /** Judges what the outputs have shown up to a time. */
  judge(time: number): void {
    const { watched } = this;
    for (let i = watched.length - 1; i >= 0; i--) {
      const slot = watched[i];
      if (this.parts.counts.isMoving(slot, time)) {
        if (this.early.size > 0) this.early.delete(slot);
        continue;
      }
      const unexplained = this.explain(slot, time);
      const early = this.early.size > 0 ? this.early.get(slot) : undefined;
      const excused = early?.reduce((bits, { field }) => bits | field, 0) ?? 0;
      if (unexplained & ~excused) this.failLate(slot, unexplained & ~excused, time);
      else if (early && time > early[0].step.until - this.context.ranges.most.status + EARLY_CYCLES)
        this.failEarly(slot, early[0]);
      else if (IS_PULSE[slot]) this.judgePulses(slot, time);
      if (!this.isAtRest(slot)) continue;
      this.isWatched[slot] = 0;
      watched.copyWithin(i, i + 1).pop();
    }
  }

  private isAtRest(slot: number): boolean {
    if (this.wrongBits(slot) !== 0 || (this.early.size > 0 && this.early.has(slot))) return false;
    return !IS_PULSE[slot] || !this.owed.some((pulse) => pulse.slot === slot && pulse.rises > 0);
  }

  private wrongBits(slot: number): number {
    const { model, rtl } = this.context;
    const unknown = model.unknown[slot] | ~this.levelBits[slot];
    // An X is never a level, even where another check judges which level it is.
    const isX = slot === Out.HDA ? 0 : rtl.unknown[slot] & ~model.unknown[slot] & ~model.z[slot];
    return (
      (wrong(model.value[slot], unknown, model.z[slot], rtl.value[slot], rtl.unknown[slot], rtl.z[slot]) |
        isX) &
      this.care[slot]
    );
  }

  /** Moves the RTL's place in the model's past on, and returns the fields that have no place there. */
  private explain(slot: number, time: number): number {
    const { parts } = this;
    const wrongBits = this.wrongBits(slot);
    this.failed[slot] &= wrongBits;
    let unexplained = 0;
    if (slot === Out.XINT && time > this.takenOverUntil) {
      const since = time - this.context.ranges.most.interrupt;
      if (wrongBits !== 0 && !parts.interrupts.allowsPin(since)) unexplained = 1;
    } else {
      unexplained = this.findInPast(slot, wrongBits, time);
    }
    if (unexplained === 0 && this.early.size === 0) return 0;
    const open = parts.openBits(slot, time, View.Level);
    this.settleEarly(slot, open);
    return unexplained & ~open & ~this.failed[slot];
  }

  /** Returns the wrong bits of the fields whose value the model has not had lately. */
  private findInPast(slot: number, wrongBits: number, time: number): number {
    const { pending } = this.parts;
    const { rtl, unwaived, ranges } = this.context;
    const since =
      slot === Out.TDO
        ? time + ranges.most.status - ranges.most.jtag
        : slot === Out.core_rdata
          ? time + ranges.most.status
          : time;
    const isLevel = this.levelBits[slot] !== 0;
    const unsettled = wrongBits | (isLevel ? pending.openToLevels(slot) : 0);
    const fields = FIELDS[slot];
    let unexplained = 0;
    for (let i = 0; unsettled !== 0 && i < fields.length; i++) {
      const field = fields[i];
      if ((unsettled & field) === 0) continue;
      const care = field & unwaived[slot];
      const matches = isLevel
        ? pending.matches(
            slot,
            field,
            care,
            rtl.value[slot],
            rtl.unknown[slot],
            rtl.z[slot],
            since,
            View.Level,
          )
        : this.wasFloatingOrNot(slot, since);
      if (!matches) unexplained |= field & wrongBits;
      else if (wrongBits & field & ~care && (pending.inFlux(slot, since) & field) === 0)
        this.parts.waive(slot, wrongBits & field);
    }
    return unexplained;
  }

  /** Whether the model has lately had a pin as driven, or as floating, as the RTL has it now. */
  private wasFloatingOrNot(slot: number, since: number): boolean {
    return this.parts.pending.openToReads(slot, since).some(({ z }) => z === this.context.rtl.z[slot]);
  }

  private noteEarly(slot: number, bits: number): void {
    const { rtl, now } = this.context;
    const early = this.early.get(slot) ?? [];
    for (const field of FIELDS[slot]) {
      if ((field & bits) === 0) continue;
      early.push({
        field,
        value: rtl.value[slot],
        unknown: rtl.unknown[slot],
        z: rtl.z[slot],
        step: this.context.thisStep(),
        at: now,
      });
    }
    this.early.set(slot, early);
  }

  /** Drops the early values that the model has come to, and those before them. */
  private settleEarly(slot: number, open: number): void {
    const early = this.early.get(slot);
    if (!early) return;
    const { model } = this.context;
    const isReached = ({ field, value, unknown, z }: EarlyValue): boolean => {
      const isLevelOpen = model.unknown[slot] | ~this.levelBits[slot];
      return (wrong(model.value[slot], isLevelOpen, model.z[slot], value, unknown, z) & field & ~open) === 0;
    };
    const allowsPin = slot === Out.XINT && this.parts.interrupts.allowsPin(this.context.now);
    const isSame = (one: EarlyValue): boolean =>
      one.value === this.context.rtl.value[slot] && one.z === this.context.rtl.z[slot];
    const left = early.filter(
      (one, at) =>
        !early
          .slice(at)
          .some((later) => later.field === one.field && (isReached(later) || (allowsPin && isSame(later)))),
    );
    if (left.length > 0) this.early.set(slot, left);
    else this.early.delete(slot);
  }

  private interruptChanged(): void {
    const { now, ranges, tally } = this.context;
    const { pending, uncertain, interrupts } = this.parts;
    const change = pending.latest(Out.XINT, 1);
    const isOnlyChange = this.interruptChanges === 1 && uncertain.slots.length === 0;
    if (isOnlyChange && change && this.wrongBits(Out.XINT) === 0) {
      const cause = interrupts.findCause();
      const status = cause && pending.latest(cause.slot, cause.bit);
      if (status?.cause && status.at === change.at && status.evidence & cause!.bit)
        pending.markSeen(status.cause, true);
      else if (!status?.cause)
        tally.measured('interrupt', Math.min(now - change.at, ranges.most.status + ranges.most.interrupt));
    }
    // One more, for a change that comes a little before the model's.
    if (--this.interruptChanges >= -1 || uncertain.slots.length > 0) return;
    this.interruptChanges = 0;
    if (this.parts.openBits(Out.XINT, now, View.Level) !== 0) return;
    const text = `XINT changed at cycle ${cycleText(now)}, more often than its statuses and enables did.`;
    this.context.fail({ slot: Out.XINT, bits: 1, subject: 'XINT', text });
  }

  private countPulses(slot: number): void {
    const pulse = this.owed.find((one) => one.slot === slot);
    if (!pulse) return;
    const { model, rtl, now } = this.context;
    pulse.rises += (model.value[slot] & ~pulse.model) - (rtl.value[slot] & ~pulse.rtl);
    pulse.model = model.value[slot];
    pulse.rtl = rtl.value[slot];
    if (this.parts.openBits(slot, now, View.Level) !== 0) pulse.rises = 0;
  }

  private judgePulses(slot: number, time: number): void {
    const pulse = this.owed.find((one) => one.slot === slot);
    if (!pulse || pulse.rises <= 0 || this.parts.pending.inFlux(slot, time) !== 0) return;
    pulse.rises = 0;
    const subject = Out[slot];
    this.context.fail({
      slot,
      bits: 1,
      subject,
      text: `${subject} missed a pulse${this.parts.pending.describeDue(slot, 1)}.`,
    });
  }

  private failLate(slot: number, bits: number, time: number): void {
    const { pending } = this.parts;
    const { rtl, ranges } = this.context;
    const field = FIELDS[slot].find((mask) => mask & bits)!;
    const extra = slot === Out.XINT ? ranges.most.interrupt : 0;
    const source = slot === Out.XINT ? this.parts.interrupts.findCause() : undefined;
    const [dueSlot, dueField] =
      source && pending.latest(source.slot, source.bit)?.cause ? [source.slot, source.bit] : [slot, field];
    const due = pending.latest(dueSlot, dueField)?.until ?? 0;
    const actual = fieldText(field, rtl.value[slot], rtl.unknown[slot], rtl.z[slot]);
    this.fail(
      slot,
      field,
      `is ${actual}, and must be ${this.wanted(slot, field)}${pending.describeDue(dueSlot, dueField, extra, time)}`,
      Math.min(time, Math.max(this.context.now, due + extra + 1)),
    );
  }

  private failEarly(slot: number, { field, value, unknown, z, at }: EarlyValue): void {
    this.early.delete(slot);
    const due = this.parts.pending.describeDue(slot, field);
    const stays = due.startsWith(',') ? due : '';
    this.fail(
      slot,
      field,
      `became ${fieldText(field, value, unknown, z)} at cycle ${cycleText(at)}, and must be ${this.wanted(slot, field)}${stays}`,
      at,
    );
  }

  private wanted(slot: number, field: number): string {
    const { model } = this.context;
    if (this.levelBits[slot] === 0) return model.z[slot] ? 'Z' : 'driven';
    const level = fieldText(field, model.value[slot], 0, model.z[slot]);
    if (slot !== Out.XINT) return level;
    const source = this.parts.interrupts.findCause();
    const isAsserted =
      source !== undefined && (model.value[Reg.MainIntStat] & model.value[Reg.MainIntEnb]) !== 0;
    return `${level} (${isAsserted ? `${fieldName(source.slot, source.bit)} is set and enabled` : 'no enabled status is set'})`;
  }

  private fail(slot: number, field: number, text: string, at: number): void {
    const subject = fieldName(slot, field);
    this.failed[slot] |= field;
    this.context.fail({
      slot,
      bits: this.wrongBits(slot) & field || field,
      subject,
      text: `${subject} ${text}.`,
      at,
    });
  }
}
