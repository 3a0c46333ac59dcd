import type { Wires } from '../trace/wires.js';
import type { BusInterface } from '../model/bus-interface.js';
import type { Tally } from './figures.js';
import type { Moment } from './moment.js';
import type { Ranges } from './ranges.js';

/** Something that the RTL did and the manual does not allow. */
export interface Finding {
  /** The output on which it showed, and its wrong bits. */
  readonly slot: number;
  readonly bits: number;
  /** What failures are grouped by: a register's field, a pin, or a timing symbol. */
  readonly subject: string;
  readonly text: string;
  /** When it showed, if before now. */
  readonly at?: number;
  /** What it should have been, where that is not the model's output. Unknown bits are in the high half. */
  readonly expected?: number;
}

/** What the parts of the judge share. Times are in 60 MHz cycles, with a fraction where true times are known. */
export interface JudgeContext {
  /** The time of the latest step. */
  readonly now: number;
  readonly inputs: Wires;
  readonly rtl: Wires;
  readonly model: Wires;
  readonly chip: BusInterface;
  readonly ranges: Ranges;
  /** By slot, the bits that are judged where the RTL shows them; and those that no waiver excuses. */
  readonly judged: Int32Array;
  readonly unwaived: Int32Array;
  /** Whether the pins come with true times, and not as one sample a cycle. */
  readonly hasTrueTimes: boolean;
  /** The outputs of which a dump does not show whether the chip drives them. */
  readonly hidesFloating: ReadonlySet<number>;
  readonly tally: Tally;
  /** The span in which the RTL may show what the model does at this step. It outlasts an access under way. */
  thisStep(): Moment;
  /** Reports the finding, unless a waiver covers its bits. */
  fail(finding: Finding): void;
}

/** A time for a message. */
export function cycleText(time: number): string {
  return String(Math.floor(time));
}
