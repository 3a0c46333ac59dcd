import { IDE_Config_0, IDE_Config_1, IDE_Control, IDE_IntStat } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { RuleLog } from '../../spec/rules.js';
import type { BlockContext, IdeFifoPort } from '../block.js';
import type { RegisterFile } from '../register-file.js';
import { IDE_RULES } from './rules.js';
import { Job, type Sequencer } from './sequencer.js';

/** IDE_Config_0[1:0]. */
export enum Mode {
  Pio,
  Multiword,
  Prohibited,
  Ultra,
}

export const MODE_BITS = IDE_Config_0.Ultra | IDE_Config_0.DMA;

/** A transfer from IDE_Go to IDE_Cmp: its count, and the words on their way between the bus and the FIFO. */
export class Transfer {
  isRunning = false;
  mode = Mode.Pio;
  isWrite = false;
  /** Whether words were still owed, and how many the buffer held, before this edge. */
  hasWordsLeft = false;
  bufferLevelBefore = 0;
  /** An Ultra DMA write has popped `prefetchedWord`, and not sent it yet. */
  hasPrefetchedWord = false;
  prefetchedWord = 0;
  private isGoSet = false;
  /** The bytes still owed on the cable, and the words in the buffer. */
  count = 0;
  bufferLevel = 0;
  /** Whether a write takes its words from the FIFO as early as it can, and not one for each strobe. */
  prefetches = false;
  private readonly buffer: Int32Array;
  private oldest = 0;
  private readonly registers: RegisterFile;
  private readonly rules: RuleLog;

  constructor(
    { registers, rules, choices }: BlockContext,
    private readonly fifo: IdeFifoPort,
    private readonly bus: Sequencer,
  ) {
    this.registers = registers;
    this.rules = rules;
    this.buffer = new Int32Array(choices.ideBufferWords);
    registers.onWrite('IDE_Config_0', (_, next) => this.lockMode(next));
  }

  /** Whether the FIFO's side could move a word, before this edge. */
  get isReady(): boolean {
    if (this.isWrite) return this.hasPrefetchedWord || this.fifo.count >= 2;
    return this.bufferLevelBefore === 0 && this.fifo.free >= 2;
  }

  /** Picks up what the CPU wrote. */
  reload(): void {
    const { registers } = this;
    this.isGoSet = (registers.get(Reg.IDE_Control) & IDE_Control.IDE_Go) !== 0;
    this.count = registers.getCount(Reg.IDE_Count_H, 3);
  }

  discard(): void {
    this.isRunning = this.hasPrefetchedWord = false;
    this.bufferLevel = 0;
  }

  /** Records the state before this edge, which is what the cable's side acts on. */
  sampleState(): void {
    this.hasWordsLeft = this.isRunning && this.isGoSet && this.count !== 0;
    this.bufferLevelBefore = this.bufferLevel;
  }

  /** Starts, aborts or completes the transfer, or moves a word between the buffer and the FIFO. */
  advance(): void {
    const { isGoSet, bus } = this;
    if (!this.isRunning) {
      if (!isGoSet || bus.job === Job.Dma) return;
      this.start();
    } else if (!isGoSet) {
      this.discard();
    } else if (this.isDone) {
      this.complete();
    } else if (!(this.isWrite ? this.prefetch() : this.drain())) {
      return;
    }
    bus.needsNextStep = true;
  }

  /** Every word has crossed the cable and left the buffer, and the bus is free. */
  get isDone(): boolean {
    return this.isRunning && this.count === 0 && this.bufferLevel === 0 && this.bus.job !== Job.Dma;
  }

  get isBufferFull(): boolean {
    return this.bufferLevelBefore === this.buffer.length;
  }

  /** A word has come from the drive. */
  receiveWord(word: number): void {
    if (!this.hasWordsLeft) return;
    if (this.isBufferFull) {
      return this.rules.breach(IDE_RULES.overrun, 'HIORDY', 'A word came with the buffer full, and is lost.');
    }
    this.enqueue(this.bus.swap(word));
    this.countWord();
  }

  /** The next word for the drive, in the order of HDD. */
  pop(): number {
    return this.bus.swap(this.prefetches ? this.dequeue() : this.fifo.pop());
  }

  private drain(): boolean {
    if (this.bufferLevel === 0 || this.fifo.free < 2) return false;
    this.fifo.push(this.dequeue());
    return true;
  }

  private prefetch(): boolean {
    const isWanted =
      this.prefetches && this.bufferLevel < this.buffer.length && 2 * this.bufferLevel < this.count;
    if (!isWanted || this.fifo.count < 2) return false;
    this.enqueue(this.fifo.pop());
    return true;
  }

  private enqueue(word: number): void {
    this.buffer[(this.oldest + this.bufferLevel++) % this.buffer.length] = word;
  }

  private dequeue(): number {
    const word = this.buffer[this.oldest];
    this.oldest = (this.oldest + 1) % this.buffer.length;
    this.bufferLevel--;
    return word;
  }

  countWord(): void {
    this.count -= 2;
    this.registers.addToCount(Reg.IDE_Count_H, 3, -2);
    this.bus.needsNextStep = true;
  }

  /** Ultra and DMA cannot be rewritten during a transfer (§7.4.113). */
  private lockMode(next: number): number {
    const { registers } = this;
    const changed = (next ^ registers.get(Reg.IDE_Config_0)) & MODE_BITS;
    if (changed === 0 || (registers.before(Reg.IDE_Control) & IDE_Control.IDE_Go) === 0) return next;
    this.rules.breach(
      IDE_RULES.modeChange,
      'IDE_Config_0',
      'Another mode was written while IDE_Go was 1, and is lost.',
    );
    return next ^ changed;
  }

  private start(): void {
    const { registers, rules } = this;
    const mode: Mode = registers.get(Reg.IDE_Config_0) & MODE_BITS;
    if (mode === Mode.Prohibited) {
      rules.breach(IDE_RULES.prohibitedMode, 'IDE_Config_0', 'IDE_Go was set with Ultra 1 and DMA 0.');
    }
    if (mode === Mode.Prohibited || this.count === 0) return this.clearGo();
    if ((this.bus.config & IDE_Config_1.ActiveIDE) === 0) {
      rules.breach(IDE_RULES.inactive, 'IDE_Control', 'IDE_Go was set with ActiveIDE 0.');
    }
    this.isRunning = true;
    this.mode = mode;
    this.isWrite = (registers.get(Reg.IDE_Control) & IDE_Control.Dir) !== 0;
  }

  complete(): void {
    this.discard();
    this.clearGo();
    this.registers.raise(Reg.IDE_IntStat, IDE_IntStat.IDE_Cmp);
    this.fifo.complete();
  }

  private clearGo(): void {
    this.isGoSet = false;
    this.registers.clearBits(Reg.IDE_Control, IDE_Control.IDE_Go);
  }
}
