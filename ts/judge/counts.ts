import * as Bit from '../spec/generated/bits.js';
import { Out, Reg } from '../spec/generated/slots.js';
import { INDEX_OF_SLOT } from '../spec/register-index.js';
import { LATCH_LENGTH, LATCH_TOP } from '../model/cpu-bus/access-tables.js';
import type { Fifo } from '../model/fifo/fifo.js';
import { NO_FIFO } from '../model/fifo/port-selector.js';
import type { JudgeContext } from './context.js';
import type { UncertainBits } from './uncertain-bits.js';
import { FIELDS } from './fields.js';
import type { FifoLevels } from './fifo-levels.js';
import type { IdeMonitor } from './ide/monitor.js';
import type { PendingChange, PendingChanges } from './pending-changes.js';

const VALID = Bit.FIFO_RdRemain_H.RdRemainValid << 8;
const ALL_BYTES = 0xf;

/** The top slot of the count that a slot is a byte of, or -1. */
export function topOf(slot: number): number {
  return slot >= 0 && slot < INDEX_OF_SLOT.length ? LATCH_TOP[INDEX_OF_SLOT[slot]] : -1;
}

const lengthOf = (top: number): number => LATCH_LENGTH[INDEX_OF_SLOT[top]];

/** What an output's value may run ahead of, or behind. */
enum Pace {
  Exact,
  Ide,
  Fifo,
}

const REMAIN_COUNTS = [Reg.FIFO_RdRemain_H, Reg.FIFO_WrRemain_H, Reg.DMA0_Remain_H, Reg.DMA1_Remain_H];
const PACE = Uint8Array.from(FIELDS, (_, slot) => {
  const top = topOf(slot);
  if (top === Reg.IDE_Count_H || top === Reg.IDE_CRC_H) return Pace.Ide;
  const isCoreCount = slot >= Out.core_count_ep0 && slot <= Out.core_count_che;
  return isCoreCount || REMAIN_COUNTS.includes(top) ? Pace.Fifo : Pace.Exact;
});

/** What a read of a count's top byte may have latched. Undefined stands for anything. */
interface Latch {
  values: number[] | undefined;
  /** A bit for each byte that has been read from it. */
  read: number;
}

export interface CountParts {
  readonly pending: PendingChanges;
  readonly uncertain: UncertainBits;
  readonly fifos: FifoLevels;
  readonly ide: IdeMonitor;
}

/** Counts of several bytes. Each is one value, from one moment, and those that follow a FIFO lie in a range. */
export class Counts {
  /** Set while two FIFOs claim one port, so that no remain count can be told. */
  areJoinsOpen = false;
  private readonly latches = new Map<number, Latch>();
  private lastTop = -1;

  constructor(
    private readonly context: JudgeContext,
    private readonly parts: CountParts,
  ) {}

  reset(): void {
    this.latches.clear();
    this.lastTop = -1;
    this.areJoinsOpen = false;
  }

  /** After a write to a count, its low bytes may come from the latch or not. */
  written(top: number): void {
    const latch = this.latches.get(top);
    if (latch) latch.read = ALL_BYTES;
  }

  /** Whether a mapped count, or a count on the core port, need not equal the model's at a time. */
  isMoving(slot: number, time: number): boolean {
    const pace = PACE[slot];
    return (
      pace !== Pace.Exact &&
      (pace === Pace.Ide ? this.parts.ide.isCounting(time) : this.followsBusyFifo(slot, time))
    );
  }

  private followsBusyFifo(slot: number, time: number): boolean {
    const { fifos } = this.parts;
    const top = topOf(slot);
    const isCoreCount = top < 0;
    const fifo = isCoreCount ? this.context.chip.bank.fifos[slot - Out.core_count_ep0] : this.fifoOf(top);
    if (fifo === undefined) return false;
    if (fifos.isLost(fifo) || (!isCoreCount && (this.areJoinsOpen || fifos.lastJoin.until >= time)))
      return true;
    const slack = top === Reg.FIFO_RdRemain_H ? this.context.ranges.most['remain-valid'] : 0;
    return fifos.settledAt(fifo) + slack >= time || fifos.lateRemoves(fifo, time, 1) > 0;
  }

  /** The values that a read of these bytes, which started at `since`, may show. Undefined if it may show any. */
  allowed(top: number, bytes: number, since: number): readonly number[] | undefined {
    if (bytes & 1) return this.live(top, since);
    const latch = this.latches.get(top);
    if (latch && top === this.lastTop && (latch.read & bytes) === 0) return latch.values;
    // The manual has the top byte read first. Without that, a design may answer from its latch or not.
    const latched = latch ? latch.values : [0];
    return latched && this.live(top, since)?.concat(latched);
  }

  /** A read of these bytes has ended. `values` are those that fit what it showed. */
  readEnded(top: number, bytes: number, values: number[] | undefined): void {
    const latch = this.latches.get(top);
    if (bytes & 1) {
      this.latches.set(top, { values, read: bytes });
      this.lastTop = top;
    } else if (latch) {
      if (top === this.lastTop && (latch.read & bytes) === 0) latch.values = values;
      latch.read |= bytes;
    }
  }

  private live(top: number, since: number): number[] | undefined {
    const { model, ranges } = this.context;
    const { pending, uncertain, fifos, ide } = this.parts;
    const length = lengthOf(top);
    for (let i = 0; i < length; i++) if (uncertain.bits[top + i] | model.unknown[top + i]) return undefined;
    const present = joinBytes(model.value, top, length);
    const values = [present];
    let hasChanged = false;
    for (let i = 0; i < length; i++) hasChanged ||= pending.isOpenToReads(top + i, since);
    if (hasChanged && !this.addEarlier(values, top, since)) return undefined;

    const spread = (below: number, above: number, most: number): void => {
      const flag = present & (top === Reg.FIFO_RdRemain_H ? VALID : 0);
      const last = Math.min(present - flag + above, most);
      for (let count = Math.max(0, present - flag - below); count <= last; count++) values.push(count + flag);
    };
    const fifo = this.fifoOf(top);
    if (fifo !== undefined) {
      if (this.areJoinsOpen || fifos.isLost(fifo)) return undefined;
      const [adds, removes] = [fifos.lateAdds(fifo, since), fifos.lateRemoves(fifo, since)];
      if (adds + removes > 0)
        spread(
          ...(this.countsData(top) ? ([adds, removes] as const) : ([removes, adds] as const)),
          fifo.size,
        );
    } else if (top === Reg.IDE_CRC_H && ide.isCounting(since)) {
      return undefined;
    } else if (top === Reg.IDE_Count_H && ide.isCounting(since)) {
      // A design may count at the FIFO's end of its buffer.
      const slack = 2 * ranges.most['ide-buffer'] + 2 * ranges.most.status;
      spread(slack, slack, Infinity);
    }
    return values;
  }

  /** Undoes the model's recent changes, latest first, a step at a time. Returns false if a value was unknown. */
  private addEarlier(values: number[], top: number, since: number): boolean {
    const changes: { byte: number; change: PendingChange }[] = [];
    const bytes = this.context.model.value.slice(top, top + lengthOf(top));
    for (let byte = 0; byte < bytes.length; byte++)
      for (const change of this.parts.pending.openToReads(top + byte, since)) changes.push({ byte, change });
    changes.reverse().sort((a, b) => b.change.at - a.change.at);
    for (const [i, { byte, change }] of changes.entries()) {
      if (change.unknown & change.mask) return false;
      bytes[byte] = (bytes[byte] & ~change.mask) | (change.value & change.mask);
      if (changes[i + 1]?.change.at !== change.at) values.push(joinBytes(bytes, 0, bytes.length));
    }
    return true;
  }

  /** Whether RdRemainValid may be 0 in a read that started at `since`. The count beside it then means nothing. */
  mayBeInvalid(since: number): boolean {
    const { chip, ranges } = this.context;
    const fifo = chip.selector.cpuRead;
    return (
      fifo === NO_FIFO ||
      since <= this.parts.fifos.settledAt(fifo) - ranges.most.status + ranges.most['remain-valid']
    );
  }

  private fifoOf(top: number): Fifo | undefined {
    const { selector } = this.context.chip;
    if (top === Reg.FIFO_RdRemain_H) return selector.cpuRead;
    if (top === Reg.FIFO_WrRemain_H) return selector.cpuWrite;
    if (top === Reg.DMA0_Remain_H) return selector.dma0;
    return top === Reg.DMA1_Remain_H ? selector.dma1 : undefined;
  }

  /** Whether a remain count is of data, and not of room. */
  private countsData(top: number): boolean {
    const { dma0, dma1 } = this.context.chip;
    if (top === Reg.DMA0_Remain_H || top === Reg.DMA1_Remain_H)
      return (top === Reg.DMA0_Remain_H ? dma0 : dma1).reads;
    return top === Reg.FIFO_RdRemain_H;
  }
}

function joinBytes(bytes: Int32Array, first: number, length: number): number {
  let count = 0;
  for (let i = 0; i < length; i++) count = count * 256 + bytes[first + i];
  return count;
}

/** The byte of a count at a slot. */
export function byteOf(count: number, top: number, slot: number): number {
  return (count >>> (8 * (lengthOf(top) - 1 - (slot - top)))) & 0xff;
}
