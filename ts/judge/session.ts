import type { CheckSummary } from '../harness/check/summary.js';
import type { RtlConfig } from '../harness/design/config/schema.js';
import type { Remarks } from '../trace/notes.js';
import type { Chunk } from '../trace/trace.js';
import type { Rule } from '../spec/rules.js';
import { Lacks } from '../model/lacks.js';
import { FOLLOW_SECTION } from './figures.js';
import { Follow } from './follow.js';
import { Judge, type JudgeOptions } from './judge.js';
import { TIMES_SECTION } from './pin-times.js';

/** All that the judge of a live run is made from. Plain data, so that another thread can make the same one. */
export interface SessionSetup extends Pick<JudgeOptions, 'checks' | 'latencies' | 'wiredBus' | 'trueTimes'> {
  readonly lacks: RtlConfig['lacks'];
  /** What no pin shows: the crystal, and the shortest strobe at the supply's voltage. */
  readonly crystalHz: number | undefined;
  readonly leastLowNs: number | undefined;
  /** How many steps of a chunk's offsets make a cycle. */
  readonly offsetsInCycle: number;
  /** The outputs that the model gives in place of the RTL. */
  readonly supplied: readonly number[];
}

/** What the judge tells the run. Either may throw, which ends the judging. */
export interface SessionListener {
  breach(rule: Rule, subject: string, detail: string, cycle: number): void;
  usedLacked(entry: string): never;
}

/** The judge of a live run. `accept` and `drain` throw its first failure, and the same ever after. */
export interface JudgeSession {
  accept(chunk: Chunk): void;
  /** Throws if anything has been found in the chunks so far. */
  drain(): void;
  /** A register of the model, and with `onlyWhatIsDue` the earliest time at which that can change. */
  register(slot: number, time: number, onlyWhatIsDue: boolean): { value: number; changesAt: number };
  /** The model's outputs, and whether one of `supplied` has changed since the last call. */
  outputs(): { values: Int32Array; haveChanged: boolean };
  results(): { summary: CheckSummary; remarks: Remarks };
}

/** The flag in the model's `changed` of an output that is supplied. */
const SUPPLIED = 1;

/** Judges each chunk as it comes, on the caller's thread. */
export class LocalSession implements JudgeSession {
  readonly settleCycles: number;
  private readonly judge: Judge;
  private readonly follow: Follow;

  constructor(
    private readonly setup: SessionSetup,
    listener: SessionListener,
  ) {
    const judge = (this.judge = new Judge({
      ...setup,
      lacks: Lacks.of(setup.lacks),
      onLackedUse: (entry) => listener.usedLacked(entry),
      rules: { breach: (...breach) => listener.breach(...breach, Math.floor(this.judge.now)) },
    }));
    judge.chip.power.crystalHz = setup.crystalHz;
    if (setup.leastLowNs !== undefined) judge.chip.bus.checks.leastLowNs = setup.leastLowNs;
    judge.model.watch(setup.supplied, SUPPLIED);
    judge.model.changed |= SUPPLIED;
    this.follow = new Follow(judge);
    this.settleCycles = judge.settleCycles;
  }

  accept(chunk: Chunk): void {
    this.follow.accept(chunk, this.setup.offsetsInCycle);
  }

  drain(): void {
    this.follow.drain();
  }

  register(slot: number, time: number, onlyWhatIsDue: boolean): { value: number; changesAt: number } {
    const changesAt = onlyWhatIsDue ? this.judge.nextChangeOf(slot, time) : Infinity;
    return { value: this.judge.settledValue(slot, time, onlyWhatIsDue), changesAt };
  }

  outputs(): { values: Int32Array; haveChanged: boolean } {
    const { model } = this.judge;
    const haveChanged = (model.changed & SUPPLIED) !== 0;
    model.changed &= ~SUPPLIED;
    return { values: model.value, haveChanged };
  }

  results(): { summary: CheckSummary; remarks: Remarks } {
    const { notes, tally, times } = this.judge;
    const margins = this.setup.trueTimes && times.figures;
    const sections = { [FOLLOW_SECTION.name]: { ...tally }, [TIMES_SECTION.name]: margins };
    return { summary: this.judge.summary(), remarks: { notes, sections } };
  }
}
