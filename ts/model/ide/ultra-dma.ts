import { IDE_IntStat, IDE_Status } from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { BYTE_MASK } from '../bytes.js';
import type { RegisterFile } from '../register-file.js';
import { CRC_SEED, nextCrc } from './crc.js';
import { type Sequencer, State } from './sequencer.js';
import type { Transfer } from './transfer.js';

// The least that §8.4.4.5 allows for each.
const ENVELOPE_CYCLES = 2;
const PAUSE_CYCLES = 11;
const TURN_CYCLES = 5;
const CRC_SETUP_CYCLES = 5;
const CRC_HOLD_CYCLES = 2;
/** ATA gives a drive 150 ns to answer STOP. */
const STOP_ANSWER_CYCLES = 10;
/** A read that keeps up has one word in the buffer. */
const PAUSE_LEVEL = 2;

/** Ultra DMA bursts, in which XHIOW is STOP, and XHIOR and HIORDY are the sender's strobe and the receiver's ready. */
export class UltraDma {
  private crc = 0;

  constructor(
    private readonly registers: RegisterFile,
    private readonly bus: Sequencer,
    private readonly transfer: Transfer,
  ) {
    registers.onWrite('IDE_CRC_H', (_, next) => {
      this.crc = (this.crc & BYTE_MASK) | (next << 8);
      return next;
    });
    registers.onWrite('IDE_CRC_L', (_, next) => {
      this.crc = (this.crc & ~BYTE_MASK) | next;
      return next;
    });
  }

  beginBurst(): void {
    this.bus.pins.setDmack(true);
    this.setCrc(CRC_SEED);
    this.bus.enter(State.Envelope, ENVELOPE_CYCLES);
  }

  step(): void {
    const { bus } = this;
    const isRequested = (bus.status & IDE_Status.DMARQ) !== 0;
    if (bus.state === State.Read || bus.state === State.Load || bus.state === State.Send) {
      if (isRequested && !bus.isWrite) this.receive();
      if (!isRequested || !this.transfer.hasWordsLeft) this.pause(isRequested);
      else if (bus.state === State.Read) this.driveHdmardy();
      else if (bus.state === State.Load) this.load();
      else this.send();
    } else if (bus.state === State.Pause) {
      if (isRequested && !bus.isWrite) this.receive();
      if (bus.isTimerDone || !isRequested) this.stop();
    } else if (bus.state === State.Stop) {
      if (isRequested) return;
      bus.pins.setXhior(1);
      if (bus.status & IDE_Status.IORDY) bus.enter(State.Turn, TURN_CYCLES);
    } else if (bus.isTimerDone) {
      this.endTimedState();
    }
  }

  private endTimedState(): void {
    const { bus } = this;
    if (bus.state === State.Envelope) {
      bus.pins.setXhiow(0);
      if (bus.isWrite) bus.pins.driveData(0);
      else bus.pins.setXhior(0);
      bus.enter(bus.isWrite ? State.Load : State.Read);
    } else if (bus.state === State.Turn) {
      bus.pins.driveData(this.crc);
      bus.enter(State.Crc, CRC_SETUP_CYCLES);
    } else if (bus.state === State.Crc) {
      bus.pins.setDmack(false);
      bus.enter(State.Hold, CRC_HOLD_CYCLES);
    } else {
      bus.idle();
    }
  }

  private receive(): void {
    const { bus } = this;
    if (((bus.status ^ bus.previousStatus) & IDE_Status.IORDY) === 0) return;
    const word = bus.pins.readData();
    this.setCrc(nextCrc(this.crc, word));
    this.transfer.receiveWord(word);
  }

  private driveHdmardy(): void {
    const { pins } = this.bus;
    const level = this.transfer.bufferLevelBefore >= PAUSE_LEVEL ? 1 : 0;
    if (level !== pins.xhior) pins.setXhior(level);
  }

  private load(): void {
    const { bus, transfer } = this;
    if (!transfer.isReady) return;
    if (!transfer.hasPrefetchedWord) transfer.prefetchedWord = transfer.pop();
    transfer.hasPrefetchedWord = true;
    bus.pins.driveData(transfer.prefetchedWord);
    bus.enter(State.Send, this.registers.get(Reg.IDE_Umod) + 1);
  }

  private send(): void {
    const { bus, transfer } = this;
    if (!bus.isTimerDone || (bus.status | bus.previousStatus) & IDE_Status.IORDY) return;
    bus.pins.setXhior(bus.pins.xhior ^ 1);
    this.setCrc(nextCrc(this.crc, transfer.prefetchedWord));
    transfer.countWord();
    transfer.hasPrefetchedWord = false;
    bus.enter(State.Load);
  }

  private pause(isRequested: boolean): void {
    const { bus } = this;
    if (isRequested) {
      if (!bus.isWrite) bus.pins.setXhior(1);
    } else if (this.transfer.hasWordsLeft) {
      this.registers.raise(Reg.IDE_IntStat, IDE_IntStat.DetectTerm);
    }
    bus.enter(State.Pause, PAUSE_CYCLES);
    bus.needsNextStep = true;
  }

  private stop(): void {
    const { bus } = this;
    bus.pins.setXhiow(1);
    if (!bus.isWrite) bus.pins.setXhior(1);
    bus.enter(State.Stop, STOP_ANSWER_CYCLES);
    bus.needsNextStep = true;
  }

  private setCrc(crc: number): void {
    this.crc = crc;
    this.registers.setOutput(Reg.IDE_CRC_H, (crc >> 8) & 0xff, crc >>> 24);
    this.registers.setOutput(Reg.IDE_CRC_L, crc & 0xff, (crc >> 16) & 0xff);
  }
}
