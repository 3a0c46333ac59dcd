import type { MappedDesign } from '../harness/design/index.js';
import type { Scheduler } from '../harness/scheduler.js';
import { FOLLOW_SECTION } from '../judge/figures.js';
import { Follow } from '../judge/follow.js';
import { Judge, type JudgeOptions } from '../judge/judge.js';
import type { Remarks } from '../trace/notes.js';
import { In, Out } from '../spec/generated/slots.js';
import { getRegister } from '../spec/registers/index.js';

/** A chunk ends this soon at the latest, so that a failure in a long wait is not found long after. */
export const FOLLOW_CHUNK_CYCLES = 1 << 16;

const TERMINATIONS = [Out.pad_ide_term, Out.pad_ide_dd_term];
/** The words on CA whose write can switch the resistors. */
const SWITCHING = ['ClkSelect', 'ChipReset'].map((name) => getRegister(name).address >> 1);

/** The judge of a live run under the target `follow`. It takes the run's chunks, and so lags behind the RTL. */
export class Following extends Follow {
  private readonly supplied: readonly Out[];
  private isSwitching = false;

  constructor(
    design: MappedDesign,
    private readonly scheduler: Scheduler,
    options: Omit<JudgeOptions, 'latencies'>,
  ) {
    super(new Judge({ ...options, latencies: design.config.latencies }));
    this.supplied = TERMINATIONS.filter((slot) => !design.outputs.has(Out[slot]));
  }

  get remarks(): Remarks {
    return { notes: this.judge.notes, sections: { [FOLLOW_SECTION.name]: { ...this.judge.tally } } };
  }

  /** Has the judge reach the present cycle. */
  catchUp(): void {
    this.scheduler.timeline.flush();
    this.drain();
  }

  /** In each cycle in which an input changes. The board's resistors follow the model where the RTL has no such outputs. */
  supplyTerminations(): void {
    const { value } = this.scheduler.inputs;
    const wasSwitching = this.isSwitching;
    const isWriting = (value[In.XWRL] & value[In.XWRH]) === 0 && value[In.XCS] === 0;
    this.isSwitching = value[In.XRESET] === 0 || (isWriting && SWITCHING.includes(value[In.CA]));
    if (this.isSwitching === wasSwitching || this.supplied.length === 0) return;
    // AllReset acts a cycle after its write.
    for (const cycles of [1, 2]) {
      this.scheduler.after(cycles, () => {
        this.catchUp();
        for (const slot of this.supplied) this.scheduler.outputs.drive(slot, this.judge.model.value[slot]);
      });
    }
  }
}
