import type { Signal } from '../../../trace/signals.js';
import type { Bits } from '../../../trace/levels.js';
import type { CheckSummary } from '../summary.js';

/** One signal on which the two sides disagree. */
export interface Difference {
  readonly cycle: number;
  readonly signal: string;
  readonly expected: Bits;
  readonly actual: Bits;
  /** The numbers of the bits that break the comparison, highest first. */
  readonly wrongBits: readonly number[];
  /** Set if the signal's changes were allowed to come this many cycles early or late. */
  readonly skew?: number;
  /** What was wrong in the design's own terms, such as a register's field, where that is not the signal itself. */
  readonly subject?: string;
  /** A sentence that says so. */
  readonly finding?: string;
  /** Where the specification describes the subject. */
  readonly section?: string;
}

/** A signal over time. The first change gives its value at the start of the window. */
export interface Wave {
  readonly name: string;
  readonly changes: readonly (readonly [cycle: number, bits: Bits])[];
}

/** The cycles `from` to `to`, both included, that led to a mismatch. Plain data, fit for JSON. */
export interface TraceWindow {
  readonly from: number;
  readonly to: number;
  readonly inputs: readonly Wave[];
  readonly model: readonly Wave[];
  /** Only the outputs that were compared. */
  readonly rtl: readonly Wave[];
}

/** What only the caller knows about a mismatch. */
export interface ReportContext {
  readonly test?: string;
  /** Where the testbench was: `file:line`, or a step of a vector. */
  readonly line?: string;
  /** The command that brings the mismatch back. */
  readonly command?: string;
  readonly summary?: CheckSummary;
  /** What to try, if the difference may be no fault. */
  readonly advice?: string;
  /** Where to write mismatch.txt, mismatch.json and mismatch.vcd. */
  readonly directory?: string;
}

/** What went on before a mismatch, such as bus accesses, oldest first. */
export interface Activity {
  readonly title: string;
  readonly events: readonly { readonly from: number; readonly to: number; readonly text: string }[];
}

export interface FieldReport {
  /** Empty for a bit that belongs to no field. */
  readonly name: string;
  readonly msb: number;
  readonly lsb: number;
  readonly expected: Bits;
  readonly actual: Bits;
  readonly differs: boolean;
}

/** A side's last change up to the cycle of a difference. */
export interface LastChange {
  readonly cycle: number;
  readonly from: Bits;
}

export interface DifferenceReport extends Difference, Pick<Signal, 'address' | 'group'> {
  readonly kind: NonNullable<Signal['kind']>;
  readonly fields: readonly FieldReport[];
  /** The wrong bits whose expected value rests on an uncertain reading of the specification. */
  readonly uncertainBits: readonly number[];
  /** Left out if the side did not change in the window. */
  readonly modelChange?: LastChange;
  readonly rtlChange?: LastChange;
}

/** A signal that changed in the cycle of a mismatch, and does not differ. It is often the cause. */
export interface OtherChange {
  readonly signal: string;
  readonly side: 'input' | 'output';
  readonly from: Bits;
  readonly to: Bits;
}

/** Everything about a mismatch, as plain data: the content of mismatch.json. */
export interface MismatchReport extends ReportContext {
  readonly format: 'cosim-mismatch';
  readonly version: 1;
  readonly cycle: number;
  readonly time: string;
  readonly clockHz: number;
  readonly differences: readonly DifferenceReport[];
  readonly otherChanges: readonly OtherChange[];
  readonly activity: Activity;
  readonly window: TraceWindow;
}
