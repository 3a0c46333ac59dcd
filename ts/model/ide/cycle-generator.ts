import { IDE_Config_1, IDE_Status } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { BlockContext } from '../block.js';
import type { CableSide, IdeParts } from './cable-side.js';
import { IDE_RULES } from './rules.js';
import { DATA_REGISTER, Job, type Sequencer, State } from './sequencer.js';
import { StrobedCycles } from './strobed-cycles.js';
import type { TaskFile } from './task-file.js';
import { Mode, type Transfer } from './transfer.js';
import { UltraDma } from './ultra-dma.js';

/** Makes the IDE bus cycles, with the timing of docs/timing/ide.md. */
export class CycleGenerator implements CableSide {
  private readonly bus: Sequencer;
  private readonly transfer: Transfer;
  private readonly taskFile: TaskFile;
  private readonly strobed: StrobedCycles;
  private readonly ultra: UltraDma;
  /** The floating lines already reported, so that each is a breach once and not at every step. */
  private reportedLines = 0;

  constructor(
    private readonly context: BlockContext,
    { bus, transfer, taskFile }: IdeParts,
  ) {
    this.bus = bus;
    this.transfer = transfer;
    this.taskFile = taskFile;
    this.strobed = new StrobedCycles(context.registers, bus, transfer, taskFile);
    this.ultra = new UltraDma(context.registers, bus, transfer);
  }

  reset(): void {
    this.reportedLines = 0;
  }

  step(isClearing: boolean): void {
    const floating = this.context.registers.unknown[Reg.IDE_Status];
    if ((floating | this.reportedLines) !== 0) this.checkFloating(floating);
    if (isClearing && !this.isFinishingAbort) return this.clear();
    this.transfer.sampleState();
    this.transfer.advance();
    this.stepSequencer();
  }

  private checkFloating(floating: number): void {
    const { bus, transfer } = this;
    this.reportedLines &= floating;
    const awaitsReady = bus.state === State.Strobe && !this.strobed.isMultiword;
    this.checkLine(floating & IDE_Status.INTRQ, 'HINTRQ', (bus.config & IDE_Config_1.ActiveIDE) !== 0);
    this.checkLine(
      floating & IDE_Status.DMARQ,
      'HDMARQ',
      bus.pins.isDmackAsserted || (transfer.isRunning && transfer.mode !== Mode.Pio),
    );
    this.checkLine(
      floating & IDE_Status.IORDY,
      'HIORDY',
      awaitsReady || (bus.state >= State.Read && bus.state <= State.Stop),
    );
  }

  private checkLine(floatingLine: number, pin: string, isUsed: boolean): void {
    if (!isUsed || (floatingLine & ~this.reportedLines) === 0) return;
    this.reportedLines |= floatingLine;
    this.context.rules.breach(IDE_RULES.floatingInput, pin, 'Nothing drives it, and its resistor is off.');
  }

  /** An aborted transfer still has the bus, and the drive is not stalling its end. */
  private get isFinishingAbort(): boolean {
    const { bus } = this;
    const awaitsDrive =
      bus.state === State.Stop ||
      (bus.state === State.Strobe && (bus.previousStatus & IDE_Status.IORDY) === 0);
    return bus.job === Job.Dma && !this.transfer.isRunning && !(awaitsDrive && bus.isTimerDone);
  }

  private clear(): void {
    const { bus, transfer } = this;
    // After an abort, this is how firmware gets the bus back from a drive that hangs.
    if (transfer.isRunning || (bus.job !== Job.None && bus.job !== Job.Dma)) {
      const work = transfer.isRunning ? 'a transfer' : 'a task-file access';
      this.context.rules.breach(IDE_RULES.clearWhileBusy, 'IDE_Control', `IDE_Clr cut ${work} short.`);
    }
    bus.pins.setXhior(1);
    bus.pins.setXhiow(1);
    bus.idle();
    transfer.discard();
    this.taskFile.cancelRequest();
  }

  private stepSequencer(): void {
    const { bus } = this;
    if (bus.state >= State.Envelope) this.ultra.step();
    else if (bus.state === State.Idle) this.chooseJob();
    else if (!bus.isTimerDone) return;
    else if (bus.state === State.Request) this.beginBurst();
    else this.strobed.step();
  }

  private chooseJob(): void {
    const { bus, transfer } = this;
    if (this.taskFile.claimBus() || !transfer.hasWordsLeft || !transfer.isReady) return;
    if (transfer.mode === Mode.Pio) bus.begin(Job.Dma, transfer.isWrite, DATA_REGISTER);
    else if (bus.status & IDE_Status.DMARQ) bus.answerRequest(transfer.isWrite);
  }

  private beginBurst(): void {
    const { bus, transfer } = this;
    if (!transfer.hasWordsLeft || !transfer.isReady || (bus.status & IDE_Status.DMARQ) === 0) bus.idle();
    else if (transfer.mode === Mode.Ultra) this.ultra.beginBurst();
    else this.strobed.beginBurst();
  }
}
