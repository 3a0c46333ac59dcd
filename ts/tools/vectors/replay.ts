import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { MissingSignalError } from '../../bench/missing-signals.js';
import { CHIP_DESIGN } from '../../bench/recording.js';
import { reportMismatch } from '../../bench/report/index.js';
import { shellQuote, shortPath } from '../../bench/reproduce.js';
import { Vector } from '../../formats/vector/reader.js';
import { MismatchError } from '../../harness/check/mismatch.js';
import { replay } from '../../harness/check/replay.js';
import { excerpt } from '../../harness/check/report/build.js';
import { explainMismatch } from '../../harness/check/report/index.js';
import type { CheckSummary } from '../../harness/check/summary.js';
import type { MappedDesign } from '../../harness/design/index.js';
import { InputError } from '../../trace/errors.js';
import { asJson, checkJobOptions, KIND, toList } from '../job-options.js';
import { type Job, type JobOptions, runJob } from '../job.js';
import { manifest } from '../manifest.js';
import { hashDesign, nameOfRtl, outOf } from '../run/plan.js';
import { clearResults, writeResults } from '../run/result-files.js';
import { type Results, summarize, type TestResult } from '../run/results.js';
import { buildDesignOf, expandFolders, rtlOf } from './files.js';

/** The flags of `cosim replay`. */
export interface ReplayOptions extends JobOptions {
  /** An rtl.json. The default is the project's, else the bundled RTL. */
  readonly rtl?: string;
  /** For the first values of the RTL's flops. The default is each vector's own. */
  readonly seed?: number;
  /** Writes the RTL's internal signals for each vector. */
  readonly waves?: boolean;
  /** Mismatches to collect before a vector stops. The default is 1. */
  readonly maxMismatches?: number;
  /** Fails if more vectors than this are skipped. */
  readonly maxSkipped?: number;
  /** `false` simulates every cycle, also where the RTL has settled. */
  readonly skip?: boolean;
  /** Where results and waveforms go. The default is `cosim-out`. */
  readonly out?: string;
}

type ReplayFlags = ReplayOptions & { readonly skip: boolean; readonly out: string };

/**
 * Runs RTL against golden vectors, or folders of them, as `cosim replay` does. The results have a test for each.
 *
 * @example const { ok } = await replayVectors('vectors', { rtl: 'rtl.json' });
 */
export async function replayVectors(paths: string | readonly string[], options: ReplayOptions = {}): Promise<Results> {
  const list = toList('replayVectors', paths);
  if (list.length === 0) throw new InputError('replayVectors needs a vector, or a folder of them.');
  const { path, seed, flag, amount } = KIND;
  checkJobOptions('replayVectors', options, { rtl: path, seed, waves: flag, maxMismatches: amount, maxSkipped: seed, skip: flag, out: path });
  const flags = { ...options, skip: options.skip ?? true, out: outOf(options) };
  return runJob(options, async (job) => asJson(await replayAll(list, flags, job)));
}

async function replayAll(paths: readonly string[], flags: ReplayFlags, job: Job): Promise<Results> {
  clearResults(flags.out);
  const vectors: Vector[] = [];
  for (const path of expandFolders(paths)) vectors.push(await Vector.open(path));
  requireOneDesign(vectors);
  const design = await job.until(buildDesignOf(vectors[0], flags.rtl, flags.waves));
  const tests: TestResult[] = [];
  const checks: CheckSummary[] = [];
  for (const vector of vectors) {
    const { test, summary } = await replayOne(vector, design, flags, job);
    tests.push(test);
    checks.push(summary);
    job.onProgress({ kind: 'tests', file: test.file, tests: [test], done: tests.length, total: vectors.length });
  }
  const run = {
    target: 'replay',
    top: design.config.top,
    rtl: nameOfRtl(rtlOf(vectors[0], flags.rtl)),
    maxSkipped: flags.maxSkipped,
    seed: tests[0].seed,
    seeds: 1,
    name: null,
    packageVersion: manifest().version,
    testbenchesHash: hash(JSON.stringify(vectors.map(({ header }) => header)), 16),
    rtlHash: hashDesign(design),
    shard: null,
  };
  const results = summarize(run, tests, checks, undefined, [{ notes: design.notes }]);
  writeResults(flags.out, results);
  return results;
}

function requireOneDesign([first, ...others]: readonly Vector[]): void {
  const { design } = first.header;
  const odd = others.find(({ header }) => header.design !== design);
  if (odd)
    throw new InputError(`${first.path} is of ${design}, and ${odd.path} of ${odd.header.design}. Replay one design at a time.`);
}

async function replayOne(
  vector: Vector,
  design: MappedDesign,
  flags: ReplayFlags,
  job: Job,
): Promise<{ test: TestResult; summary: CheckSummary }> {
  const { path: file, header } = vector;
  const { seed = header.seed ?? 1, maxMismatches, skip: skipSettled } = flags;
  const directory = join(flags.out, 'replay', `${basename(file).replace(/\..*/, '')}-${hash(file, 4)}`);
  const waves = flags.waves ? join(directory, 'rtl.fst') : undefined;
  const started = performance.now();
  const { summary, error, missingInput } = await replay(vector, design, { seed, maxMismatches, skipSettled, waves, onProgress: job.reading(file) });
  const test: TestResult = {
    file,
    name: header.name ?? basename(file),
    seed,
    state: error ? 'failed' : missingInput ? 'skipped' : 'passed',
    seconds: Math.round(performance.now() - started) / 1000,
    cycles: summary.cycles,
    skipReason: missingInput && new MissingSignalError(design.config.top, missingInput).message,
    errors: [],
    probes: waves ? { waves: [directory] } : {},
  };
  if (!error) return { test, summary };

  const command = (test.reproduce = reproduceCommand(file, flags));
  if (error instanceof MismatchError) {
    const place = await vector.locate(error.cycle);
    const line = `${file}:${place.line}${place.step === undefined ? '' : `, after "${place.step}"`}`;
    const context = { test: header.name, line, command, summary, directory };
    const { text, report } =
      header.design === CHIP_DESIGN ? reportMismatch(error, context) : explainMismatch(error, design.table, context);
    const { name, cycle, signal } = error;
    test.errors.push({ name, message: text, at: `${file}:${place.line}`, cycle, signal, report: excerpt(report) });
  } else test.errors.push({ name: error.name, message: error.message, cycle: error.cycle });
  return { test, summary };
}

function reproduceCommand(file: string, { rtl, seed, skip }: ReplayFlags): string {
  const words = ['npx', 'cosim', 'replay', file];
  if (rtl) words.push('--rtl', shortPath(rtl));
  if (seed !== undefined) words.push('--seed', String(seed));
  if (!skip) words.push('--no-skip');
  return words.map(shellQuote).join(' ');
}

function hash(text: string, digits: number): string {
  return createHash('sha256').update(text).digest('hex').slice(0, digits);
}
