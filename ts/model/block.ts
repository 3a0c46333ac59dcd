import type { Wires } from '../trace/wires.js';
import type { RuleLog } from '../spec/rules.js';
import type { ChipMode } from './chip-mode.js';
import type { PadRing } from './pad-ring.js';
import type { RegisterFile } from './register-file.js';
import type { ChipEvents, Choices } from './choices.js';

/** What the blocks of the bus interface share. */
export interface BlockContext {
  readonly inputs: Wires;
  readonly registers: RegisterFile;
  readonly mode: ChipMode;
  readonly pads: PadRing;
  readonly rules: RuleLog;
  readonly choices: Choices;
  readonly events: ChipEvents | undefined;
}

/**
 * A block with timing of its own. At an edge it ticks after any CPU read and before any CPU write, which
 * reach it through the register file's hooks.
 */
export interface Block {
  /** Called at every edge that resets the chip, after the registers took their reset values. */
  reset(): void;
  /**
   * One edge. `time` counts the edges at which the block had a clock, so delays freeze with it. Returns
   * how many may pass before the next call, or `IDLE`. It is also called at an edge where one of its
   * inputs changed, and at the one after a reset, a CPU access to one of its hooks, or a change in its FIFO.
   */
  tick(time: number): number;
}

/** The FIFO that is joined to the IDE master, as it was before the edge. One push or pop an edge. */
export interface IdeFifoPort {
  readonly isJoined: boolean;
  readonly count: number;
  readonly free: number;
  /** Takes a word as `pop` gives it. Needs two free bytes. */
  push(word: number): void;
  /** Bits 15:8 are the first byte, and bits 31:16 mark the unknown bits. Needs two bytes. */
  pop(): number;
  /** The transfer completed at this edge. */
  complete(): void;
}
