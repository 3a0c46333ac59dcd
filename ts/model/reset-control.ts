import { In } from '../spec/generated/slots.js';
import type { BlockContext } from './block.js';
import { RULES } from './rules.js';

const LEAST_RESET_CYCLES = 3;

/** Says at which edges XRESET or AllReset resets the chip. */
export class ResetControl {
  private isRequested = false;
  /** The cycle in which XRESET fell; -1 while it is high. */
  private fellAt = -1;

  constructor(private readonly context: BlockContext) {
    context.registers.onWrite('ChipReset', (written, next) => {
      this.isRequested = written !== 0;
      return next;
    });
  }

  isResetting(cycle: number): boolean {
    const isLow = this.context.inputs.value[In.XRESET] === 0;
    const wasLow = this.fellAt >= 0;
    if (isLow !== wasLow) this.followPin(cycle, isLow);
    if (!this.isRequested) return isLow;
    this.isRequested = false;
    return true;
  }

  private followPin(cycle: number, isLow: boolean): void {
    const cycles = cycle - this.fellAt;
    this.fellAt = isLow ? cycle : -1;
    if (isLow || cycles >= LEAST_RESET_CYCLES) return;
    this.context.rules.breach(RULES.resetWidth, 'XRESET', `it was low for only ${cycles} of 3 cycles`);
  }
}
