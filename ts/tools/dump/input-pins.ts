import { Board } from '../../agents/board.js';
import type { LaneLevels } from '../../formats/vcd/lanes.js';
import type { Scheduler } from '../../harness/scheduler.js';
import { In } from '../../spec/generated/slots.js';
import { PINS, type PinSpec } from '../../spec/pins.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import type { Findings } from './findings.js';

/** By input slot: the idle level of those that have one. */
const IDLE_LEVELS = CHIP_SIGNALS.inputs.bySlot.map(({ name, kind }) =>
  kind === 'port' ? 0 : (PINS as readonly PinSpec[]).find((pin) => pin.name === name)!.rest,
);

/** Gives a model the inputs of a dump, with the chip's resistors. Inputs that the dump lacks stay idle. */
export class InputPins {
  private readonly board: Board;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly findings: Findings,
  ) {
    this.board = new Board(scheduler, 1);
  }

  /** `ours` are the bits of a shared wire that the chip drives. */
  drive(slot: number, levels: LaneLevels, ours = 0): void {
    const { inputs } = this.scheduler;
    const { value, unknown, z } = levels;
    const floating = (z[slot] & unknown[slot]) | ours;
    const doubtful = unknown[slot] & ~floating;
    const rest = IDLE_LEVELS[slot];
    if (unknown[slot] !== 0 && rest !== undefined) {
      // Noise on a control pin would bury the cause under mismatches.
      inputs.drive(slot, value[slot] | (unknown[slot] & rest));
      if (!levels.is(In.XRESET, 0)) this.findings.unknownInput(In[slot], rest);
      return;
    }
    this.board.drive(slot, value[slot] & ~ours, floating);
    if (doubtful !== 0) inputs.set(slot, inputs.value[slot], inputs.unknown[slot] | doubtful, floating);
  }
}
