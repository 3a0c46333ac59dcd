import { FifoId } from '../../spec/core-port.js';
import * as Bit from '../../spec/generated/bits.js';
import { In, Out, Reg } from '../../spec/generated/slots.js';
import type { BlockContext } from '../block.js';
import type { Lanes } from '../bytes.js';
import { readFifo, readLength, writeFifo } from '../fifo/bus-transfer.js';
import { Completion } from '../fifo/completion.js';
import { checkAgainstIde } from '../fifo/ide-port.js';
import { NO_FIFO, type PortSelector } from '../fifo/port-selector.js';
import { Stale } from '../register-file.js';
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
  need = 0;
  private readonly name: 'DMA0' | 'DMA1';
  private readonly config: Reg;
  private readonly control: Reg;
  private readonly remain: Reg;
  private readonly count: Reg;
  private readonly fifoControl: Reg;
  private burst = 0;
  private isPaused = false;
  /** It has something to do at the first edge without an access. */
  private awaitsRest = false;
  // The registers, as `configure` decoded them.
  fifo = NO_FIFO;
  isRunning = false;
  reads = false;
  private isLive = false;
  private runsFree = false;
  private burstBytes = 0;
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
    for (const part of ['Config', 'Count_HH', 'Count_HL', 'Count_LH', 'Count_LL'] as const) {
      registers.onWrite(`${name}_${part}`, (_, next) => {
        this.markStale();
        return next;
      });
    }
  }

  get isAcknowledged(): boolean {
    const { inputs, mode } = this.context;
    if (inputs.value[In.XDACK0 + this.number] !== this.acknowledgeLevel) return false;
    return (mode.config & Bit.ChipConfig.CS_Mode) === 0 || inputs.value[In.XCS] === 0;
  }

  /** Whether `tick` may have work. */
  get hasFollowUp(): boolean {
    return this.awaitsRest || this.completion.hasEnded;
  }

  reset(): void {
    this.burst = 0;
    this.isPaused = this.completion.hasEnded = false;
  }

  read(): number {
    const { fifo } = this;
    const { is8Bit } = this.context.mode;
    const length = readLength(fifo, this.room(true), is8Bit);
    this.account(length);
    return readFifo(fifo, length, is8Bit);
  }

  write(word: number, lanes: Lanes): void {
    this.account(writeFifo(this.fifo, word, lanes, this.room(false), this.context.mode.is8Bit));
  }

  /** Only while the chip is clocked. */
  tick(isAtRest: boolean): void {
    if (this.completion.hasEnded) {
      this.completion.tick(this.fifo, !this.reads);
      this.markStale();
    }
    if (!isAtRest || !this.awaitsRest) return;
    this.isPaused = false;
    this.markStale();
    if (this.isRunning && this.limit(1) === 0) this.end();
  }

  /** Takes up a change of its registers, of its Join or of the chip's mode. */
  configure(): void {
    const { registers, mode } = this.context;
    const config = registers.get(this.config);
    const control = registers.get(this.control);
    this.fifo = this.number === 0 ? this.selector.dma0 : this.selector.dma1;
    this.isRunning = (control & DMA_Running) !== 0;
    this.isLive = this.isRunning && (config & Bit.DMA0_Config.ActiveDMA) === 0 && mode.isClocked;
    this.usesAddresses = this.isLive && (config & Bit.DMA0_Config.DMA_Mode) !== 0;
    this.reads = (control & Dir) !== 0;
    this.runsFree = (config & Bit.DMA0_Config.FreeRun) !== 0;
    this.burstBytes = BURST_BYTES[config & Bit.DMA0_Config.ReqAssertCount];
    const level = mode.config & Bit.ChipConfig.DACK_Level ? 1 : 0;
    this.acknowledgeLevel = this.isLive && !this.usesAddresses ? level : -1;
    const servesEndpoint = this.fifo.id <= FifoId.EPc && (this.isRunning || this.completion.hasEnded);
    registers.update(this.fifoControl, Bit.DMA0_FIFO_Control.FIFO_Running, servesEndpoint ? 0xff : 0);
    this.refresh();
  }

  /** Works out the remain count and XDREQ, after its FIFO was used. */
  refresh(): void {
    const { registers, mode, pads } = this.context;
    const { fifo, burstBytes, isPaused } = this;
    const ready = this.reads ? fifo.count : fifo.free;
    const unit = burstBytes > 0 ? Math.max(1, burstBytes - this.burst) : mode.is8Bit ? 1 : 2;
    const need = (this.need = this.limit(unit));
    this.awaitsRest = isPaused || (this.isRunning && need === 0);
    registers.showWord(this.remain, ready);
    const requests = (this.isRequesting = this.isLive && !isPaused && need > 0 && ready >= need);
    const isActiveHigh = (mode.config & Bit.ChipConfig.DREQ_Level) !== 0;
    pads.drive(Out.XDREQ0 + this.number, requests === isActiveHigh ? 1 : 0, 0, 0);
  }

  private markStale(): void {
    this.context.registers.stale |= Stale.Dma0 << this.number;
  }

  /** As many of `bytes`, which are below 65,536, as the count has left. */
  private limit(bytes: number): number {
    const { value } = this.context.registers;
    const { count } = this;
    if (this.runsFree || (value[count] | value[count + 1]) !== 0) return bytes;
    return Math.min(bytes, (value[count + 2] << 8) | value[count + 3]);
  }

  private room(isRead: boolean): number {
    const { fifo, reads } = this;
    const use = isRead ? 'reads' : 'writes';
    const room = reads === isRead ? this.limit(reads ? fifo.count : fifo.free) : 0;
    if (room > 0) checkAgainstIde(this.context, fifo, use, this.name);
    else this.reportNoRoom(use, reads !== isRead);
    return room;
  }

  private reportNoRoom(use: string, goesAgainstDir: boolean): void {
    const cause = this.fifo === NO_FIFO ? 'with no FIFO joined' : 'unrequested';
    const detail = `the bus ${use} ${goesAgainstDir ? 'against Dir' : cause}`;
    this.context.rules.breach(RULES.dmaAccess, `${this.name}_Control`, detail);
  }

  private account(moved: number): void {
    const { registers } = this.context;
    const step = this.runsFree ? moved : -moved;
    const lowByte = registers.get(this.count + 3) + step;
    if (lowByte >> 8 === 0) {
      registers.show(this.count + 3, lowByte, 0);
    } else {
      const count = registers.getCount(this.count, 4) + step;
      if (count > 0xffff_ffff) registers.raise(Reg.CPU_IntStat, DMA0_CountUp << (2 * this.number));
      registers.setCount(this.count, 4, count | 0);
    }
    if (this.burstBytes > 0 && (this.burst += moved) >= this.burstBytes) {
      this.burst = 0;
      this.isPaused = true;
      this.markStale();
    }
  }

  private end(): void {
    const { registers } = this.context;
    registers.clearBits(this.control, DMA_Running);
    registers.raise(Reg.CPU_IntStat, DMA0_Cmp << (2 * this.number));
    this.completion.hasEnded = true;
  }

  private writeControl(written: number, next: number): number {
    const { registers } = this.context;
    this.markStale();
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
