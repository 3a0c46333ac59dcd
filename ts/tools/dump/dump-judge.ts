import { FormatError } from '../../formats/file-error.js';
import type { ChangeListener } from '../../formats/vcd/body.js';
import type { LaneLevels, Lanes } from '../../formats/vcd/lanes.js';
import type { MismatchError } from '../../harness/check/mismatch.js';
import type { CheckSummary } from '../../harness/check/summary.js';
import { In } from '../../spec/generated/slots.js';
import type { Remarks } from '../../trace/notes.js';
import type { Findings, Moment } from './findings.js';
import type { Wiring } from './wiring.js';

/** Five hours. A corrupt time must not keep the model counting for days. */
const MAX_CYCLES = 2 ** 40;

/** How the dump begins, as far as it has been read. */
export type Start = 'in-reset' | 'before-reset' | 'after-reset';

/** What a judge has found in a dump. */
export interface Outcome extends Remarks {
  readonly summary: CheckSummary;
  readonly mismatch: { readonly error: MismatchError; readonly at: Moment } | undefined;
  /** Why a pass would mean nothing, if so. */
  readonly nothingComparedBecause: string | undefined;
}

export function isAccessed(pins: LaneLevels): boolean {
  return pins.is(In.XCS, 0) && (pins.is(In.XRD, 0) || pins.is(In.XWRL, 0) || pins.is(In.XWRH, 0));
}

/** Takes a dump from its first change to its last, a time step at a time. Each target has one. */
export abstract class DumpJudge implements ChangeListener {
  readonly watched: Uint8Array;
  findings!: Findings;
  start: Start = 'in-reset';
  /** Cycles at the start that came before the reset. */
  skipped = 0;
  hasLeftReset = false;
  /** The line of the `$dumpoff` that ended the run, if one did. */
  stoppedAt: number | undefined;
  protected readonly lanes: Lanes;
  protected ticks = 0;
  protected line = 0;
  protected hasBegun = false;
  /** XRESET was not low at first, and nothing has touched the chip since: a reset may still be to come. */
  protected mayPrecedeReset = false;

  constructor(
    protected readonly path: string,
    protected readonly wiring: Wiring,
  ) {
    this.lanes = wiring.lanes;
    this.watched = wiring.lanes.watched;
  }

  time(ticks: number, line: number): void {
    if (ticks > this.ticks && this.lanes.touched.count > 0) this.endStep();
    this.ticks = ticks;
    this.line = line;
  }

  change(code: number, text: Buffer, start: number, end: number): void {
    if (this.stoppedAt === undefined) this.lanes.change(code, text, start, end);
  }

  dumping(isOn: boolean, line: number): void {
    if (!this.hasBegun || isOn === (this.stoppedAt === undefined)) return;
    if (isOn) {
      const reason = `Dumping was off since line ${this.stoppedAt}, so the model cannot know what the chip went through.`;
      throw new FormatError(this.path, line, reason);
    }
    this.end();
    this.stoppedAt = line;
  }

  /** After the last change. */
  end(): void {
    if (this.stoppedAt !== undefined) return;
    if (this.lanes.touched.count > 0) this.endStep();
    this.finish();
  }

  /** Whether the dump has failed by now, whatever follows. */
  hasFailed(): boolean {
    return this.hasBegun && !this.mayPrecedeReset && (this.hasMismatch() || this.findings.hasError);
  }

  abstract outcome(): Outcome;

  /** Judges the time step whose changes the lanes hold, and settles them. */
  protected abstract endStep(): void;

  protected abstract finish(): void;

  protected abstract hasMismatch(): boolean;

  protected requireWithinLimit(cycle: number): void {
    if (cycle > MAX_CYCLES)
      throw new FormatError(this.path, this.line, `This time is past the limit of ${MAX_CYCLES} cycles.`);
  }
}
