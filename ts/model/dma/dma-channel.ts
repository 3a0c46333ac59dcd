import { FifoId } from '../../spec/core-port.js';
import * as Bit from '../../spec/generated/bits.js';
import { In, Out, Reg } from '../../spec/generated/slots.js';
import type { BlockContext } from '../block.js';
import type { Lanes } from '../bytes.js';
import { readFifo, readLength, writeFifo } from '../fifo/bus-transfer.js';
import { Completion } from '../fifo/completion.js';
import { checkAgainstIde } from '../fifo/ide-port.js';
import { NO_FIFO, type PortSelector } from '../fifo/port-selector.js';
import { RULES } from '../rules.js';

const { DMA_Running, CounterClr, Dir, DMA_Stop, DMA_Go } = Bit.DMA0_Control;
const { DMA0_Cmp, DMA0_CountUp } = Bit.CPU_IntStat;
const BURST_BYTES = [0, 16, 32, 64];

/** One DMA channel between the CPU bus and a FIFO (§6.7.3.2). */
export class DmaChannel {
  /** Running, enabled and clocked, and reached through its data ports. */
  usesAddresses = false;
  readonly completion: Completion;
  /** Whether XDREQ is asserted, and the bytes of data or room that it needs. */
  isRequesting = false;
  bytesNeeded = 0;
  private readonly name: 'DMA0' | 'DMA1';
  private readonly config: Reg;
  private readonly control: Reg;
  private readonly remain: Reg;
  private readonly count: Reg;
  private readonly fifoControl: Reg;
  /** The bytes moved since XDREQ last paused for ReqAssertCount. */
  private bytesInBurst = 0;
  private isBetweenBursts = false;
  /** A burst or the count is used up, which takes effect once the access is over. */
  private waitsForAccessEnd = false;
  /** The transfer has ended, and its FIFO has not been empty since (§7.5.81). */
  private isDraining = false;
  // The registers, as `configure` decoded them.
  fifo = NO_FIFO;
  isRunning = false;
  reads = false;
  private isActive = false;
  private runsFree = false;
  private burstSize = 0;
  /** The level of XDACK that selects it; -1 if none does. */
  private acknowledgeLevel = -1;

  constructor(
    private readonly context: BlockContext,
    private readonly selector: PortSelector,
    readonly number: 0 | 1,
  ) {
    const { registers } = context;
    const name = (this.name = `DMA${number}` as const);
    this.config = Reg[`${name}_Config`];
    this.control = Reg[`${name}_Control`];
    this.remain = Reg[`${name}_Remain_H`];
    this.count = Reg[`${name}_Count_HH`];
    this.fifoControl = Reg[`${name}_FIFO_Control`];
    this.completion = new Completion(registers, Bit.D_FIFO_IntStat.FIFO0_Cmp << number, 0);
    registers.onWrite(`${name}_Control`, (written, next) => this.writeControl(written, next));
  }

  get isAcknowledged(): boolean {
    const { inputs, mode } = this.context;
    if (inputs.value[In.XDACK0 + this.number] !== this.acknowledgeLevel) return false;
    return (mode.config & Bit.ChipConfig.CS_Mode) === 0 || inputs.value[In.XCS] === 0;
  }

  /** Whether `tick` may have work. */
  get hasDeferredWork(): boolean {
    return (
      this.waitsForAccessEnd ||
      this.completion.isDue(this.fifo, !this.reads) ||
      (this.isDraining && this.fifo.count === 0)
    );
  }

  reset(): void {
    this.bytesInBurst = 0;
    this.isBetweenBursts = this.isDraining = this.completion.isPending = false;
  }

  read(): number {
    const { fifo } = this;
    const { is8Bit } = this.context.mode;
    const length = readLength(fifo, this.room(true), is8Bit);
    this.countBytes(length);
    return readFifo(fifo, length, is8Bit);
  }

  write(word: number, lanes: Lanes): void {
    this.countBytes(writeFifo(this.fifo, word, lanes, this.room(false), this.context.mode.is8Bit));
  }

  /** One clocked edge. `isBusIdle` if it has no access under way. Returns whether `configure` must follow. */
  tick(isBusIdle: boolean): boolean {
    if (this.completion.isPending) this.completion.tick(this.fifo, !this.reads);
    const hasDrained = this.isDraining && this.fifo.count === 0;
    if (hasDrained) this.isDraining = false;
    if (!isBusIdle || !this.waitsForAccessEnd) return hasDrained;
    this.isBetweenBursts = false;
    if (this.isRunning && this.withinCount(1) === 0) this.end();
    return true;
  }

  /** Takes up a change of its registers, of its Join or of the chip's mode. */
  configure(): void {
    const { registers, mode } = this.context;
    const config = registers.get(this.config);
    const control = registers.get(this.control);
    this.fifo = this.number === 0 ? this.selector.dma0 : this.selector.dma1;
    this.isRunning = (control & DMA_Running) !== 0;
    this.isActive = this.isRunning && (config & Bit.DMA0_Config.ActiveDMA) === 0 && mode.isClocked;
    this.usesAddresses = this.isActive && (config & Bit.DMA0_Config.DMA_Mode) !== 0;
    this.reads = (control & Dir) !== 0;
    this.runsFree = (config & Bit.DMA0_Config.FreeRun) !== 0;
    this.burstSize = BURST_BYTES[config & Bit.DMA0_Config.ReqAssertCount];
    const level = mode.config & Bit.ChipConfig.DACK_Level ? 1 : 0;
    this.acknowledgeLevel = this.isActive && !this.usesAddresses ? level : -1;
    const servesEndpoint = this.fifo.id <= FifoId.EPc && (this.isRunning || this.isDraining);
    registers.update(this.fifoControl, Bit.DMA0_FIFO_Control.FIFO_Running, servesEndpoint ? 0xff : 0);
    this.refresh();
  }

  /** Works out the remain count and XDREQ, after its FIFO was used (Table 6.63). */
  refresh(): void {
    const { registers, mode, pads } = this.context;
    const { fifo, burstSize, isBetweenBursts } = this;
    const ready = this.reads ? fifo.count : fifo.free;
    const bytesPerRequest = burstSize > 0 ? Math.max(1, burstSize - this.bytesInBurst) : mode.is8Bit ? 1 : 2;
    const bytesNeeded = (this.bytesNeeded = this.withinCount(bytesPerRequest));
    this.waitsForAccessEnd = isBetweenBursts || (this.isRunning && bytesNeeded === 0);
    registers.setOutputWord(this.remain, ready);
    const requests = (this.isRequesting =
      this.isActive && !isBetweenBursts && bytesNeeded > 0 && ready >= bytesNeeded);
    const isActiveHigh = (mode.config & Bit.ChipConfig.DREQ_Level) !== 0;
    pads.drive(Out.XDREQ0 + this.number, requests === isActiveHigh ? 1 : 0, 0, 0);
  }

  /** As many of `bytes` as may still move: in count mode, no more than the count. */
  private withinCount(bytes: number): number {
    return this.runsFree ? bytes : this.context.registers.countUpTo(this.count, bytes);
  }

  /** The bytes that an access may move. With none, it is a breach. */
  private room(isRead: boolean): number {
    const { fifo, reads } = this;
    const use = isRead ? 'reads' : 'writes';
    const room = reads === isRead ? this.withinCount(reads ? fifo.count : fifo.free) : 0;
    if (room > 0) checkAgainstIde(this.context, fifo, use, this.name);
    else this.reportNoRoom(use, reads !== isRead);
    return room;
  }

  private reportNoRoom(use: string, goesAgainstDir: boolean): void {
    const cause = this.fifo === NO_FIFO ? 'with no FIFO joined' : 'unrequested';
    const detail = `the bus ${use} ${goesAgainstDir ? 'against Dir' : cause}`;
    this.context.rules.breach(RULES.dmaAccess, `${this.name}_Control`, detail);
  }

  /** The count falls by the bytes moved, or rises with FreeRun, and XDREQ pauses after each burst (§7.4.82, §7.4.88). */
  private countBytes(moved: number): void {
    const { registers } = this.context;
    if (moved === 0) return;
    const hasOverflowed = registers.addToCount(this.count, 4, this.runsFree ? moved : -moved);
    if (hasOverflowed) registers.raise(Reg.CPU_IntStat, DMA0_CountUp << (2 * this.number));
    if (this.burstSize === 0) return;
    this.bytesInBurst += moved;
    if (this.bytesInBurst < this.burstSize) return;
    this.bytesInBurst = 0;
    this.isBetweenBursts = true;
  }

  private end(): void {
    const { registers } = this.context;
    registers.clearBits(this.control, DMA_Running);
    registers.raise(Reg.CPU_IntStat, DMA0_Cmp << (2 * this.number));
    this.isDraining = this.completion.isPending = true;
  }

  /** While it runs, only DMA_Stop counts (§7.4.83). */
  private writeControl(written: number, next: number): number {
    const { registers } = this.context;
    if (registers.before(this.control) & DMA_Running) {
      if ((written & DMA_Stop) === 0) return next;
      this.end();
      return next & ~DMA_Running;
    }
    if (written & CounterClr) registers.setCount(this.count, 4, 0);
    if ((written & (DMA_Go | DMA_Stop)) !== DMA_Go) return next;
    this.reset();
    return next | DMA_Running;
  }
}
