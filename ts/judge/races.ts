import { CoreOp, FifoId } from '../spec/core-port.js';
import * as Bit from '../spec/generated/bits.js';
import { In, Reg } from '../spec/generated/slots.js';
import { REGISTER_IN_SLOT, SLOT_OF_INDEX } from '../spec/register-index.js';
import { getRegister } from '../spec/registers/index.js';
import { CLEARED_BY_1, COMMANDS, STORED } from '../model/cpu-bus/access-tables.js';
import { FIFO_REGISTERS, Port } from '../model/fifo/fifo-registers.js';
import type { Fifo } from '../model/fifo/fifo.js';
import type { JudgeContext } from './context.js';
import { topOf } from './counts.js';
import { LONG_PAST, Moment } from './moment.js';
import type { Parts } from './parts.js';
import type { Effect } from './pending-changes.js';

const { DMA_Go, DMA_Stop, DMA_Running } = Bit.DMA0_Control;
const FORCED = Bit.D_EPaControl.ForceNAK | Bit.D_EPaControl.ForceSTALL;
const ENDPOINT_CONTROLS = [
  Reg.D_EP0ControlIN,
  Reg.D_EP0ControlOUT,
  Reg.D_EPaControl,
  Reg.D_EPbControl,
  Reg.D_EPcControl,
];
const FIFO_OF_JOIN = new Map(FIFO_REGISTERS.map(({ join }, id) => [join, id]));
const CLEAR_ALL_JOINS = new Map([
  [Reg.D_ClrAllEPnJoin, 'device'],
  [Reg.H_ClrAllCHnJoin, 'host'],
  [Reg.ClrAllMediaFIFO_Join, 'media'],
]);
const RAM_READ_SLOTS = [Reg.RAM_RdAdrs_H, Reg.RAM_RdAdrs_L, Reg.RAM_RdControl, Reg.RAM_RdCount];
const RAM_RESULT: readonly Effect[] = Array.from({ length: 32 }, (_, at) => ({
  slot: Reg.RAM_Rd_00 + at,
  bits: 0xff,
}));
const RAM_READ: readonly Effect[] = [
  ...RAM_READ_SLOTS.map((slot) => ({
    slot,
    bits: 0xff,
    clearedAtEnd: slot === Reg.RAM_RdControl ? 0xff : 0,
  })),
  { slot: Reg.CPU_IntStat, bits: Bit.CPU_IntStat.RAM_RdCmp, setAtEnd: Bit.CPU_IntStat.RAM_RdCmp },
  ...RAM_RESULT,
];
const FIFO_WRITE_PORT = getRegister('FIFO_Wr_0').index;

/** Finds the CPU's writes whose outcome depends on the RTL's latencies, and leaves open just what they can touch. */
export class Races {
  /** When the write under way, or the last one, began. */
  writeStartedAt = -Infinity;
  resetEndedAt = -Infinity;
  private ramRead = LONG_PAST;
  /** By slot, when the CPU and the core last changed it, and the core's bits. */
  private readonly cpuWrites = new Map<number, number>();
  private readonly coreUpdates = new Map<number, { at: number; bits: number }>();
  private coreDataAt = -Infinity;
  private cpuPush: { fifo: Fifo; at: number } | undefined = undefined;
  private corePush: { fifo: Fifo; at: number } | undefined = undefined;
  private readonly clearedAt = new Map<Fifo, number>();
  /** When `core_busy` or ProtectEP0 last changed, and the race that lasts until no transaction is under way. */
  private locksChangedAt = -Infinity;
  private heldBack: Moment | undefined = undefined;

  constructor(
    private readonly context: JudgeContext,
    private readonly parts: Parts,
  ) {}

  reset(): void {
    this.ramRead = LONG_PAST;
    this.heldBack = undefined;
    this.resetEndedAt = this.context.now;
  }

  /** Before a register takes a byte. Returns the bits that the next read must show as written. */
  beforeWrite(index: number, byte: number, writable: number): number {
    const { context, parts } = this;
    const slot = SLOT_OF_INDEX[index];
    const open = parts.power.openToWrites(index, this.writeStartedAt);
    if (
      open &
      (COMMANDS[index] | (REGISTER_IN_SLOT[slot]?.masks.go ?? 0)) &
      ~CLEARED_BY_1[index] &
      (slot < 0 ? 0xff : byte)
    ) {
      parts.losses.loseAll('everything, after a command during a power transition');
    }
    if (writable === 0) return 0;
    parts.ideRaces.written(index, byte);
    if ((index & ~1) === FIFO_WRITE_PORT) this.fifoWritten(context.chip.selector.cpuWrite);
    if (slot < 0) return 0;
    if (slot === Reg.PM_Control_0 && byte !== 0 && !context.chip.power.isMoving) parts.power.requested();
    else if (slot === Reg.DMA0_Control || slot === Reg.DMA1_Control) this.dmaControl(slot, byte);
    else if (RAM_READ_SLOTS.includes(slot)) this.ramReadWritten(slot, byte);
    else if (
      slot >= Reg.WakeupTim_H &&
      slot <= Reg.WakeupTim_L &&
      context.chip.power.isMoving &&
      byte !== context.model.value[slot]
    )
      parts.losses.loseAll('everything, after WakeupTim changed during a power transition');
    return (STORED[index] | (byte & CLEARED_BY_1[index])) & writable;
  }

  /** After the step in which a register took a byte. */
  afterWrite(index: number, byte: number, writable: number): void {
    const { context, parts, writeStartedAt: since } = this;
    const { uncertain, pending, statuses, power } = parts;
    const slot = SLOT_OF_INDEX[index];
    if (slot < 0) return;
    const stored = STORED[index] & writable;
    const cleared = byte & CLEARED_BY_1[index] & writable;
    uncertain.remove(slot, uncertain.settledSince(slot, stored, since));
    if (cleared !== 0) statuses.cleared(slot, cleared, since);
    pending.closeForReads(slot, stored | cleared);
    if (topOf(slot) >= 0) parts.counts.written(topOf(slot));

    const touched = STORED[index] | (byte & CLEARED_BY_1[index]);
    const open = power.openToWrites(index, since) & touched;
    if (open !== 0) uncertain.add(slot, open, power.moment);
    if (since <= this.resetEndedAt + context.ranges.most.reset) uncertain.add(slot, touched);
    if (writable === 0) return;
    if (FIFO_OF_JOIN.has(slot)) this.joinWritten([FIFO_OF_JOIN.get(slot)!]);
    else if (CLEAR_ALL_JOINS.has(slot))
      this.joinWritten(
        FIFO_REGISTERS.flatMap(({ group }, id) => (group === CLEAR_ALL_JOINS.get(slot) ? id : [])),
      );
    else if (slot === Reg.HostDeviceSel && pending.latest(slot, 1)?.at === context.now)
      this.joinWritten(FIFO_REGISTERS.map((_, id) => id));
    for (const target of slot === Reg.D_EPnControl ? ENDPOINT_CONTROLS : [slot]) this.raceWithCore(target);
  }

  /** After the step in which the core changed a register. */
  coreUpdated(slot: number, bits: number): void {
    const { now, ranges } = this.context;
    const racing = bits & ~REGISTER_IN_SLOT[slot].masks.w1c;
    const last = this.coreUpdates.get(slot);
    this.coreUpdates.set(slot, {
      at: now,
      bits: racing | (last && last.at >= this.writeStartedAt ? last.bits : 0),
    });
    if (now - (this.cpuWrites.get(slot) ?? -Infinity) <= ranges.most.write)
      this.parts.uncertain.add(slot, racing);
    if (slot === Reg.D_SETUP_Control) this.locksChanged();
  }

  /** `core_busy` or ProtectEP0 has changed, which decide what a write of ForceNAK does. */
  locksChanged(): void {
    const { now, ranges, inputs } = this.context;
    this.locksChangedAt = now;
    for (const slot of ENDPOINT_CONTROLS)
      if (now - (this.cpuWrites.get(slot) ?? -Infinity) <= ranges.most.write) this.markForcedUncertain(slot);
    if (this.heldBack && inputs.value[In.core_busy] === 0) {
      this.heldBack.until = now + ranges.most.status;
      this.heldBack = undefined;
    }
  }

  /** The core is moving data at this step. */
  coreMovesData(): void {
    const { now, ranges, inputs, chip } = this.context;
    const fifo = chip.bank.fifos[inputs.value[In.core_fifo]];
    this.coreDataAt = now;
    if (fifo && now - (this.clearedAt.get(fifo) ?? -Infinity) <= ranges.most.write)
      this.parts.fifos.lose(fifo);
    if (fifo && [CoreOp.Push, CoreOp.CommitPushes].includes(inputs.value[In.core_op])) {
      this.corePush = { fifo, at: now };
      if (this.cpuPush?.fifo === fifo && now - this.cpuPush.at <= ranges.most.write)
        this.parts.fifos.lose(fifo);
    }
    if (this.ramRead.isUndecided(now)) this.markUncertain(RAM_RESULT, this.ramRead);
  }

  /** After the step in which a FIFO was cleared. */
  fifoCleared(fifo: Fifo): void {
    const { now, inputs, model } = this.context;
    const { ide, fifos } = this.parts;
    this.clearedAt.set(fifo, now);
    if (this.coreDataAt >= this.writeStartedAt && inputs.value[In.core_fifo] === fifo.id) fifos.lose(fifo);
    // How much the IDE master had taken from it, or had still to put in, is its own affair.
    const isIdeActive =
      fifo.ports & Port.Ide &&
      ide.activity.until >= now &&
      model.value[Reg.IDE_Control] & Bit.IDE_Control.IDE_Go;
    if (isIdeActive) ide.losses.loseTransfer();
    else if (fifo.ports & Port.Ide && !ide.isWrite && ide.mayStillFill) fifos.lose(fifo);
  }

  /** VBUS_B or VBUSFLG_A has changed. */
  portPinChanged(lastChangedAt: number): void {
    const { now } = this.context;
    // A synchroniser may miss a short pulse; and one that a reset has just released may take a level for an edge.
    if (now - lastChangedAt < 2 || now <= this.resetEndedAt + this.context.ranges.most.reset)
      this.markPortStatusesUncertain();
  }

  markPortStatusesUncertain(): void {
    this.parts.uncertain.add(Reg.DeviceIntStat, Bit.DeviceIntStat.VBUS_Changed);
    this.parts.uncertain.add(Reg.HostIntStat, Bit.HostIntStat.VBUS_Err);
  }

  /** With two writers at once, the order of the bytes is open. */
  private fifoWritten(fifo: Fifo): void {
    const { fifos, ide } = this.parts;
    fifos.loseDataIfLost(fifo);
    if (fifo.ports & Port.Ide && ide.transfer.isRunning && !ide.isWrite) ide.losses.loseTransfer();
    this.cpuPush = { fifo, at: this.context.now };
    if (this.corePush?.fifo === fifo && this.corePush.at >= this.writeStartedAt) fifos.lose(fifo);
  }

  private raceWithCore(slot: number): void {
    const last = this.coreUpdates.get(slot);
    this.cpuWrites.set(slot, this.context.now);
    if (last && last.at >= this.writeStartedAt) this.parts.uncertain.add(slot, last.bits);
    if (this.locksChangedAt >= this.writeStartedAt && ENDPOINT_CONTROLS.includes(slot))
      this.markForcedUncertain(slot);
  }

  private markForcedUncertain(slot: number): void {
    const { now, inputs } = this.context;
    if (inputs.value[In.core_busy] !== 0) this.heldBack ??= new Moment('status', now, Infinity);
    this.parts.uncertain.add(slot, FORCED, this.heldBack);
  }

  private dmaControl(slot: number, byte: number): void {
    const { pending, requests, uncertain } = this.parts;
    const request = requests[slot === Reg.DMA0_Control ? 0 : 1];
    const { isRunning, number } = request.channel;
    if (byte & DMA_Stop) return request.recover();
    const isEndUnseen = pending
      .openToReads(slot, this.writeStartedAt)
      .some((change) => change.forReads & change.value & DMA_Running);
    const count = Reg[`DMA${number}_Count_HH`];
    const isCountOpen =
      (byte & Bit.DMA0_Control.CounterClr) === 0 &&
      [0, 1, 2, 3].some((at) => uncertain.bits[count + at] !== 0);
    if (byte & DMA_Go && !isRunning && (isEndUnseen || isCountOpen)) request.lose();
    else if (byte & Bit.DMA0_Control.CounterClr && !isRunning && !request.loss)
      for (const at of [0, 1, 2, 3]) uncertain.remove(count + at, 0xff);
  }

  private joinWritten(ids: readonly FifoId[]): void {
    const { chip, model } = this.context;
    const { fifos, counts, ide, requests } = this.parts;
    for (const id of ids) fifos.joinWritten(chip.bank.fifos[id]);
    if (ide.joined !== chip.selector.ide) {
      const hasMoved = ide.transfer.isWrite || ide.hasMovedWords;
      if (
        ide.activity.until >= this.context.now &&
        ide.transfer.isRunning &&
        hasMoved &&
        ide.joined.size > 0
      ) {
        fifos.lose(ide.joined);
        ide.losses.loseTransfer();
      }
      ide.joined = chip.selector.ide;
      if (ide.isTransferLost) fifos.lose(ide.joined);
    }
    for (const { loss, channel } of requests) {
      if (!loss) continue;
      for (const id of ids)
        this.parts.uncertain.add(FIFO_REGISTERS[id].join, Port.Dma0 << channel.number, loss);
      fifos.lose(channel.fifo);
    }
    if (!counts.areJoinsOpen) return;
    const otherMap = chip.context.mode.isHost ? 'device' : 'host';
    const joins = FIFO_REGISTERS.flatMap(({ join, group }) =>
      group === otherMap ? [] : model.value[join] & Port.All,
    );
    counts.areJoinsOpen = joins.some((join) => join !== 0);
    if (counts.areJoinsOpen) for (const fifo of chip.bank.fifos) if (fifo.ports !== 0) fifos.lose(fifo);
  }

  private ramReadWritten(slot: number, byte: number): void {
    const { now, ranges } = this.context;
    const until = now + ranges.most.write + 9 * ranges.most['ram-read'] + ranges.most.status;
    if (this.ramRead.isUndecided(now))
      return this.markUncertain(RAM_READ, new Moment('ram-read', now, until));
    if (slot !== Reg.RAM_RdControl || byte === 0) return;
    const moment = (this.ramRead = new Moment('ram-read', now, until, 'after the write of RAM_RdControl'));
    moment.measure = (seenAt) => ['ram-read', (seenAt - now) / 9];
    this.parts.pending.attribute(moment, RAM_READ);
    const isOpen =
      RAM_READ_SLOTS.some((one) => this.parts.uncertain.bits[one] !== 0) ||
      this.context.chip.bank.fifos.some((fifo) => this.parts.fifos.isLost(fifo));
    if (isOpen || this.coreDataAt >= this.writeStartedAt)
      this.markUncertain(isOpen ? RAM_READ : RAM_RESULT, moment);
  }

  private markUncertain(effects: readonly Effect[], moment: Moment): void {
    for (const { slot, bits } of effects)
      this.parts.uncertain.add(slot, bits & REGISTER_IN_SLOT[slot].masks.defined, moment);
  }
}
