import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import type { MappedDesign } from '../../harness/design/index.js';
import { InputError } from '../../trace/errors.js';
import { killOrder } from './mutants/kill-order.js';
import { applyMutant } from './mutants/mutants.js';
import { judgeUntil, shuffled } from './mutants/sample.js';
import { Sources } from './mutants/sources.js';
import type { Job } from '../job.js';
import { count } from '../text-style.js';
import { hashDesign, nameOfRtl } from '../run/plan.js';
import { Judge } from './judge.js';
import { LiveJudge, planLive, surveyTestbenches } from './live-judge.js';
import { findPopulation, type NamedMutant, type Scope } from './population.js';
import { BaselineError, isRecorded, recordRegression, type Regression } from './regression.js';
import { describeMutant, type JudgedMutant, makeReport, type MutationReport } from './report.js';
import { emptyState, type Judged, readState, type State, writeState } from './state.js';
import type { Trial, Verdict } from './trial.js';

interface Settings extends Regression, Scope {
  readonly sample?: number;
  readonly seed: number;
  readonly minScore: number;
  readonly restart?: boolean;
}

type AnyJudge = Judge | LiveJudge;

/** A mutant that outlives this much of the regression is worth an optimised build, if as much again is left. */
const QUICK_SECONDS = 4;

/** Judges a sample of the design's mutants, going on from what an earlier run left in `out`. */
export class Campaign {
  readonly folder: string;
  private readonly vectorFolder: string;
  private readonly rtlHash: string;
  private readonly sources: Sources;
  private readonly population;
  private state: State = emptyState();

  constructor(
    private readonly options: Settings,
    private readonly design: MappedDesign,
    private readonly job: Job,
  ) {
    this.folder = resolve(options.out, 'mutate');
    this.vectorFolder = join(this.folder, 'vectors');
    this.rtlHash = hashDesign(design);
    this.sources = new Sources(design.config, design.sources);
    this.population = findPopulation(this.sources.files, options.rtl, options);
  }

  /** Keeps what still holds of an earlier run, and records the regression unless that is part of it. */
  async prepare(testbenches: string): Promise<void> {
    const { options, folder, vectorFolder } = this;
    const state = (this.state = options.restart ? emptyState() : readState(folder));
    const changed = [
      state.testbenches !== testbenches && 'the testbenches',
      state.rtl !== this.rtlHash && 'the RTL',
      state.seed !== options.seed && 'the seed',
    ].filter(Boolean);
    if (changed.length > 0 && Object.keys(state.verdicts).length > 0) {
      this.say(
        `Starting afresh: ${new Intl.ListFormat('en').format(changed as string[])} changed since the earlier run.`,
      );
      state.verdicts = {};
    }
    state.seed = options.seed;
    if (options.target === 'follow') {
      // `run` surveys them.
      if (state.testbenches !== testbenches)
        Object.assign(state, { testbenches, rtl: undefined, vectors: [] });
      return;
    }
    if (state.testbenches === testbenches && isRecorded(state.vectors, vectorFolder)) return;
    this.say('Recording the testbenches on the model…');
    writeState(folder, Object.assign(state, { testbenches: undefined, rtl: undefined, verdicts: {} }));
    writeState(
      folder,
      Object.assign(state, { vectors: await recordRegression(options, vectorFolder, this.job), testbenches }),
    );
  }

  async run(): Promise<MutationReport> {
    const { options, state, job } = this;
    const length = options.jobs ?? availableParallelism();
    if (options.target === 'follow') {
      const plan = await planLive(options, job);
      if (state.rtl !== this.rtlHash) {
        this.say('Running the testbenches on the unmutated RTL…');
        Object.assign(state, { vectors: await surveyTestbenches(plan, job), rtl: this.rtlHash });
        this.save();
      }
      const judge = new LiveJudge(plan, state.vectors, job);
      return job.until(this.judgeSample(Array(length).fill(judge))).finally(() => judge.close());
    }
    const scratch = job.scratchFolder();
    const judges = Array.from({ length }, () => new Judge(scratch));
    try {
      if (state.rtl !== this.rtlHash) await job.until(this.checkBaseline(judges[0]));
      return await job.until(this.judgeSample(judges));
    } finally {
      await Promise.all(judges.map((judge) => judge.close()));
    }
  }

  private say(text: string): void {
    this.job.onProgress({ kind: 'message', text });
  }

  /** Builds and runs the unmutated design just as a mutant is, so that a fault of that flow cannot count as a catch. */
  private async checkBaseline(judge: Judge): Promise<void> {
    const { state } = this;
    this.say(`Replaying ${count(state.vectors.length, 'test')} on the unmutated RTL…`);
    const verdict = await this.tryUnmutated(
      judge,
      state.vectors.map(({ vector }) => vector),
    );
    if (verdict.state === 'caught')
      throw new BaselineError(
        `The RTL must pass before any mutant is tried, but it fails ${this.title(verdict.vector)}:\n${verdict.reason}\n\`cosim run\` gives the full report.`,
      );
    state.vectors.forEach((vector, at) => (vector.seconds = verdict.seconds[at]));
    state.rtl = this.rtlHash;
    this.save();
  }

  private async tryUnmutated(
    judge: AnyJudge,
    vectors: string[],
  ): Promise<Exclude<Verdict, { state: 'unbuilt' }>> {
    const replace = this.sources.replacing(this.population.mutants[0].path, (text) => text);
    const verdict = await judge.try(this.trial(replace, vectors, 'speed'));
    if (verdict.state === 'unbuilt') throw new InputError(verdict.reason);
    return verdict;
  }

  private async judgeSample(judges: readonly AnyJudge[]): Promise<MutationReport> {
    const { options, population, state } = this;
    const { seed, minScore } = options;
    const size = Math.min(options.sample ?? Infinity, population.mutants.length);
    const judged: JudgedMutant[] = [];
    let [counted, resumed] = [0, 0];
    const earlier = Object.keys(state.verdicts).length;
    this.say(
      `Judging ${size} of ${count(population.mutants.length, 'mutant')}${earlier > 0 ? `, with ${count(earlier, 'verdict')} from an earlier run` : ''}…`,
    );
    await judgeUntil(shuffled(population.mutants, seed), size, judges, async (mutant, judge) => {
      const { file, line, column, rule, from, to } = mutant;
      const id = `${file}:${line}:${column} ${rule} ${to}`;
      const isKnown = id in state.verdicts;
      const verdict = (state.verdicts[id] ??= await this.judge(mutant, judge));
      judged.push({ file, line, column, rule, from, to, ...verdict });
      if (verdict.state !== 'unbuilt') counted++;
      if (isKnown) resumed++;
      else {
        this.save();
        this.say(`${`${counted}/${size}`.padStart(9)} ${verdict.state.padEnd(8)} ${describeMutant(mutant)}`);
      }
      return verdict.state !== 'unbuilt';
    });
    if (counted === 0) throw new InputError(`No mutant builds. The first: ${judged[0].reason}`);
    const run = {
      top: this.design.config.top,
      rtl: nameOfRtl(options.rtl),
      target: options.target,
      seed,
      minScore,
      vectors: state.vectors.reduce((total, { tests = 1 }) => total + tests, 0),
      failing: state.vectors.flatMap(({ testbench, failing = [] }) =>
        failing.map((test) => `${testbench} > ${test}`),
      ),
      rtlHash: this.rtlHash,
    };
    return makeReport(judged, population, resumed, run);
  }

  private async judge(mutant: NamedMutant, judge: AnyJudge): Promise<Judged> {
    const { kills } = this.state;
    const vectors = this.state.vectors.filter(({ tests }) => tests !== 0);
    const replace = this.sources.replacing(mutant.path, (text) => applyMutant(text, mutant));
    const order = killOrder(vectors, kills, mutant.file);
    const seconds = new Map(vectors.map((recorded) => [recorded.vector, recorded.seconds]));
    let total = 0;
    const quick = order.filter((vector) => (total += seconds.get(vector)!) <= QUICK_SECONDS).length;
    const split = total > 2 * QUICK_SECONDS ? quick : order.length;
    let verdict = await judge.try(this.trial(replace, order.slice(0, split), 'build-time'));
    if (verdict.state === 'survived' && split < order.length)
      verdict = await judge.try(this.trial(replace, order.slice(split), 'speed'));

    if (verdict.state === 'survived') return { state: 'survived' };
    if (verdict.state === 'unbuilt') {
      // A full disk or a broken compiler is not caused by the mutant, and ends the run here.
      if (!verdict.reason.includes('%Error')) await this.tryUnmutated(judge, []);
      return { state: 'unbuilt', reason: verdict.reason.split('\n').slice(0, 2).join(' ') };
    }
    const { vector, test, reason } = verdict;
    kills.push({ file: mutant.file, vector, testbench: this.find(vector).testbench });
    return { state: 'caught', by: this.title(vector, test), reason };
  }

  private trial(replace: Trial['replace'], vectors: string[], optimize: Trial['optimize']): Trial {
    return { rtl: this.options.rtl, replace, folder: this.vectorFolder, vectors, optimize };
  }

  private find(path: string): State['vectors'][number] {
    return this.state.vectors.find(({ vector }) => vector === path)!;
  }

  private title(vector: string, caughtBy?: string): string {
    const { testbench, test } = this.find(vector);
    return `${testbench} > ${caughtBy ?? test}`;
  }

  /** Every build reads the other sources anew, so after an edit the verdicts would be of another design. */
  private save(): void {
    if (hashDesign(this.design) !== this.rtlHash)
      throw new InputError('The RTL changed during the run. Run again.');
    writeState(this.folder, this.state);
  }
}
