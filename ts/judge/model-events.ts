import { Change } from '../trace/trace.js';
import { ChipConfig } from '../spec/generated/bits.js';
import { In, Out, Reg } from '../spec/generated/slots.js';
import { REGISTER_IN_SLOT, SLOT_OF_INDEX } from '../spec/register-index.js';
import { getRegister } from '../spec/registers/index.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';
import type { ChipEvents } from '../model/choices.js';
import { Word } from '../model/cpu-bus/address-decoder.js';
import { FIFO_REGISTERS } from '../model/fifo/fifo-registers.js';
import type { Fifo } from '../model/fifo/fifo.js';
import { type JudgeContext } from './context.js';
import { INTERRUPT_SOURCES } from './interrupts.js';
import type { LevelCheck } from './levels.js';
import type { Losses } from './losses.js';
import { Moment } from './moment.js';
import type { Parts } from './parts.js';
import type { Races } from './races.js';

const IDE_RESULT = getRegister('IDE_RdRegValue_1').index;
const DMA_READERS = ['DMA0 data', 'DMA1 data'];

export interface EventParts extends Parts {
  readonly losses: Losses;
  readonly races: Races;
  readonly levels: LevelCheck;
}

/** Passes what the model does to the parts of the judge, most of it only once the step's changes are recorded. */
export class ModelEvents implements ChipEvents {
  /** How much of the model's trace has been recorded. */
  modelSeen = 0;
  isWriting = false;
  private readonly queued: (() => void)[] = [];
  /** By slot, the bits that the CPU wrote at this step. */
  private readonly written = new Uint8Array(CHIP_SIGNALS.outputs.slots);
  /** Open while an access is under way: an RTL may act at any time in it. */
  private access: Moment | undefined = undefined;
  private accesses = 0;
  private index = 0;
  private channel = -1;
  private lastWrite = '';

  constructor(
    private readonly context: JudgeContext,
    private readonly parts: EventParts,
  ) {}

  /** The span of the access under way, or of the write that takes effect at this step. */
  momentOfAccess(): Moment | undefined {
    const { now, ranges } = this.context;
    if (this.accesses > 0) return (this.access ??= new Moment('status', now, Infinity));
    if (this.lastWrite === '') return undefined;
    return new Moment('status', now, now + ranges.most.status, '', this.lastWrite);
  }

  afterThisStep(work: () => void): void {
    this.queued.push(work);
  }

  accessStarted(isWrite: boolean, address: number, channel: number): void {
    const { chip, now, inputs, model, ranges } = this.context;
    const { races, requests, fifos, dataBus, power, losses } = this.parts;
    const { mode } = chip.context;
    this.accesses++;
    this.index = chip.decoder.indexOf(address);
    this.channel = channel;
    if (channel >= 0) {
      const request = requests[channel];
      request.accessStarted();
      // The RTL's channel may not have started yet, and then it takes this for a register access.
      if (request.isAccessEarly) {
        request.lose();
        if (inputs.value[In.XCS] === 0 && !request.channel.usesAddresses)
          losses.loseAll('everything, after a DMA access before XDREQ');
      }
      const { fifo } = request.channel;
      if (request.loss || (fifos.isLost(fifo) && (isWrite || !fifos.isDataKnown(fifo)))) request.lose();
    } else {
      // The manual does not say what XDACK does to a channel that is stopped.
      const level = model.value[Reg.ChipConfig] & ChipConfig.DACK_Level ? 1 : 0;
      for (const { loss, channel: dma } of requests)
        if (inputs.value[In.XDACK0 + dma.number] === level && loss) losses.isAccessBroken = true;
    }
    if (
      power.isClockOpen(now) &&
      (channel >= 0 || (address & ~1) === Word.FIFO_Rd || address === Word.FIFO_ByteRd)
    )
      losses.isAccessBroken = true;
    if (isWrite) {
      this.isWriting = true;
      races.writeStartedAt = now;
      return;
    }

    const { read } = dataBus;
    const isCpuPort = mode.isClocked && ((address & ~1) === Word.FIFO_Rd || address === Word.FIFO_ByteRd);
    const fifo =
      channel >= 0 ? requests[channel].channel.fifo : isCpuPort ? chip.selector.cpuRead : undefined;
    const isLost = channel >= 0 && requests[channel].loss !== undefined;
    read.index = fifo ? -1 : this.index;
    read.reader = channel >= 0 ? DMA_READERS[channel] : 'FIFO_Rd';
    read.isByteWide = mode.is8Bit;
    read.isSwapped = mode.is8Bit || chip.decoder.swapsLanes(address);
    read.isOpen =
      isLost ||
      (fifo !== undefined && !fifos.isDataKnown(fifo)) ||
      now <= races.resetEndedAt + ranges.most.reset;
    read.lanes = mode.is8Bit ? 0x00ff : 0xffff;
    // With byte enables, a design may drive only the lanes that the CPU asks for.
    if (mode.bus === 'be16')
      read.lanes = (inputs.value[In.XWRH] ? 0 : 0xff00) | (inputs.value[In.XBEL] ? 0 : 0x00ff);
    dataBus.readStarted();
    if (!fifo && (mode.is8Bit ? this.index : this.index | 1) === IDE_RESULT) this.parts.ideRaces.resultRead();
  }

  /** The strobe of a read has risen. The model has not taken that step yet. */
  endRead(): void {
    const { losses, dataBus } = this.parts;
    if (losses.isAccessBroken) losses.loseAccess(false, this.index, this.channel);
    dataBus.readEnding();
  }

  accessEnded(isWrite: boolean): void {
    const { now, ranges } = this.context;
    const { losses } = this.parts;
    const { index, channel } = this;
    if (isWrite) this.isWriting = false;
    if (losses.isAccessBroken) this.queued.push(() => losses.loseAccess(isWrite, index, channel));
    if (--this.accesses > 0) return;
    losses.isAccessBroken = false;
    if (this.access) this.access.until = now + ranges.most.status;
    this.access = undefined;
  }

  registerWritten(index: number, byte: number, writable: number): void {
    const { races } = this.parts;
    const slot = SLOT_OF_INDEX[index];
    if (slot >= 0) this.lastWrite = REGISTER_IN_SLOT[slot].name;
    const bits = races.beforeWrite(index, byte, writable);
    if (slot < 0) return;
    this.written[slot] = bits;
    this.queued.push(() => {
      races.afterWrite(index, byte, writable);
      this.written[slot] = 0;
    });
  }

  statusRaised(status: Reg, bits: number): void {
    const before = this.context.model.value[status];
    this.queued.push(() => this.parts.statuses.raised(status, bits, before));
  }

  coreUpdated(register: Reg, bits: number): void {
    this.queued.push(() => this.parts.races.coreUpdated(register, bits));
  }

  fifoUsed(fifo: Fifo, added: number, removed: number, wasCleared: boolean, statusBits: number): void {
    const { fifos, races, statuses, pending } = this.parts;
    if (this.context.model.value[Out.core_reset] === 1) return;
    this.queued.push(() => {
      const { status } = FIFO_REGISTERS[fifo.id];
      if (statusBits !== 0)
        statuses.raised(
          status,
          statusBits,
          pending.latest(status, statusBits)?.at === this.context.now ? 0 : 0xff,
        );
      fifos.used(fifo, added, removed, wasCleared, statusBits);
      if (wasCleared) races.fifoCleared(fifo);
    });
  }

  wasReset(): void {
    const { now, ranges, inputs } = this.context;
    const { parts } = this;
    const until = now + ranges.most.status;
    if (this.access) this.access.until = until;
    this.access = undefined;
    this.accesses = 0;
    this.isWriting = parts.losses.isAccessBroken = false;
    if (parts.dataBus.isReading || parts.losses.isAllLost) parts.dataBus.excusedUntil = until;
    // A write of AllReset can be trusted no more than anything else.
    if (parts.losses.isAllLost && inputs.value[In.XRESET] === 0) {
      parts.losses.isAllLost = false;
      for (let slot = 0; slot < this.context.model.signals.slots; slot++)
        parts.pending.fade(slot, this.context.model.signals.mask(slot));
    }
    parts.pending.forgetProcesses();
    parts.uncertain.removeAll();
    for (const part of [parts.statuses, parts.power, parts.fifos, parts.counts, parts.races, parts.dataBus])
      part.reset();
    for (const request of parts.requests) request.recover();
  }

  /** Takes in the model's changes since the last call. */
  recordChanges(): void {
    const { trace } = this.context.model;
    const { pending, levels } = this.parts;
    const { words, length } = trace;
    const first = this.modelSeen;
    this.modelSeen = length;
    for (let at = first; at < length; at += Change.Size) {
      const slot = words[at + Change.Slot];
      if (slot === Out.CD) continue;
      if (pending.differs(slot, words[at + Change.Value]) & INTERRUPT_SOURCES[slot])
        levels.interruptSourceChanged();
      pending.record(
        slot,
        words[at + Change.Value],
        words[at + Change.Unknown],
        words[at + Change.Z],
        this.written[slot],
      );
    }
    for (let at = first; at < length; at += Change.Size) levels.changed(words[at + Change.Slot], false);
  }

  /** Once the changes of a step are recorded. */
  afterStep(): void {
    const { queued } = this;
    if (this.context.inputs.value[In.XRESET] === 0) this.parts.races.resetEndedAt = this.context.now;
    if (queued.length === 0) return;
    for (let i = 0; i < queued.length; i++) queued[i]();
    // Far quicker than setting its length.
    while (queued.length > 0) queued.pop();
    this.lastWrite = '';
  }
}
