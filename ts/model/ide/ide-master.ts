import { IDLE } from '../../trace/clocked.js';
import type { Wires } from '../../trace/wires.js';
import { IDE_Config_1, IDE_Status } from '../../spec/generated/bits.js';
import { In, Reg } from '../../spec/generated/slots.js';
import type { RuleLog } from '../../spec/rules.js';
import type { Block, BlockContext, IdeFifoPort } from '../block.js';
import type { RegisterFile } from '../register-file.js';
import { IdePins } from './ide-pins.js';
import { BUS_RESET_BITS, Note, Notes } from './notes.js';
import { IDE_RULES } from './rules.js';
import { DATA_REGISTER, Job, Sequencer, State } from './sequencer.js';
import { StrobedCycles } from './strobed-cycles.js';
import { TaskFile } from './task-file.js';
import { Mode, Transfer } from './transfer.js';
import { UltraDma } from './ultra-dma.js';

/** The inputs whose changes the master has to see. HDD is only ever sampled. */
export const IDE_INPUTS: readonly In[] = [In.HDMARQ, In.HIORDY, In.HINTRQ, In.XHDASP, In.XHPDIAG];

const SHORT_RESET_CYCLES = 3_000;
const LONG_RESET_CYCLES = 24_000;
const ACTIVE_LOW_LINES = IDE_Status.PDIAG | IDE_Status.DASP;

/** Gathers one word of each input where IDE_Status shows it. */
function statusBits(words: Int32Array): number {
  return (
    (words[In.HDMARQ] << 7) |
    (words[In.HINTRQ] << 5) |
    (words[In.HIORDY] << 4) |
    (words[In.XHPDIAG] << 1) |
    words[In.XHDASP]
  );
}

/** The IDE master (§6.8), step by step as docs/timing/ide.md has it. */
export class IdeMaster implements Block {
  private readonly inputs: Wires;
  private readonly registers: RegisterFile;
  private readonly rules: RuleLog;
  private readonly notes: Notes;
  private readonly bus: Sequencer;
  private readonly transfer: Transfer;
  private readonly taskFile: TaskFile;
  private readonly strobed: StrobedCycles;
  private readonly ultra: UltraDma;
  private isResettingBus = false;
  private busResetEnd = 0;
  /** The floating lines already reported, so that each is a breach once and not at every step. */
  private reportedLines = 0;

  constructor(context: BlockContext, fifo: IdeFifoPort) {
    ({ inputs: this.inputs, registers: this.registers, rules: this.rules } = context);
    this.notes = new Notes(this.registers);
    this.bus = new Sequencer(new IdePins(context));
    this.transfer = new Transfer(context, fifo, this.bus);
    this.taskFile = new TaskFile(context, this.bus);
    this.strobed = new StrobedCycles(this.registers, this.bus, this.transfer, this.taskFile);
    this.ultra = new UltraDma(this.registers, this.bus, this.transfer);
  }

  reset(): void {
    this.notes.reset();
    this.bus.pins.reset();
    this.bus.idle();
    this.bus.lines = this.reportedLines = 0;
    this.transfer.drop();
    this.taskFile.reset();
    this.isResettingBus = false;
  }

  tick(time: number): number {
    const { bus } = this;
    const { ack } = bus.pins;
    const notes = this.notes.turnOver();
    bus.now = time;
    bus.isStirred = false;
    if (notes !== 0) this.takeNotes(notes);
    if (this.isResettingBus && time >= this.busResetEnd) this.setBusReset(false);
    this.sampleLines();
    const isClearing = (notes & Note.Clear) !== 0;
    if (isClearing) this.taskFile.forgetAutoStatus();
    if (isClearing && !this.isWindingDown) {
      this.clear();
    } else {
      this.transfer.step();
      this.stepSequencer();
    }
    if (bus.lines & ~bus.linesBefore & IDE_Status.INTRQ && bus.options & IDE_Config_1.ActiveIDE) {
      this.taskFile.noticeInterrupt(isClearing);
    }
    // IDE_Status shows XHDMACK a step late, and some rows look at two samples of a line.
    if (bus.isStirred || bus.pins.ack !== ack || bus.lines !== bus.linesBefore) return 1;
    if (this.notes.areWaiting) return 1;
    const delay = bus.dueAt > time ? bus.dueAt - time : IDLE;
    return this.isResettingBus ? Math.min(delay, this.busResetEnd - time) : delay;
  }

  private takeNotes(notes: number): void {
    const { bus } = this;
    bus.options = this.registers.get(Reg.IDE_Config_1);
    bus.pins.enable((bus.options & IDE_Config_1.ActiveIDE) !== 0);
    if (notes & (Note.ShortReset | Note.LongReset)) {
      this.busResetEnd = bus.now + (notes & Note.LongReset ? LONG_RESET_CYCLES : SHORT_RESET_CYCLES);
      this.setBusReset(true);
    }
    this.transfer.reload();
    this.taskFile.takeNotes(this.notes);
  }

  private setBusReset(isOn: boolean): void {
    this.isResettingBus = isOn;
    this.bus.pins.setBusReset(isOn);
    if (isOn) this.registers.setBits(Reg.IDE_Config_0, BUS_RESET_BITS);
    else this.registers.clearBits(Reg.IDE_Config_0, BUS_RESET_BITS);
  }

  private sampleLines(): void {
    const { bus, inputs } = this;
    const lines = statusBits(inputs.value) ^ ACTIVE_LOW_LINES;
    const unknown = statusBits(inputs.unknown);
    bus.linesBefore = bus.lines;
    bus.lines = lines;
    this.registers.show(Reg.IDE_Status, (lines & ~unknown) | (bus.pins.ack ? IDE_Status.DMACK : 0), unknown);
    if ((unknown | this.reportedLines) !== 0) this.checkFloating(unknown);
  }

  private checkFloating(unknown: number): void {
    const { bus, transfer } = this;
    this.reportedLines &= unknown;
    const awaitsReady = bus.state === State.Strobe && !this.strobed.isMultiword;
    this.checkLine(unknown & IDE_Status.INTRQ, 'HINTRQ', (bus.options & IDE_Config_1.ActiveIDE) !== 0);
    this.checkLine(
      unknown & IDE_Status.DMARQ,
      'HDMARQ',
      bus.pins.ack || (transfer.isRunning && transfer.mode !== Mode.Pio),
    );
    this.checkLine(
      unknown & IDE_Status.IORDY,
      'HIORDY',
      awaitsReady || (bus.state >= State.Read && bus.state <= State.Stop),
    );
  }

  private checkLine(floatingLine: number, pin: string, isUsed: boolean): void {
    if (!isUsed || (floatingLine & ~this.reportedLines) === 0) return;
    this.reportedLines |= floatingLine;
    this.rules.breach(IDE_RULES.floatingInput, pin, 'Nothing drives it, and its resistor is off.');
  }

  /** An aborted transfer still has the bus, and the drive is not stalling its end. */
  private get isWindingDown(): boolean {
    const { bus } = this;
    const awaitsDrive =
      bus.state === State.Stop || (bus.state === State.Strobe && (bus.linesBefore & IDE_Status.IORDY) === 0);
    return bus.job === Job.Dma && !this.transfer.isRunning && !(awaitsDrive && bus.isDue);
  }

  private clear(): void {
    const { bus, transfer } = this;
    // After an abort, this is how firmware gets the bus back from a drive that hangs.
    if (transfer.isRunning || (bus.job !== Job.None && bus.job !== Job.Dma)) {
      const work = transfer.isRunning ? 'a transfer' : 'a task-file access';
      this.rules.breach(IDE_RULES.clearWhileBusy, 'IDE_Control', `IDE_Clr cut ${work} short.`);
    }
    bus.pins.setXhior(1);
    bus.pins.setXhiow(1);
    bus.idle();
    transfer.drop();
  }

  private stepSequencer(): void {
    const { bus } = this;
    if (bus.state >= State.Envelope) this.ultra.step();
    else if (bus.state === State.Idle) this.chooseJob();
    else if (!bus.isDue) return;
    else if (bus.state === State.Request) this.beginBurst();
    else this.strobed.step();
  }

  private chooseJob(): void {
    const { bus, transfer } = this;
    if (this.taskFile.claimBus() || !transfer.hasMore || !transfer.isReady) return;
    if (transfer.mode === Mode.Pio) bus.begin(Job.Dma, transfer.isWrite, DATA_REGISTER);
    else if (bus.lines & IDE_Status.DMARQ) bus.answerRequest(transfer.isWrite);
  }

  private beginBurst(): void {
    const { bus, transfer } = this;
    if (!transfer.hasMore || !transfer.isReady || (bus.lines & IDE_Status.DMARQ) === 0) bus.idle();
    else if (transfer.mode === Mode.Ultra) this.ultra.beginBurst();
    else this.strobed.beginBurst();
  }
}
