import { hex } from '../../trace/hex.js';
import {
  AtaCommand,
  AtaError,
  AtaStatus,
  DeviceBit,
  IDE_MODES,
  type MultiwordMode,
  type PioMode,
  SECTOR_BYTES,
  SET_TRANSFER_MODE,
  TASK_FILE,
  TRANSFER_MODES,
  type UltraMode,
} from '../../spec/ata.js';
import { type DataPhase, replyPhase } from '../storage/data-phase.js';
import { DEFAULT_BEHAVIOUR, type DriveFault } from './behaviour.js';
import { TaskFile } from './task-file.js';
import { Words } from './words.js';

// Device control
const NIEN = 0x02;
export const SRST = 0x04;
const HOB = 0x80;

const DIAGNOSTICS_PASSED = 0x01;
const DEFAULT_PIO = [0x00, 0x01];
export const READY = AtaStatus.DRDY | AtaStatus.DSC;

export type Failure = Exclude<DriveFault['error'], 'hang'>;

/** What the command layer needs of the pin layer. */
export interface DeviceHost {
  /** Its place on the cable. */
  readonly number: 0 | 1;
  /** Runs `then` after `cycles`, and has the pins follow. */
  after(cycles: number, then: () => void): { cancel(): void };
  violation(text: string): void;
}

/** How a command moves its data. */
export interface Transfer {
  readonly phase: DataPhase;
  readonly isDma: boolean;
  /** For PIO: the bytes of each block, and what to do as one starts. */
  readonly blockBytes: number;
  readonly onBlock?: (bytes: number) => void;
  /** Ends the command, after `moved` bytes. */
  readonly onEnd: (failure: Failure | undefined, moved: number) => void;
}

/** A device on the cable: the registers and command protocols that a disk and an ATAPI drive share. */
export abstract class AtaDevice {
  behaviour = DEFAULT_BEHAVIOUR;
  fault: DriveFault | undefined;
  /** What SET FEATURES chose since the last hardware reset. */
  pioMode: PioMode | undefined;
  dmaMode: MultiwordMode | UltraMode | undefined;
  /** The data of a DMA command, from when the drive may ask for it until its last burst is over. */
  dma: Words | undefined;
  /** Whether the DEV bit that the host last wrote names it. */
  isSelected: boolean;
  protected isInStandby = false;
  protected readonly taskFile = new TaskFile();
  protected status = 0;
  protected error = DIAGNOSTICS_PASSED;
  private control = 0;
  private isInterruptPending = false;
  private hadCrcError = false;
  private pio: Words | undefined;
  private blockWords = 0;
  private afterData: () => void = () => {};
  private timer: { cancel(): void } | undefined;

  constructor(protected readonly host: DeviceHost) {
    this.isSelected = host.number === 0;
  }

  /** Sets the task file and the status as a reset leaves them. */
  protected abstract showSignature(): void;
  protected abstract execute(opcode: number): void;

  get interrupt(): boolean {
    return this.isInterruptPending && (this.control & NIEN) === 0 && this.isSelected;
  }

  get number(): 0 | 1 {
    return this.host.number;
  }

  /** While it is, the host must write to none of the command block but the data register. */
  get isOccupied(): boolean {
    return (this.status & (AtaStatus.BSY | AtaStatus.DRQ)) !== 0;
  }

  /** XHRESET fell or rose. */
  hardwareReset(isAsserted: boolean): void {
    this.pioMode = this.dmaMode = undefined;
    this.control = 0;
    if (isAsserted) this.halt();
    else this.restart();
  }

  /** Returns nothing for an address at which the drive leaves the bus alone. */
  read(address: number): number | undefined {
    if (address === TASK_FILE.data) return this.readData();
    if (address === TASK_FILE.status || address === TASK_FILE.alternateStatus) {
      if (!this.isSelected) return 0;
      if (address === TASK_FILE.status) this.isInterruptPending = false;
      return this.status;
    }
    if (address > TASK_FILE.status) return undefined;
    if (address === TASK_FILE.error) return this.error;
    if (address === TASK_FILE.device && this.isSelected && this.number === 1)
      return this.taskFile.current[address] | DeviceBit.DEV;
    const showsPrevious = (this.control & HOB) !== 0 && address !== TASK_FILE.device;
    return (showsPrevious ? this.taskFile.previous : this.taskFile.current)[address];
  }

  write(address: number, word: number): void {
    const value = word & 0xff;
    if (address === TASK_FILE.data) return this.writeData(word);
    if (address === TASK_FILE.deviceControl) return this.writeControl(value);
    if (address > TASK_FILE.command) return;
    const isCommand = address === TASK_FILE.command;
    if (this.isSelected && this.isOccupied && !(isCommand && this.isTakenWhileBusy(value))) {
      return this.host.violation(`Register ${address} was written while the status was ${hex(this.status)}.`);
    }
    this.control &= ~HOB;
    if (!isCommand) return this.taskFile.write(address, value);
    if (!this.isSelected) return;
    this.halt();
    this.error = 0;
    this.busyThen(() => this.execute(value));
  }

  /** The host has given up XHDMACK. */
  endBurst(isCrcGood: boolean): void {
    if (!this.dma) return;
    this.hadCrcError ||= !isCrcGood;
    if (this.dma.left > 0) return;
    this.dma = undefined;
    this.busyThen(this.afterData);
  }

  /** Whether this command may be written while another runs. */
  protected isTakenWhileBusy(_opcode: number): boolean {
    return false;
  }

  protected restart(): void {
    this.halt();
    this.busyThen(() => {
      this.error = DIAGNOSTICS_PASSED;
      this.showSignature();
    });
  }

  protected finish(error = 0, interrupts = true): void {
    this.error = error;
    this.status = READY | (error === 0 ? 0 : AtaStatus.ERR);
    this.isInterruptPending ||= interrupts;
  }

  /** The commands that both kinds of drive treat alike. */
  protected executeCommon(opcode: number): void {
    switch (opcode) {
      case AtaCommand.SetFeatures:
        return this.setFeatures();
      case AtaCommand.Standby:
      case AtaCommand.StandbyImmediate:
        this.isInStandby = true;
        return this.finish();
      case AtaCommand.Idle:
      case AtaCommand.IdleImmediate:
        this.isInStandby = false;
        return this.finish();
      case AtaCommand.CheckPowerMode:
        this.taskFile.current[TASK_FILE.sectorCount] = this.isInStandby ? 0x00 : 0xff;
        return this.finish();
      default:
        return this.finish(AtaError.ABRT);
    }
  }

  private setFeatures(): void {
    const { current } = this.taskFile;
    if (current[TASK_FILE.features] !== SET_TRANSFER_MODE) return this.finish(AtaError.ABRT);
    const code = current[TASK_FILE.sectorCount];
    const mode = DEFAULT_PIO.includes(code)
      ? 'pio0'
      : IDE_MODES.find((each) => TRANSFER_MODES[each] === code);
    if (mode?.startsWith('pio')) this.pioMode = mode as PioMode;
    else if (mode) this.dmaMode = mode as MultiwordMode | UltraMode;
    this.finish(mode ? 0 : AtaError.ABRT);
  }

  protected identify(data: Uint8Array): void {
    const onEnd = (failure?: Failure): void =>
      this.finish(failure ? AtaError.ABRT : 0, failure !== undefined);
    this.transfer({ phase: replyPhase(data), isDma: false, blockBytes: SECTOR_BYTES, onEnd });
  }

  protected transfer({ phase, isDma, blockBytes, onBlock, onEnd }: Transfer): void {
    const { fault } = this;
    this.fault = undefined;
    const limit = fault ? (fault.afterBytes ?? 0) : Infinity;
    const length = limit >= phase.length ? phase.length : limit - (limit % (isDma ? 2 : blockBytes));
    const words = new Words(phase, length);
    const end = (): void => {
      if (fault?.error !== 'hang') onEnd(fault?.error ?? (this.hadCrcError ? 'crc' : undefined), length);
    };
    const nextBlock = (moved: number): void => {
      if (moved === length) return end();
      const bytes = Math.min(blockBytes, length - moved);
      onBlock?.(bytes);
      // The host polls for the first block of a write; every other one comes with an interrupt.
      this.isInterruptPending ||= moved > 0 || !words.isWrite;
      this.requestBlock(words, bytes, () => nextBlock(moved + bytes));
    };
    if (!isDma || length === 0) return nextBlock(0);
    this.status = READY | AtaStatus.DRQ;
    this.dma = words;
    this.afterData = end;
  }

  protected requestBlock(words: Words, bytes: number, then: () => void): void {
    this.status = READY | AtaStatus.DRQ;
    this.pio = words;
    this.blockWords = Math.ceil(bytes / 2);
    this.afterData = then;
  }

  private readData(): number | undefined {
    const { pio } = this;
    if (!pio || pio.isWrite) return void this.refuseData('read');
    const word = pio.peek();
    pio.skip();
    this.countWord();
    return word;
  }

  private writeData(word: number): void {
    if (!this.pio?.isWrite) return this.refuseData('written');
    this.pio.put(word);
    this.countWord();
  }

  private refuseData(verb: string): void {
    const status = hex(this.status);
    this.host.violation(
      `The data register was ${verb} though the drive (status ${status}) had not asked for that.`,
    );
  }

  private countWord(): void {
    if (--this.blockWords > 0) return;
    this.pio = undefined;
    this.busyThen(this.afterData);
  }

  private writeControl(value: number): void {
    const wasResetting = (this.control & SRST) !== 0;
    this.control = value;
    if ((value & SRST) !== 0) this.halt();
    else if (wasResetting) this.restart();
  }

  /** Drops the command under way, and stays busy. */
  private halt(): void {
    this.timer?.cancel();
    this.pio = this.dma = undefined;
    this.isInterruptPending = this.hadCrcError = false;
    this.status = AtaStatus.BSY;
  }

  private busyThen(then: () => void): void {
    this.status = AtaStatus.BSY;
    this.timer = this.host.after(this.behaviour.busyCycles, then);
  }
}
