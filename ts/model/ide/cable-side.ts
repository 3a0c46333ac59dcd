import type { Sequencer } from './sequencer.js';
import type { TaskFile } from './task-file.js';
import type { Transfer } from './transfer.js';

/** What a generator and a monitor of IDE cycles share. */
export interface IdeParts {
  readonly bus: Sequencer;
  readonly transfer: Transfer;
  readonly taskFile: TaskFile;
}

/** The part of the IDE master that faces the cable: it either makes the bus cycles, or reads them off an RTL's pins. */
export interface CableSide {
  reset(): void;
  /** One edge, after the CPU's commands and the input lines were taken in. `isClearing` stands for IDE_Clr. */
  step(isClearing: boolean): void;
}
