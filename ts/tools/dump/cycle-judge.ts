import type { CheckRules } from '../../harness/check/rules.js';
import { fullName } from '../../formats/vcd/header.js';
import type { Lacks } from '../../model/lacks.js';
import { In } from '../../spec/generated/slots.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import type { Note } from '../../trace/notes.js';
import { BusTiming } from './bus-timing.js';
import { DumpClock, type EdgeListener } from './clock.js';
import { DumpJudge, isAccessed, type Outcome } from './dump-judge.js';
import { EdgeLog } from './edge-log.js';
import { Findings, type FindingOptions, type Moment } from './findings.js';
import { ModelRun } from './model-run.js';
import { CLOCK_LANE, ENABLE_LANES, OUTPUT_LANES, Visibility, type Wiring } from './wiring.js';

/** tras of §8.4.3.1, in cycles. A shorter read need bring no data. */
const SHORTEST_READ = 39.99e-9 * CLOCK_HZ;

/** The target `lockstep`: cuts a dump into cycles, and compares each with the model's. */
export class CycleJudge extends DumpJudge implements EdgeListener {
  private readonly clock: DumpClock;
  private run!: ModelRun;
  /** The rising edge of the first mismatch. */
  private mismatchAt: Moment | undefined;
  private readonly edges = new EdgeLog();
  private timing: BusTiming | undefined;
  private edgeTime = 0;
  private edgeLine = 0;
  private accessStart = 0;
  private readStart = 0;
  private hasChanges = false;
  private isHigh = false;

  constructor(
    path: string,
    wiring: Wiring,
    private readonly rules: CheckRules,
    private readonly lacks: Lacks,
    private readonly secondsPerTick: number | undefined,
    private readonly findingOptions: FindingOptions,
  ) {
    super(path, wiring);
    this.clock = new DumpClock(this, secondsPerTick && 1 / CLOCK_HZ / secondsPerTick, wiring.hasClock);
    this.newRun();
  }

  outcome(): Outcome {
    const { mismatch, comparator, observer } = this.run;
    const { clock } = this.wiring;
    const summary = comparator.summary();
    const hasLevels = [...this.rules.compared!].some(
      (name) => observer.hasHadLevel[CHIP_SIGNALS.outputs.get(name).slot],
    );
    const nothingComparedBecause = [
      summary.cycles === 0 &&
        (clock ? `${fullName(clock.variable)} never rises` : 'it is shorter than a cycle'),
      !this.hasLeftReset && 'XRESET never goes high',
      (!hasLevels || summary.comparedBits === 0) &&
        'the model never drives a known level on a signal that it has',
    ].find((reason) => reason !== false);
    const hertz = 1 / ((this.clock.dumpedPeriod ?? NaN) * (this.secondsPerTick ?? NaN));
    const notes = [
      Math.abs(hertz / CLOCK_HZ - 1) > 0.07 &&
        `The clock runs at ${Number((hertz / 1e6).toPrecision(4))} MHz, not 60.`,
      mismatch &&
        mismatch.cycle === observer.firstGlitch &&
        'The wrong level stood while the clock was low, before this cycle rose.',
    ].flatMap((text): Note[] => (text ? [{ kind: 'info', text }] : []));
    return {
      summary,
      nothingComparedBecause,
      notes: [...notes, ...this.lacks.notes],
      mismatch: mismatch && { error: mismatch, at: this.mismatchAt! },
    };
  }

  protected finish(): void {
    if (this.hasChanges) this.clock.end(this.ticks);
    this.run.checkSampledReadData();
    this.hasMismatch();
  }

  protected hasMismatch(): boolean {
    this.run.flush();
    this.placeMismatch();
    return this.run.mismatch !== undefined;
  }

  rise(time: number): void {
    const { before } = this.lanes;
    const isResetting = this.wiring.hasInput[In.XRESET] !== 0 && before.is(In.XRESET, 0);
    if (!this.hasBegun) {
      this.hasBegun = true;
      this.mayPrecedeReset = !isResetting;
      this.start = isResetting ? 'in-reset' : 'after-reset';
      this.run.begin(0);
    } else if (this.mayPrecedeReset && isResetting) this.restartAtReset();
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
    this.run.checkSampledReadData();
    this.placeMismatch();
  }

  idle(cycles: number, period: number): void {
    this.requireWithinLimit(this.run.cycle + cycles);
    this.edges.add(this.run.cycle, this.edgeTime + period, this.line, period);
    this.run.advance(cycles);
    this.placeMismatch();
  }

  protected endStep(): void {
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
        if (wiring.hasClock && hasLevel && this.hasBegun) this.followBetweenEdges(slot);
        continue;
      }
      staleInputs.add(lane);
      movesInput = true;
      if (lane === In.XRD) this.followRead();
      if (!this.isHigh) continue;
      if (lane !== In.CD && lane !== In.HDD) observer.inputsChangeOnlyWhileClockLow = false;
      if (lane === In.XRD && !wiring.hasClock && before.is(lane, 0)) this.run.noteEndOfRead();
    }
    if (movesInput) this.timing?.step(ticks * this.secondsPerTick! * 1e9);
    if (movesInput && wiring.hasClock) this.followAccess();
    lanes.settle();
  }

  /** A 60 MHz period, in ticks. */
  private get period(): number | undefined {
    return this.secondsPerTick ? 1 / CLOCK_HZ / this.secondsPerTick : this.clock.dumpedPeriod;
  }

  /** The samples may all miss the time in which a short read has its data, so CD is also sampled as XRD rises. */
  private followRead(): void {
    const { before, now } = this.lanes;
    if (now.is(In.XRD, 0)) this.readStart = this.ticks;
    else if (
      before.is(In.XRD, 0) &&
      this.ticks - this.readStart >= SHORTEST_READ * (this.clock.dumpedPeriod ?? this.period ?? Infinity)
    ) {
      this.run.sampleReadData();
      if (!this.isHigh) this.run.checkSampledReadData();
    }
  }

  private followBetweenEdges(slot: number): void {
    const { wiring, lanes, ticks } = this;
    if (lanes.before.is(In.XRESET, 0) || lanes.now.is(In.XRESET, 0) || !this.run.isJudged(slot)) return;
    const isStopped = ticks - this.edgeTime > 2 * (this.clock.dumpedPeriod ?? this.period ?? Infinity);
    if (isStopped && wiring.visibility[slot] !== Visibility.Shared)
      this.findings.unclockedOutput(CHIP_SIGNALS.outputs.bySlot[slot].name);
    else if (!this.isHigh) this.run.observer.noteChangeWhileClockLow(slot);
  }

  /** Cycles are counted by the clock, so what happens while it stands still would pass unseen. */
  private followAccess(): void {
    const { before, now } = this.lanes;
    if (!isAccessed(before)) this.accessStart = this.ticks;
    else if (this.edgeTime <= this.accessStart && !isAccessed(now) && !before.is(In.XRESET, 0)) {
      // A shorter one is a glitch, which the bus timing judges.
      if (this.hasBegun && this.ticks - this.accessStart > (this.period ?? 0))
        this.findings.unclockedAccess();
    }
  }

  /** Starts over at the first reset, since what came before it was power-on noise. */
  private restartAtReset(): void {
    const { inputsChangeOnlyWhileClockLow } = this.run.observer;
    this.skipped = this.run.cycle;
    this.start = 'before-reset';
    this.mayPrecedeReset = this.hasLeftReset = false;
    this.mismatchAt = undefined;
    this.newRun();
    this.run.observer.inputsChangeOnlyWhileClockLow = inputsChangeOnlyWhileClockLow;
    this.run.begin(this.skipped);
  }

  private newRun(): void {
    const { wiring, secondsPerTick, findingOptions } = this;
    const now = (): Moment => ({ cycle: this.run.cycle, time: this.ticks, line: this.line });
    this.findings = new Findings(now, findingOptions);
    this.run = new ModelRun(wiring, this.rules, this.lacks, this.findings);
    if (secondsPerTick === undefined || findingOptions.timing === 'off') return;
    this.timing ??= new BusTiming(
      this.lanes,
      wiring.hasInput,
      (register) => this.run.outputs.value[register],
      (symbol, detail) => this.findings.timing(symbol, detail),
    );
  }

  private placeMismatch(): void {
    if (this.run.mismatch) this.mismatchAt ??= this.edges.find(this.run.mismatch.cycle);
    else if (this.edges.isDueForFlush()) {
      this.run.flush();
      this.placeMismatch();
    }
  }
}
