import { FifoId } from '../spec/core-port.js';
import { D_FIFO_IntStat, DMA0_FIFO_Control, MediaFIFO_IntStat } from '../spec/generated/bits.js';
import { Reg } from '../spec/generated/slots.js';
import { REGISTER_IN_SLOT } from '../spec/register-index.js';
import { UNKNOWN_BYTE } from '../model/bytes.js';
import { FIFO_REGISTERS, JOIN_FIFO_STAT, Port } from '../model/fifo/fifo-registers.js';
import type { Fifo } from '../model/fifo/fifo.js';
import { NO_FIFO } from '../model/fifo/port-selector.js';
import type { JudgeContext } from './context.js';
import type { UncertainBits } from './uncertain-bits.js';
import { LONG_PAST, Moment } from './moment.js';
import { type PendingChanges, PRUNE_AFTER } from './pending-changes.js';

const { FIFO_NotEmpty, FIFO_Full, FIFO_Empty } = MediaFIFO_IntStat;
const { FIFO_Running } = DMA0_FIFO_Control;
const FIFO_CONTROLS = [Reg.DMA0_FIFO_Control, Reg.DMA1_FIFO_Control];
const LEVEL_BITS = FIFO_NotEmpty | FIFO_Full | FIFO_Empty;
const COMPLETION_BITS =
  D_FIFO_IntStat.FIFO_IDE_Cmp | D_FIFO_IntStat.FIFO0_Cmp | (D_FIFO_IntStat.FIFO0_Cmp << 1);

/** Bytes that the model has moved one way, and the RTL may not have yet. */
class LateBytes {
  private moves: { readonly moment: Moment; readonly bytes: number }[] = [];
  private pruneAt = 0;

  add(bytes: number, moment: Moment, keepFrom: number): void {
    if (this.moves.length > this.pruneAt) {
      this.moves = this.moves.filter((move) => move.moment.until >= keepFrom);
      this.pruneAt = this.moves.length + PRUNE_AFTER;
    }
    this.moves.push({ moment, bytes });
  }

  /** It may stop counting once it has `enough`. */
  since(time: number, enough: number): number {
    const { moves } = this;
    let bytes = 0;
    for (let i = moves.length - 1; i >= 0 && bytes < enough; i--)
      if (moves[i].moment.until >= time) bytes += moves[i].bytes;
    return bytes;
  }
}

class Level {
  readonly added = new LateBytes();
  readonly removed = new LateBytes();
  /** The last step that moved its bytes, cleared it or changed its Joins. */
  lastUse = LONG_PAST;
  joinedAt = -Infinity;
  /** Open while its count is unknown. */
  loss: Moment | undefined = undefined;
  /** Open while the RTL may still raise a completion status, which waits for an empty FIFO. */
  completion: Moment | undefined = undefined;
  /** While it is lost, how many of its oldest bytes are still sure. */
  knownBytes = 0;
}

/** What the IDE master does with its FIFO. */
export interface IdeUse {
  /** Open while a transfer runs, and until its buffer must have drained. */
  readonly activity: Moment;
  readonly isWrite: boolean;
  /** The bytes that the model has fetched ahead of the cable. */
  readonly prefetched: number;
}

/** Keeps, for each FIFO, how far the RTL's count may be from the model's. */
export class FifoLevels {
  /** Whether a FIFO that is cleared now can be trusted again. */
  canRecover: (fifo: Fifo) => boolean = () => true;
  /** Told of statuses that the RTL may raise within a moment. */
  onMayRaise: (status: number, bits: number, moment: Moment) => void = () => {};
  /** The latest write to any Join register. */
  lastJoin = LONG_PAST;
  private readonly levels: (Level | undefined)[] = [];

  constructor(
    private readonly context: JudgeContext,
    private readonly pending: PendingChanges,
    private readonly uncertain: UncertainBits,
    private readonly ide: () => IdeUse,
  ) {}

  reset(): void {
    for (const level of this.levels) if (level?.loss) level.loss.until = this.context.now;
    this.levels.length = 0;
  }

  isLost(fifo: Fifo): boolean {
    return fifo !== NO_FIFO && this.levels[fifo.id]?.loss !== undefined;
  }

  /** Whether the next bytes of a FIFO are those that the model has. */
  isDataKnown(fifo: Fifo): boolean {
    return !this.isLost(fifo) || this.levels[fifo.id]!.knownBytes >= 2;
  }

  /** How many bytes fewer than the model's the RTL's FIFO may hold, in a read that started at `since`. Counting may stop at `enough`. */
  lateAdds(fifo: Fifo, since: number, enough = Infinity): number {
    return fifo === NO_FIFO ? 0 : (this.levels[fifo.id]?.added.since(since, enough) ?? 0);
  }

  /** And how many more. */
  lateRemoves(fifo: Fifo, since: number, enough = Infinity): number {
    if (fifo === NO_FIFO) return 0;
    const prefetched = fifo.ports & Port.Ide ? this.ide().prefetched : 0;
    return (this.levels[fifo.id]?.removed.since(since, enough) ?? 0) + prefetched;
  }

  /** The time by which the RTL must have caught up with the last use of a FIFO. */
  settledAt(fifo: Fifo): number {
    return fifo === NO_FIFO ? -Infinity : (this.levels[fifo.id]?.lastUse.until ?? -Infinity);
  }

  /** Makes a FIFO's count, statuses and data unknown until it is next cleared. `keepsData` spares what it holds now. */
  lose(fifo: Fifo, keepsData = false): void {
    if (fifo === NO_FIFO) return;
    const level = this.levelOf(fifo);
    if (!keepsData) level.knownBytes = 0;
    if (level.loss) return;
    if (keepsData) level.knownBytes = fifo.count;
    level.loss = new Moment('status', this.context.now, Infinity);
    const { status } = FIFO_REGISTERS[fifo.id];
    const ownBits = fifo.id === FifoId.Media ? 0xff : ~D_FIFO_IntStat.DescriptorCmp;
    this.uncertain.add(status, REGISTER_IN_SLOT[status].masks.w1c & ownBits, level.loss);
    // FIFO_Running waits for an endpoint's FIFO to be empty.
    for (const control of fifo.id <= FifoId.EPc ? FIFO_CONTROLS : [])
      this.uncertain.add(control, FIFO_Running, level.loss);
    this.context.tally.lost('a FIFO');
  }

  /** Bytes are being written to a FIFO. In a lost one, nothing tells where they go. */
  loseDataIfLost(fifo: Fifo): void {
    if (this.isLost(fifo)) this.lose(fifo);
  }

  /** The CPU wrote a FIFO's Join register. A status that the model has just raised may never come. */
  joinWritten(fifo: Fifo): void {
    const { now } = this.context;
    const level = this.levelOf(fifo);
    const { status } = FIFO_REGISTERS[fifo.id];
    level.joinedAt = now;
    this.lastJoin = this.context.thisStep();
    if ((fifo.ports & ~(Port.CpuRead | Port.CpuWrite)) === 0)
      this.endCompletion(level, this.context.thisStep().until);
    if (level.lastUse.until < now) level.lastUse = this.context.thisStep();
    const raised = this.pending
      .openToReads(status, now)
      .reduce((bits, one) => bits | (one.forReads & ~one.value), 0);
    this.uncertain.add(status, raised & (fifo.id === FifoId.Media ? ~LEVEL_BITS : 0xff));
  }

  /** Takes the model's use of a FIFO. Call it once the step's changes are recorded. */
  used(fifo: Fifo, added: number, removed: number, wasCleared: boolean, raised: number): void {
    const { context } = this;
    const { now, ranges } = context;
    const level = this.levelOf(fifo);
    if (wasCleared) return this.cleared(fifo, level);
    const ide = fifo.ports & Port.Ide ? this.ide() : undefined;
    const isIdeActive = ide !== undefined && ide.activity.until >= now;
    const step = context.thisStep();
    const slow = isIdeActive ? new Moment('ide-drain', now, now + ranges.most['ide-drain']) : step;
    if (added > 0) level.added.add(added, ide?.isWrite ? step : slow, this.pending.keepFrom);
    if (removed > 0) level.removed.add(removed, ide?.isWrite ? slow : step, this.pending.keepFrom);
    if (slow.until >= level.lastUse.until) level.lastUse = slow;
    level.knownBytes = added > 0 ? 0 : Math.max(0, level.knownBytes - removed);

    const hasLateAdds = this.lateAdds(fifo, now, 1) > 0;
    this.raceCompletion(fifo, level, added > 0 || hasLateAdds);
    if (isIdeActive && ide.prefetched > 0 && fifo.count === 0)
      this.markEarlyCompletionsUncertain(fifo, ide.activity);
    let open = isIdeActive ? raised : 0;
    if (hasLateAdds && this.lateRemoves(fifo, now, 1) > 0) {
      const room = fifo.size - fifo.count;
      if (this.lateAdds(fifo, now, fifo.count) >= fifo.count) open |= FIFO_Empty | FIFO_NotEmpty;
      if (this.lateRemoves(fifo, now, room) >= room) open |= FIFO_Full;
    }
    const isJoinRacing = fifo.id !== FifoId.Media && now - level.joinedAt <= ranges.most.write;
    if (isJoinRacing) this.uncertain.add(FIFO_REGISTERS[fifo.id].status, LEVEL_BITS);
    else this.markStatusUncertain(fifo, open, isIdeActive ? ide.activity : step);
  }

  /** Data that comes in about the end of a transfer may keep the RTL's FIFO from ever having been empty, or the model's. */
  private raceCompletion(fifo: Fifo, level: Level, isRefilled: boolean): void {
    const { now, ranges } = this.context;
    if (level.completion && fifo.count === 0) this.endCompletion(level, now + ranges.most['ide-drain']);
    if (!isRefilled || fifo.count === 0) return;
    const { status } = FIFO_REGISTERS[fifo.id];
    if (this.pending.inFlux(status, now) & COMPLETION_BITS)
      this.markCompletionsUncertain(fifo, level, status);
  }

  private markCompletionsUncertain(fifo: Fifo, level: Level, status: Reg): void {
    const { chip, now } = this.context;
    const ports = [
      { port: Port.Ide, bit: D_FIFO_IntStat.FIFO_IDE_Cmp, fills: !this.ide().isWrite },
      ...[chip.dma0, chip.dma1].map(({ number, reads }) => ({
        port: Port.Dma0 << number,
        bit: D_FIFO_IntStat.FIFO0_Cmp << number,
        fills: !reads,
      })),
    ];
    for (const { port, bit, fills } of ports) {
      if ((fifo.ports & port) === 0 || fills || (this.pending.inFlux(status, now) & bit) === 0) continue;
      level.completion ??= new Moment('status', now, Infinity);
      this.uncertain.add(status, bit, level.completion);
      this.onMayRaise(status, bit, level.completion);
      if (port !== Port.Ide)
        this.uncertain.add(FIFO_CONTROLS[port === Port.Dma0 ? 0 : 1], FIFO_Running, level.completion);
    }
  }

  /** The model's deep prefetch has emptied the FIFO, which an earlier transfer's status was waiting for. */
  private markEarlyCompletionsUncertain(fifo: Fifo, moment: Moment): void {
    const { status } = FIFO_REGISTERS[fifo.id];
    const { idePort, dma0, dma1 } = this.context.chip;
    let bits = idePort.completion.isPending ? D_FIFO_IntStat.FIFO_IDE_Cmp : 0;
    for (const dma of fifo.id === FifoId.Media ? [] : [dma0, dma1]) {
      if (dma.fifo !== fifo || !dma.hasDeferredWork) continue;
      bits |= D_FIFO_IntStat.FIFO0_Cmp << dma.number;
      this.uncertain.add(FIFO_CONTROLS[dma.number], FIFO_Running, moment);
    }
    this.uncertain.add(status, bits, moment);
    this.onMayRaise(status, bits, moment);
  }

  private endCompletion(level: Level, until: number): void {
    if (level.completion) level.completion.until = until;
    level.completion = undefined;
  }

  private cleared(fifo: Fifo, level: Level): void {
    const step = this.context.thisStep();
    const { now } = this.context;
    this.endCompletion(level, step.until);
    // The manual does not say whether a clear counts as becoming empty.
    const isBusy = this.lateAdds(fifo, now) + this.lateRemoves(fifo, now) > 0;
    this.markStatusUncertain(fifo, isBusy ? LEVEL_BITS : FIFO_Empty, step);
    if (level.loss) fifo.fill(UNKNOWN_BYTE);
    if (level.loss && !this.canRecover(fifo)) return void (level.knownBytes = 0);
    if (level.loss) level.loss.until = step.until;
    this.levels[fifo.id] = Object.assign(new Level(), { lastUse: step });
  }

  /** A bit that is set for sure stays so. */
  private markStatusUncertain(fifo: Fifo, bits: number, moment: Moment): void {
    if (bits === 0) return;
    const { model, now } = this.context;
    const { status, join } = FIFO_REGISTERS[fifo.id];
    if (fifo.id !== FifoId.Media && (model.value[join] & JOIN_FIFO_STAT) === 0) return;
    const sure = model.value[status] & ~this.uncertain.bits[status] & ~this.pending.inFlux(status, now);
    this.uncertain.add(status, bits & ~sure, moment);
    this.onMayRaise(status, bits, moment);
  }

  private levelOf(fifo: Fifo): Level {
    return (this.levels[fifo.id] ??= new Level());
  }
}
