import { IDLE } from '../trace/clocked.js';
import type { Block } from './block.js';

/** Runs a block whose clock stops in Sleep and Snooze, and only at the edges that it asks for. */
export class GatedBlock {
  private isClocked = false;
  /** The edges that the block has missed, and the first of those it is missing now. */
  private missed = 0;
  private stoppedAt = 0;
  /** In the block's own time. */
  private due = 0;

  constructor(private readonly block: Block) {}

  reset(): void {
    this.block.reset();
    this.wake();
  }

  wake(): void {
    this.due = 0;
  }

  setClock(isClocked: boolean, fromCycle: number): void {
    if (isClocked === this.isClocked) return;
    this.isClocked = isClocked;
    if (isClocked) this.missed += fromCycle - this.stoppedAt;
    else this.stoppedAt = fromCycle;
  }

  tick(cycle: number): void {
    const time = cycle - this.missed;
    if (this.isClocked && time >= this.due) this.due = time + this.block.tick(time);
  }

  cyclesToWait(cycle: number): number {
    return this.isClocked ? Math.max(1, this.due - (cycle - this.missed)) | 0 : IDLE;
  }
}
