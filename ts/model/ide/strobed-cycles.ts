import { IDE_Config_1, IDE_Status } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import type { RegisterFile } from '../register-file.js';
import { DATA_REGISTER, Job, type Sequencer, State } from './sequencer.js';
import type { TaskFile } from './task-file.js';
import { Mode, type Transfer } from './transfer.js';

/** What a pulse lasts beyond its field in IDE_Rmod or IDE_Tmod. */
export const BASE_PULSE_CYCLES = 4;
/** Write data, and XHDMACK, outlast the strobe by 33 ns. */
const RELEASE_CYCLES = 2;
const STROBE_DELAY_CYCLES = 2;

/** The cycles that XHIOR and XHIOW strobe: task-file accesses, PIO and multiword DMA. */
export class StrobedCycles {
  constructor(
    private readonly registers: RegisterFile,
    private readonly bus: Sequencer,
    private readonly transfer: Transfer,
    private readonly taskFile: TaskFile,
  ) {}

  get isMultiword(): boolean {
    return this.bus.job === Job.Dma && this.transfer.mode === Mode.Multiword;
  }

  beginBurst(): void {
    const { bus } = this;
    bus.pins.setDmack(true);
    if (bus.config & IDE_Config_1.DelayStrobe) bus.enter(State.Negate, STROBE_DELAY_CYCLES);
    else this.strobe();
  }

  /** A step of Setup, Strobe, Release or Negate, once it is due. */
  step(): void {
    const { bus } = this;
    if (bus.state === State.Strobe) {
      if (bus.status & IDE_Status.IORDY || this.isMultiword) this.endStrobe();
    } else if (bus.state === State.Release) {
      bus.pins.releaseData();
      bus.pins.setDmack(this.burstContinues);
      bus.enter(State.Negate, (this.widths & 0xf) + BASE_PULSE_CYCLES - RELEASE_CYCLES);
    } else if (bus.job === Job.Dma) {
      this.continueTransfer();
    } else if (bus.state === State.Setup) {
      this.strobe();
    } else {
      this.taskFile.finishAccess();
    }
  }

  private get widths(): number {
    return this.registers.get(this.bus.address === DATA_REGISTER ? Reg.IDE_Tmod : Reg.IDE_Rmod);
  }

  private get burstContinues(): boolean {
    const { bus, transfer } = this;
    const isWanted =
      bus.pins.isDmackAsserted && transfer.hasWordsLeft && (bus.status & IDE_Status.DMARQ) !== 0;
    return isWanted && (transfer.isReady || (bus.config & IDE_Config_1.InterLock) !== 0);
  }

  private continueTransfer(): void {
    const { transfer } = this;
    const continues = this.isMultiword ? this.burstContinues : transfer.hasWordsLeft && transfer.isReady;
    if (this.needsLastStrobe) this.strobe();
    else if (!continues) this.bus.idle();
    else if (transfer.isReady) this.strobe();
  }

  /** XHDMACK must rise within 90 ns of a strobe (T348), so an abort between two lets the second one happen. */
  private get needsLastStrobe(): boolean {
    const { bus, transfer } = this;
    if (transfer.isRunning || !bus.pins.isDmackAsserted || bus.config & IDE_Config_1.InterLock) return false;
    return (bus.status & IDE_Status.DMARQ) !== 0 && (!bus.isWrite || transfer.isReady);
  }

  private strobe(): void {
    const { bus } = this;
    if (bus.isWrite) {
      bus.pins.setXhiow(0);
      bus.pins.driveData(bus.job === Job.Dma ? this.transfer.pop() : bus.writeData);
    } else {
      bus.pins.setXhior(0);
    }
    bus.enter(State.Strobe, (this.widths >> 4) + BASE_PULSE_CYCLES);
  }

  private endStrobe(): void {
    const { bus, transfer } = this;
    if (bus.isWrite) {
      bus.pins.setXhiow(1);
      if (bus.job === Job.Dma && transfer.hasWordsLeft) transfer.countWord();
    } else {
      bus.pins.setXhior(1);
      if (bus.job === Job.Dma) transfer.receiveWord(bus.pins.readData());
      else this.taskFile.storeResult(bus.pins.readData());
    }
    bus.enter(State.Release, RELEASE_CYCLES);
  }
}
