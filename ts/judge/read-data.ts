import { hex } from '../trace/hex.js';
import { FIFO_RdRemain_H } from '../spec/generated/bits.js';
import { Reg } from '../spec/generated/slots.js';
import { REGISTER_IN_SLOT, SLOT_OF_INDEX } from '../spec/register-index.js';
import { ADDRESS_COUNT, HOST_INDEX_OFFSET } from '../spec/registers/index.js';
import { BYTE_MASK, swapBytes } from '../model/bytes.js';
import { READABLE, REGISTER_AT } from '../model/cpu-bus/access-tables.js';
import type { JudgeContext } from './context.js';
import { byteOf, type Counts, topOf } from './counts.js';
import type { UncertainBits } from './uncertain-bits.js';
import { fieldName, FIELDS, fieldText } from './fields.js';
import { type PendingChanges, View } from './pending-changes.js';
import type { PowerTransition } from './power.js';

/** A read under way. */
export class Read {
  startedAt = 0;
  /** The register index of its first byte; -1 for a FIFO's data. */
  index = -1;
  /** For a FIFO's data, who reads it. */
  reader = '';
  /** Whether its first byte is on CD[7:0], and whether that is its only one. */
  isSwapped = false;
  isByteWide = false;
  /** Nothing is demanded of its data. */
  isOpen = false;
  /** The bits of CD that the CPU takes. */
  lanes = 0;

  /** Turns CD's word into one with the first byte on top, or back. */
  inOrder(word: number): number {
    return this.isSwapped ? swapBytes(word) : word;
  }
}

/** What is wrong with read data. */
export interface WrongData {
  readonly subject: string;
  readonly text: string;
  /** On CD. */
  readonly bits: number;
}

export interface ReadParts {
  readonly pending: PendingChanges;
  readonly uncertain: UncertainBits;
  readonly counts: Counts;
  readonly power: PowerTransition;
  /** The bits of a register that may be anything at a time. */
  openBits(slot: number, time: number, view: View): number;
  /** Notes that a waiver hid a difference in these bits. */
  waive(slot: number, bits: number): void;
  /** Takes in the changes that adopting a value made to the model. */
  absorb(): void;
}

/** Judges the data of a read: each field must be what the model had at a time that the read may show. */
export class ReadData {
  /** Whether the latest call judged any bit. */
  hasJudged = false;

  constructor(
    private readonly context: JudgeContext,
    private readonly parts: ReadParts,
  ) {}

  /** Judges what CD shows now. With `isLast`, the read is over, and may latch a count or decide a race. */
  judge(read: Read, value: number, unknown: number, isLast: boolean): WrongData | undefined {
    const { readData } = this.context.chip.bus;
    this.hasJudged = false;
    if (read.index < 0) return read.isOpen ? undefined : this.judgeFifoData(read, value, unknown);
    // From here on a byte travels with its unknown bits, as in the model, and the first byte is on top.
    const expected = read.inOrder(readData | ((read.isOpen ? 0xffff : read.lanes ^ 0xffff) << 16));
    const actual = read.inOrder(value | (unknown << 16));
    const bytes = read.isByteWide ? 1 : 2;
    const top = Math.max(
      topOf(SLOT_OF_INDEX[read.index]),
      read.isByteWide ? -1 : topOf(SLOT_OF_INDEX[read.index + 1]),
    );
    const isCount = top >= 0 && this.isPlainlyReadable(read, top);
    let found = isCount ? this.judgeCount(read, top, expected, actual, isLast) : undefined;
    for (let byte = 0; byte < bytes; byte++) {
      const shift = 8 - 8 * byte;
      const index = read.index + byte;
      const isInCount = isCount && topOf(SLOT_OF_INDEX[index]) === top;
      const byteOfActual = (actual >> shift) & BYTE_MASK;
      const wrong = isInCount
        ? undefined
        : this.judgeByte(read, index, (expected >> shift) & BYTE_MASK, byteOfActual);
      if (wrong) found ??= { ...wrong, bits: wrong.bits << shift };
      if (isLast && !read.isOpen)
        this.adopt(
          read,
          index,
          byteOfActual,
          isInCount && (read.index & ~1) !== (REGISTER_IN_SLOT[top].index & ~1),
        );
    }
    return found && { ...found, bits: read.inOrder(found.bits) };
  }

  private judgeFifoData(read: Read, value: number, unknown: number): WrongData | undefined {
    const { readData } = this.context.chip.bus;
    const care = read.lanes & ~(readData >>> 16);
    const bits = ((readData ^ value) | unknown) & care;
    this.hasJudged = care !== 0;
    if (bits === 0) return undefined;
    const shown = unknown & care ? 'X or Z' : hex(value & care, 16);
    return {
      subject: read.reader,
      bits,
      text: `${read.reader} gave ${shown}; the FIFO's next data is ${hex(readData & care, 16)}.`,
    };
  }

  /** Whether the power state surely lets a register be read. */
  private isPlainlyReadable({ startedAt }: Read, slot: number): boolean {
    const { index } = REGISTER_IN_SLOT[slot];
    return (
      this.context.chip.registerPort.readable[index] !== 0 &&
      this.parts.power.openToReads(index, startedAt) === 0
    );
  }

  private judgeByte(read: Read, index: number, expected: number, actual: number): WrongData | undefined {
    const { context, parts } = this;
    const slot = SLOT_OF_INDEX[index];
    const value = actual & 0xff;
    const unknown = actual >>> 16;
    const powerOpen = parts.power.openToReads(index, read.startedAt);
    if (slot < 0) {
      // A reserved address with a stated value, or a data port that is read in a state without its clock.
      const bits = ((expected ^ value) | unknown) & 0xff & ~(expected >>> 16);
      if (bits !== 0 && !REGISTER_AT[index]) {
        const subject = `address ${hex(index < ADDRESS_COUNT ? index : index - HOST_INDEX_OFFSET)}`;
        return { subject, bits, text: `The reserved ${subject} read ${hex(value)}, and must be 0.` };
      }
      if (bits === 0 || parts.power.isUndecided(read.startedAt)) return undefined;
      const subject = REGISTER_AT[index]!.name;
      return {
        subject,
        bits,
        text: `${subject} read ${hex(value)} in ${context.chip.context.mode.power}, and not 0.`,
      };
    }
    const readable = context.chip.registerPort.readable[index] | powerOpen;
    // Bits that the model left open when the read began stay so, but for those that it may have changed since.
    const care = 0xff & ~(expected >>> 16) & ~parts.uncertain.bits[slot];
    this.hasJudged ||= care !== 0;
    for (const field of FIELDS[slot]) {
      const bits = field & care;
      if (bits === 0) continue;
      const isZero = ((value | unknown) & bits) === 0;
      if (isZero && (field & ~readable || field & powerOpen)) continue;
      if (
        field & readable &&
        parts.pending.matches(slot, field, bits, value, unknown, 0, read.startedAt, View.Read)
      )
        continue;
      if (field & readable && (bits & ~parts.openBits(slot, read.startedAt, View.Read)) === 0) continue;
      const wanted = field & readable ? context.model.value[slot] : 0;
      const wrong = ((wanted ^ value) | unknown) & bits;
      if ((wrong & context.unwaived[slot]) === 0) {
        parts.waive(slot, wrong);
        continue;
      }
      const subject = fieldName(slot, field);
      const why = field & readable ? parts.pending.describeDue(slot, field) : this.whyZero(slot, field);
      const text = `${subject} read ${fieldText(field, value, unknown)}, and must be ${fieldText(field, wanted)}${why}.`;
      return { subject, bits: wrong, text };
    }
    return undefined;
  }

  private whyZero(slot: number, field: number): string {
    const { index } = REGISTER_IN_SLOT[slot];
    if (this.context.chip.context.mode.isClocked && slot === Reg.DeviceIntStat)
      return ', as host mode hides it';
    const isEverReadable = READABLE.some((table) => table[index] & field);
    return isEverReadable ? `, as it cannot be read in ${this.context.chip.context.mode.power}` : '';
  }

  private judgeCount(
    read: Read,
    top: number,
    expected: number,
    actual: number,
    isLast: boolean,
  ): WrongData | undefined {
    const { counts } = this.parts;
    const { unwaived } = this.context;
    const parts: { slot: number; shift: number }[] = [];
    let bytes = 0;
    for (let byte = 0; byte < (read.isByteWide ? 1 : 2); byte++) {
      const slot = SLOT_OF_INDEX[read.index + byte];
      if (topOf(slot) !== top) continue;
      parts.push({ slot, shift: 8 - 8 * byte });
      bytes |= 1 << (slot - top);
    }
    const isInvalid =
      top === Reg.FIFO_RdRemain_H && bytes & 1 && ((actual >> 8) & FIFO_RdRemain_H.RdRemainValid) === 0;
    const allowed =
      isInvalid && counts.mayBeInvalid(read.startedAt)
        ? undefined
        : counts.allowed(top, bytes, read.startedAt);
    const wrongBits = (count: number): number =>
      parts.reduce((bits, { slot, shift }) => {
        const differing = ((byteOf(count, top, slot) << shift) ^ actual) | (actual >>> 16);
        return bits | (differing & (unwaived[slot] << shift) & ~(expected >>> 16));
      }, 0);
    const fitting = allowed?.filter((count) => wrongBits(count) === 0);
    this.hasJudged ||= allowed !== undefined;
    if (isLast) counts.readEnded(top, bytes, fitting?.length ? fitting : undefined);
    if (allowed === undefined || fitting!.length > 0) return undefined;

    const bits = wrongBits(allowed[0]);
    const { slot, shift } = parts.find((part) => (bits >> part.shift) & 0xff)!;
    const subject = fieldName(slot, (bits >> shift) & 0xff);
    const shown = parts.map(
      (part) =>
        `${REGISTER_IN_SLOT[part.slot].name} ${fieldText(0xff, actual >> part.shift, actual >>> (16 + part.shift))}`,
    );
    const [least, most] = [Math.min(...allowed), Math.max(...allowed)].map((count) => hex(count));
    const count = least === most ? least : `from ${least} to ${most}`;
    const when = bytes & 1 ? 'is' : 'was, when its top byte was read,';
    return {
      subject,
      bits,
      text: `${subject} is wrong: the read gave ${shown.join(' and ')}, but the whole count ${when} ${count}.`,
    };
  }

  /** The RTL's value decides a race that is over. */
  private adopt(read: Read, index: number, actual: number, isFromLatch: boolean): void {
    const { uncertain, pending, power } = this.parts;
    const slot = SLOT_OF_INDEX[index];
    if (slot < 0 || uncertain.bits[slot] === 0 || isFromLatch) return;
    const readable =
      this.context.chip.registerPort.readable[index] & ~power.openToReads(index, read.startedAt);
    const lane = read.isByteWide || read.lanes === 0xffff ? 0xff : 0;
    const adopted = uncertain.adopt(slot, readable & lane & ~(actual >>> 16), actual, read.startedAt);
    if (adopted === 0) return;
    this.parts.absorb();
    pending.closeForReads(slot, adopted);
  }
}
