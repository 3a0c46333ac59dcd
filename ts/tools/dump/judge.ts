import { FormatError } from '../../formats/file-error.js';
import type { ChangeListener } from '../../formats/vcd/body.js';
import type { LaneLevels, Lanes } from '../../formats/vcd/lanes.js';
import type { CheckRules } from '../../harness/check/rules.js';
import { In } from '../../spec/generated/slots.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import { BusTiming } from './bus-timing.js';
import { DumpClock, type EdgeListener } from './clock.js';
import { EdgeLog } from './edge-log.js';
import { Findings, type Moment, type TimingMode } from './findings.js';
import { ModelRun } from './model-run.js';
import { CLOCK_LANE, ENABLE_LANES, OUTPUT_LANES, type Wiring } from './wiring.js';

/** Five hours. A corrupt time must not keep the model counting for days. */
const MOST_CYCLES = 2 ** 40;

/** How the dump begins, as far as it has been read. */
export type Start = 'in-reset' | 'before-reset' | 'after-reset';

function isAccessed(pins: LaneLevels): boolean {
  return pins.is(In.XCS, 0) && (pins.is(In.XRD, 0) || pins.is(In.XWRL, 0) || pins.is(In.XWRH, 0));
}

/** Follows a dump from its first change to its last, and judges each cycle. */
export class Judge implements ChangeListener, EdgeListener {
  readonly watched: Uint8Array;
  readonly clock: DumpClock;
  run!: ModelRun;
  findings!: Findings;
  start: Start = 'in-reset';
  /** Cycles at the start that came before the reset. */
  skipped = 0;
  hasLeftReset = false;
  /** The line of the `$dumpoff` that ended the run, if one did. */
  stoppedAt: number | undefined;
  /** The rising edge of the first mismatch. */
  mismatchAt: Moment | undefined;
  private readonly lanes: Lanes;
  private readonly edges = new EdgeLog();
  private timing: BusTiming | undefined;
  private ticks = 0;
  private line = 0;
  private edgeTime = 0;
  private edgeLine = 0;
  private accessStart = 0;
  private hasChanges = false;
  private hasBegun = false;
  private isHigh = false;
  /** XRESET was not low at first, and nothing has touched the chip since: a reset may still be to come. */
  private mayPrecedeReset = false;

  constructor(
    private readonly path: string,
    private readonly wiring: Wiring,
    private readonly rules: CheckRules,
    private readonly secondsPerTick: number | undefined,
    private readonly timingMode: TimingMode,
  ) {
    this.lanes = wiring.lanes;
    this.watched = wiring.lanes.watched;
    this.clock = new DumpClock(this, secondsPerTick && 1 / CLOCK_HZ / secondsPerTick, wiring.hasClock);
    this.newRun();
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
    if (this.hasChanges) this.clock.end(this.ticks);
    this.run.flush();
    this.placeMismatch();
  }

  rise(time: number): void {
    const { before } = this.lanes;
    const isResetting = this.wiring.hasInput[In.XRESET] !== 0 && before.is(In.XRESET, 0);
    if (!this.hasBegun) {
      this.hasBegun = true;
      this.mayPrecedeReset = !isResetting;
      this.start = isResetting ? 'in-reset' : 'after-reset';
      this.run.begin(0);
    } else if (this.mayPrecedeReset && isResetting) this.startAgain();
    if (this.mayPrecedeReset && isAccessed(before)) this.mayPrecedeReset = false;
    this.hasLeftReset ||= !isResetting;
    this.isHigh = true;
    this.edgeTime = this.run.observer.edgeTime = time;
    this.edgeLine = this.line;
    this.run.sampleInputs();
  }

  fall(): void {
    this.isHigh = false;
    this.edges.add(this.run.cycle, this.edgeTime, this.edgeLine, 0);
    this.run.advance(1);
    this.placeMismatch();
  }

  idle(cycles: number, period: number): void {
    if (this.run.cycle + cycles > MOST_CYCLES)
      throw new FormatError(this.path, this.line, `This time is past the limit of ${MOST_CYCLES} cycles.`);
    this.edges.add(this.run.cycle, this.edgeTime + period, this.line, period);
    this.run.advance(cycles);
    this.placeMismatch();
  }

  private endStep(): void {
    const { lanes, wiring, ticks } = this;
    const { before, now, touched } = lanes;
    const hasLevel = wiring.hasClock && now.unknown[CLOCK_LANE] === 0;
    this.hasChanges = true;
    this.clock.step(ticks, hasLevel ? now.value[CLOCK_LANE] : undefined);

    const { observer, staleInputs, staleOutputs } = this.run;
    let movesInput = false;
    for (let i = 0; i < touched.count; i++) {
      const lane = touched.items[i];
      if (lane === CLOCK_LANE || now.differences(lane, before) === 0) continue;
      if (lane >= OUTPUT_LANES) {
        const slot = lane - (lane >= ENABLE_LANES ? ENABLE_LANES : OUTPUT_LANES);
        staleOutputs.add(slot);
        observer.changedAt[slot] = ticks;
        continue;
      }
      staleInputs.add(lane);
      movesInput = true;
      if (!this.isHigh) continue;
      if (lane !== In.CD && lane !== In.HDD) observer.isBoardQuiet = false;
      if (lane === In.XRD && !wiring.hasClock && before.is(lane, 0)) this.run.noteEndOfRead();
    }
    if (movesInput) this.timing?.step(ticks * this.secondsPerTick! * 1e9);
    if (movesInput && wiring.hasClock) this.followAccess();
    lanes.settle();
  }

  /** Cycles are counted by the clock, so what happens while it stands still would pass unseen. */
  private followAccess(): void {
    const { before, now } = this.lanes;
    if (!isAccessed(before)) this.accessStart = this.ticks;
    else if (this.edgeTime <= this.accessStart && !isAccessed(now) && !before.is(In.XRESET, 0)) {
      const period = this.secondsPerTick ? 1 / CLOCK_HZ / this.secondsPerTick : this.clock.dumpedPeriod;
      // A shorter one is a glitch, which the bus timing judges.
      if (this.hasBegun && this.ticks - this.accessStart > (period ?? 0)) this.findings.unclockedAccess();
    }
  }

  /** What came before was power-on noise. */
  private startAgain(): void {
    const { isBoardQuiet } = this.run.observer;
    this.skipped = this.run.cycle;
    this.start = 'before-reset';
    this.mayPrecedeReset = this.hasLeftReset = false;
    this.mismatchAt = undefined;
    this.newRun();
    this.run.observer.isBoardQuiet = isBoardQuiet;
    this.run.begin(this.skipped);
  }

  private newRun(): void {
    const { wiring, secondsPerTick, timingMode } = this;
    const now = (): Moment => ({ cycle: this.run.cycle, time: this.ticks, line: this.line });
    this.findings = new Findings(now, secondsPerTick === undefined ? undefined : timingMode);
    this.run = new ModelRun(wiring, this.rules, this.findings);
    if (secondsPerTick === undefined || timingMode === 'off') return;
    this.timing ??= new BusTiming(
      this.lanes,
      wiring.hasInput,
      (register) => this.run.outputs.value[register],
      (symbol, detail) => this.findings.timing(symbol, detail),
    );
  }

  private placeMismatch(): void {
    if (this.run.mismatch) this.mismatchAt ??= this.edges.find(this.run.mismatch.cycle);
    else if (this.edges.isHalfNew()) {
      this.run.flush();
      this.placeMismatch();
    }
  }
}
