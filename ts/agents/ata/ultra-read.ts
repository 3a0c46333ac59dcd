import { IDLE } from '../../trace/clocked.js';
import { cyclesAtLeast, cyclesAtMost, T_SS } from './limits.js';
import { UltraBurst } from './ultra-burst.js';

const LAST_STROBE_TO_END = cyclesAtLeast(T_SS);

/** An Ultra DMA burst towards the host. XHIOR is HDMARDY, and HIORDY is the drive's strobe. */
export class UltraRead extends UltraBurst {
  private strobe = 1;
  private period = 0;
  private overrun = 0;
  private isWordOnBus = false;
  private hostWasReady = false;
  /** The cycle of the next step: new data, a strobe, or the end. */
  private due = 0;

  protected start(cycle: number): void {
    this.strobe = 1;
    this.period = this.devices.active.behaviour.wordCycles || cyclesAtLeast(this.limits.t2CYC / 2);
    this.overrun = cyclesAtMost(this.limits.tRFS);
    this.isWordOnBus = this.hostWasReady = false;
    this.due = cycle + 1;
  }

  protected move(cycle: number): number {
    const { cable, words, period } = this;
    const { read: ready } = cable;
    if (ready.isLow) this.hostWasReady = true;
    if (cycle < this.due) return this.due - cycle;
    if (this.hasMovedLastWord) {
      this.terminate();
      return IDLE;
    }
    if (!this.isWordOnBus) {
      cable.driveData(words.peek());
      this.isWordOnBus = true;
      if (period > 1) return this.rest(cycle, period - 1);
    }
    // When the host pauses, the drive goes on for as long as ATA lets it, which tests the host's buffer.
    if (!ready.isLow && !(this.hostWasReady && cycle - ready.changedAt < this.overrun)) return IDLE;
    cable.driveReady((this.strobe ^= 1));
    const pause = this.count(words.peek());
    words.skip();
    this.isWordOnBus = false;
    return this.rest(cycle, this.hasMovedLastWord ? LAST_STROBE_TO_END : 1 + pause);
  }

  protected checkHostStop(): void {
    const { cable } = this;
    const since = cable.read.isLow ? cable.cycle : cable.read.changedAt;
    cable.checkSince(since, this.limits.tRP, 'The time from the rise of HDMARDY to STOP', this.mode);
  }

  private rest(cycle: number, cycles: number): number {
    this.due = cycle + cycles;
    return cycles;
  }
}
