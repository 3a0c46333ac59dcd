import { IDLE } from '../../trace/clocked.js';
import { type Cable, LONG_AGO } from './cable.js';
import { cyclesAtMost, PIO_LIMITS, type StrobeLimits } from './limits.js';

const ADVICE = ' IDE_Rmod sets that for registers, and IDE_Tmod for data (§6.8.5).';

/** The pulses on XHIOR and XHIOW, which PIO and multiword DMA use alike: checks their times and moves their data. */
export class Strobes {
  isActive = false;
  isWrite = false;
  endedAt = LONG_AGO;
  private startedAt = LONG_AGO;
  private limits = PIO_LIMITS.pio4.data;
  private mode = '';
  private word = 0;
  private bits = 0;
  private validAt = 0;

  constructor(private readonly cable: Cable) {}

  /** Whether a strobe has just fallen. */
  get isStarting(): boolean {
    return !this.isActive && (this.cable.read.fell || this.cable.write.fell);
  }

  /** Whether the strobe that was begun has risen. */
  get isEnding(): boolean {
    return this.isActive && !(this.isWrite ? this.cable.write : this.cable.read).isLow;
  }

  begin(limits: StrobeLimits, mode: string): void {
    const { cable, limits: last } = this;
    cable.checkSince(this.startedAt, last.cycle, 'The time from one strobe to the next', this.mode, ADVICE);
    const recovery = this.isWrite ? last.writeRecovery : last.readRecovery;
    cable.checkSince(this.endedAt, recovery, 'The time between strobes', this.mode, ADVICE);
    this.isActive = true;
    this.isWrite = cable.write.isLow;
    this.startedAt = cable.cycle;
    this.limits = limits;
    this.mode = mode;
  }

  /** Answers a read as late as the mode allows, and `notBefore` a cycle, so that a host which samples early fails. */
  answer(word: number, bits: number, notBefore = 0): void {
    this.word = word;
    this.bits = bits;
    // The strobe fell at the edge before this cycle.
    this.validAt = Math.max(notBefore, this.cable.cycle + cyclesAtMost(this.limits.readAccess) - 1);
  }

  /** Returns the cycles until it has more to do. */
  tick(): number {
    const { cable } = this;
    if (this.isActive && cable.read.isLow && cable.write.isLow)
      cable.violation('XHIOR and XHIOW are both low.');
    if (!this.isActive && this.isWrite && cable.dataAt === cable.cycle) {
      cable.checkSince(this.endedAt, this.limits.writeHold, 'The hold time of the write data', this.mode);
    }
    if (this.bits === 0) return IDLE;
    const wait = this.validAt - cable.cycle;
    cable.driveData(wait > 0 ? ~this.word : this.word, this.bits);
    return wait > 0 ? wait : IDLE;
  }

  /** Ends the pulse, and returns the `bits` of a write's word. */
  end(bits: number): number {
    const { cable, limits, mode, isWrite } = this;
    this.abandon();
    this.endedAt = cable.cycle;
    cable.checkSince(
      this.startedAt,
      limits.low,
      isWrite ? 'The pulse on XHIOW' : 'The pulse on XHIOR',
      mode,
      ADVICE,
    );
    if (!isWrite) return 0;
    const word = cable.takeData(bits);
    cable.checkSince(cable.dataAt, limits.writeSetup, 'The set-up time of the write data', mode);
    return word & bits;
  }

  abandon(): void {
    if (this.bits !== 0) this.cable.releaseData();
    this.isActive = false;
    this.bits = 0;
  }
}
