import { IDLE } from '../../trace/clocked.js';
import { LONG_AGO } from './cable.js';
import { cyclesAtLeast, NS_A_CYCLE, T_SS } from './limits.js';
import { UltraBurst } from './ultra-burst.js';

const ADVICE = ' IDE_Umod sets that (§6.8.5).';

/** An Ultra DMA burst from the host. XHIOR is the host's strobe, and HIORDY is DDMARDY. */
export class UltraWrite extends UltraBurst {
  private isReady = false;
  private pausedAt = LONG_AGO;
  /** While not ready: the cycle in which the drive goes on, or ends the burst. */
  private due = 0;
  private lastEdge = LONG_AGO;
  private edgeBefore = LONG_AGO;

  protected start(cycle: number): void {
    this.isReady = false;
    this.pausedAt = this.lastEdge = this.edgeBefore = LONG_AGO;
    this.due = cycle + 1;
  }

  protected move(cycle: number): number {
    const { cable } = this;
    if (cable.read.changed) this.receive(cycle);
    if (this.isReady) return IDLE;
    if (cycle < this.due) return this.due - cycle;
    if (this.hasMovedLastWord) {
      this.terminate();
    } else {
      this.isReady = true;
      cable.driveReady(0);
    }
    return IDLE;
  }

  protected checkHostStop(): void {
    this.cable.checkSince(this.lastEdge, T_SS, 'The time from the last strobe to STOP', this.mode);
  }

  private receive(cycle: number): void {
    const { cable, limits, mode, words } = this;
    cable.checkSince(this.lastEdge, limits.tCYC, 'The time from one strobe edge to the next', mode, ADVICE);
    cable.checkSince(this.edgeBefore, limits.t2CYC, 'The time for two strobe edges', mode, ADVICE);
    if (cable.dataAt === cycle) cable.violation('HDD changed together with the strobe.');
    // DDMARDY changed half a cycle before its edge, and the strobe at the edge before this cycle.
    if (!this.isReady && (cycle - this.pausedAt - 0.5) * NS_A_CYCLE > limits.tRFS) {
      cable.violation(`A strobe came though DDMARDY had been negated for over ${limits.tRFS} ns.`);
    }
    this.edgeBefore = this.lastEdge;
    this.lastEdge = cycle;
    const word = cable.takeData();
    // Words past the command's end count for the CRC alone.
    if (words.left > 0) words.put(word);
    const pause = this.count(word);
    if (pause === 0 && !this.hasMovedLastWord) return;
    if (this.isReady) this.pausedAt = cycle;
    this.isReady = false;
    this.due = cycle + (this.hasMovedLastWord ? cyclesAtLeast(limits.tRP) : pause);
    cable.driveReady(1);
  }
}
