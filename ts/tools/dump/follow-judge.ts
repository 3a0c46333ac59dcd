import { FOLLOW_SECTION } from '../../judge/figures.js';
import { NS_A_CYCLE, TIMES_SECTION } from '../../judge/pin-times.js';
import { In, Out } from '../../spec/generated/slots.js';
import type { Note } from '../../trace/notes.js';
import { BusTiming } from './bus-timing.js';
import { DumpJudge, isAccessed, type Outcome } from './dump-judge.js';
import { Findings, type FindingOptions, type Moment } from './findings.js';
import { FollowedRun, type FollowSettings } from './followed-run.js';
import { Visibility, type Wiring } from './wiring.js';

/** The target `follow`: holds a dump to the manual on its own times, with no use for its clock. */
export class FollowJudge extends DumpJudge {
  private run: FollowedRun | undefined;
  private readonly timing: BusTiming | undefined;
  private mismatchLine = 0;

  constructor(
    path: string,
    wiring: Wiring,
    private readonly settings: FollowSettings,
    private readonly nsPerTick: number,
    private readonly findingOptions: FindingOptions,
  ) {
    super(path, wiring);
    this.findings = this.newFindings();
    if (findingOptions.timing === 'off') return;
    this.timing = new BusTiming(
      this.lanes,
      wiring.hasInput,
      (register) => this.run!.judge.model.value[register],
      (symbol, detail) => this.findings.timing(symbol, detail),
    );
  }

  outcome(): Outcome {
    const { judge, mismatch } = this.run ?? new FollowedRun(this.wiring, this.settings, this.findings, 0);
    const { reads, fifoReads, ideWords } = judge.tally;
    const nothingComparedBecause = [
      !this.hasLeftReset && 'XRESET never goes high',
      reads + fifoReads + ideWords === 0 &&
        !judge.judged.some((bits, slot) => bits !== 0 && slot !== Out.CD && slot !== Out.HDD) &&
        'it has no read whose data is known, and no other output',
    ].find((reason) => reason !== false);
    const cycle = mismatch?.cycle ?? 0;
    const at = { cycle, time: Math.round((cycle * NS_A_CYCLE) / this.nsPerTick), line: this.mismatchLine };
    return {
      summary: judge.summary(),
      nothingComparedBecause,
      mismatch: mismatch && { error: mismatch, at },
      notes: [...judge.notes, ...this.settings.lacks.notes, ...this.uncheckedNotes()],
      sections: { [FOLLOW_SECTION.name]: { ...judge.tally }, [TIMES_SECTION.name]: judge.times.figures },
    };
  }

  protected endStep(): void {
    const { lanes, cycle } = this;
    const { now } = lanes;
    this.requireWithinLimit(cycle);
    const isResetting = now.is(In.XRESET, 0);
    if (!this.hasBegun || (this.mayPrecedeReset && isResetting)) this.begin(isResetting);
    else this.run!.step(cycle);
    if (this.mayPrecedeReset && isAccessed(now)) this.mayPrecedeReset = false;
    this.hasLeftReset ||= !isResetting;
    // The model stops at a mismatch, and with it what it knows of the bus mode.
    if (!this.run!.mismatch) {
      this.timing?.step(this.ticks * this.nsPerTick);
      this.mismatchLine = this.line;
    }
    lanes.settle();
  }

  protected finish(): void {
    this.requireWithinLimit(this.cycle);
    this.run?.end(this.cycle);
    if (this.run?.judge.losses.isAllLost) this.findings.lostTrack();
  }

  protected hasMismatch(): boolean {
    return this.run?.mismatch !== undefined;
  }

  private get cycle(): number {
    return (this.ticks * this.nsPerTick) / NS_A_CYCLE;
  }

  /** Starts the run, and again at the first reset, since what came before it was power-on noise. */
  private begin(isResetting: boolean): void {
    this.start = !isResetting ? 'after-reset' : this.hasBegun ? 'before-reset' : 'in-reset';
    this.skipped = this.hasBegun ? Math.floor(this.cycle) : 0;
    this.hasBegun = true;
    this.mayPrecedeReset = !isResetting;
    this.hasLeftReset = false;
    this.findings = this.newFindings();
    this.run = new FollowedRun(this.wiring, this.settings, this.findings, this.cycle);
    this.run.begin(this.lanes.now);
  }

  private newFindings(): Findings {
    const now = (): Moment => ({ cycle: Math.floor(this.cycle), time: this.ticks, line: this.line });
    return new Findings(now, this.findingOptions);
  }

  private uncheckedNotes(): Note[] {
    const hidden = [...(this.run?.judge.hidesFloating ?? [])].map((slot) => Out[slot]);
    return [
      hidden.length > 0 &&
        `when the chip lets go of ${hidden.join(', ')}: the dump does not show who drives the wire.`,
      this.wiring.visibility[Out.CD] === Visibility.Shared &&
        'whether the chip drives CD between reads: the dump has one wire for both sides.',
    ].flatMap((text): Note[] => (text ? [{ kind: 'unchecked', text }] : []));
  }
}
