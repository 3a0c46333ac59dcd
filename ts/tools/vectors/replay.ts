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
import { manifest } from '../manifest.js';
import { withProgress } from '../progress-bar.js';
import { hashDesign } from '../run/plan.js';
import { clearResults, writeResults } from '../run/result-files.js';
import { type Results, summarize, type TestResult } from '../run/results.js';
import type { Progress } from '../run/run.js';
import { buildDesignOf, expandFolders } from './files.js';

export interface ReplayFlags {
  readonly rtl?: string;
  readonly seed?: number;
  readonly waves?: boolean;
  readonly maxMismatches?: number;
  readonly skip: boolean;
  readonly out: string;
}

/** Replays vectors of one design, and writes and returns results like those of a run, with a test for each. */
export async function replayVectors(
  paths: readonly string[],
  flags: ReplayFlags,
  onProgress?: Progress,
): Promise<Results> {
  clearResults(flags.out);
  const vectors: Vector[] = [];
  for (const path of expandFolders(paths)) vectors.push(await Vector.open(path));
  requireOneDesign(vectors);
  const design = await buildDesignOf(vectors[0], flags.rtl, flags.waves);
  const tests: TestResult[] = [];
  const checks: CheckSummary[] = [];
  for (const vector of vectors) {
    const { test, summary } = await replayOne(vector, design, flags);
    tests.push(test);
    checks.push(summary);
    onProgress?.(test, [test], false);
  }
  const run = {
    target: 'replay',
    top: design.config.top,
    seed: tests[0].seed,
    seeds: 1,
    name: null,
    packageVersion: manifest().version,
    testbenchesHash: hash(JSON.stringify(vectors.map(({ header }) => header)), 16),
    rtlHash: hashDesign(design),
    shard: null,
  };
  const results = summarize(run, tests, checks);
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
): Promise<{ test: TestResult; summary: CheckSummary }> {
  const { path: file, header } = vector;
  const { seed = header.seed ?? 1, maxMismatches, skip: skipSettled } = flags;
  const directory = join(flags.out, 'replay', `${basename(file).replace(/\..*/, '')}-${hash(file, 4)}`);
  const waves = flags.waves ? join(directory, 'rtl.fst') : undefined;
  const started = performance.now();
  const { summary, error, missingInput } = await withProgress(file, (onProgress) => replay(vector, design, { seed, maxMismatches, skipSettled, waves, onProgress }));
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
