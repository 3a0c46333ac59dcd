import * as Bit from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { REGISTER_IN_SLOT } from '../../spec/register-index.js';
import type { JudgeContext } from '../context.js';
import type { UncertainBits } from '../uncertain-bits.js';
import type { FifoLevels } from '../fifo-levels.js';
import { Moment } from '../moment.js';
import type { Effect } from '../pending-changes.js';
import * as Effects from './effects.js';

/** What the monitor has lost track of, after a breach or a race, and the bits that are unknown because of it. */
export class IdeLosses {
  taskFile: Moment | undefined = undefined;
  transfer: Moment | undefined = undefined;
  /** Whether the result of an automatic read is unread, and what the sequential write's queue holds, are unknown. */
  isUnreadOpen = false;
  isQueueOpen = false;

  constructor(
    private readonly context: JudgeContext,
    private readonly uncertain: UncertainBits,
    private readonly fifos: FifoLevels,
  ) {}

  reset(): void {
    this.endTaskFile();
    this.endTransfer();
    this.isUnreadOpen = this.isQueueOpen = false;
  }

  /** Lasts until the cable has been quiet for long enough. */
  loseTaskFile(): void {
    const { now, tally, model } = this.context;
    if (!this.taskFile) tally.lost('the IDE task file');
    this.taskFile ??= new Moment('ide-finish', now, Infinity);
    this.taskFile.from = now;
    this.isUnreadOpen ||= (model.value[Reg.IDE_RegConfig] & Bit.IDE_RegConfig.EnAutoStsRd) !== 0;
    this.isQueueOpen ||= (model.value[Reg.IDE_SeqWrRegCnt] | model.value[Reg.IDE_SeqWrRegControl]) !== 0;
    this.markUncertain(Effects.OF_TASK_FILE, this.taskFile);
  }

  /** Lasts until IDE_Go is known to be 0. */
  loseTransfer(): void {
    const { now, tally, chip } = this.context;
    this.fifos.lose(chip.selector.ide);
    if (this.transfer) return;
    this.transfer = new Moment('ide-finish', now, Infinity);
    tally.lost('an IDE transfer');
    this.markUncertain(Effects.OF_TRANSFER, this.transfer);
  }

  endTaskFile(): void {
    if (this.taskFile) this.taskFile.until = this.context.now;
    this.taskFile = undefined;
  }

  endTransfer(until = this.context.now): void {
    if (this.transfer) this.transfer.until = until;
    this.transfer = undefined;
  }

  markUncertain(effects: readonly Effect[], moment: Moment): void {
    for (const { slot, bits } of effects)
      this.uncertain.add(slot, bits & REGISTER_IN_SLOT[slot].masks.defined, moment);
  }
}
