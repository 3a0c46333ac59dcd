import { z } from 'zod';
import { mergeRemarks, SECTIONS } from '../../bench/sections.js';
import type { MismatchReport } from '../../harness/check/report/types.js';
import { type CheckSummary, mergeSummaries } from '../../harness/check/summary.js';
import { NOTE_KINDS, type Remarks } from '../../trace/notes.js';
import { Coverage } from '../coverage/schema.js';
import { findShortfall } from '../coverage/text.js';
import { afterReport } from './describe.js';

export const RESULTS_FORMAT = 's1r72v05-cosim/results';
export const RESULTS_VERSION = 1;
const SEEDS_IN_FULL = 3;

const amount = z.number().nonnegative();
const names = z.array(z.string()).readonly();

// Loose, so that a field added within a version survives a merge.
const TestError = z.looseObject({
  name: z.string(),
  message: z.string(),
  /** `file:line:column` in the testbench. */
  at: z.string().optional(),
  diff: z.string().optional(),
  cycle: amount.optional(),
  signal: z.string().optional(),
  /** The register's field that a wrong read was of, or the timing symbol. */
  subject: z.string().optional(),
  /** Of a mismatch, with its window cut to the last cycles. */
  report: z.custom<MismatchReport>().optional(),
});

const TestResult = z.looseObject({
  file: z.string(),
  name: z.string(),
  seed: amount,
  state: z.enum(['passed', 'failed', 'skipped']),
  seconds: amount,
  cycles: amount,
  skipReason: z.string().optional(),
  errors: z.array(TestError),
  reproduce: z.string().optional(),
  /** With a baseline: a failure that is known or new, a pass that had failed, or a skip that had run. */
  sinceBaseline: z.enum(['known', 'new', 'mended', 'skipped']).optional(),
  /** What each probe returned, once for each bench of the test. */
  probes: z.record(z.string(), z.array(z.unknown())),
});

/** What was run. The shards of one run agree on all but `shard`, `rtl` and the data files that only some have. */
const RunInfo = z.object({
  target: z.string(),
  top: z.string().nullable(),
  /** The path of the rtl.json, or "the bundled RTL". */
  rtl: z.string().optional(),
  seed: amount,
  seeds: amount,
  name: z.string().nullable(),
  exclude: z.array(z.string()).optional(),
  maxSkipped: amount.optional(),
  baselineHash: z.string().optional(),
  /** Of a shard: each data file's digest, or null if the run wrote to it. */
  dataFiles: z.record(z.string(), z.string().nullable()).optional(),
  packageVersion: z.string(),
  testbenchesHash: z.string(),
  rtlHash: z.string().nullable(),
  shard: z.object({ index: z.int().positive(), count: z.int().positive() }).nullable(),
});

const Check = z.object({
  cycles: amount,
  totalBits: amount,
  comparedBits: amount,
  unchecked: names,
  skews: z.record(z.string(), amount).optional(),
  undecided: names,
  waivers: z
    .array(
      z.object({ signal: z.string(), bits: z.string(), reason: z.string(), firstUsed: amount.nullable() }),
    )
    .readonly(),
});

/** The content of results.json. */
export const Results = z.object({
  format: z.literal(RESULTS_FORMAT),
  version: z.literal(RESULTS_VERSION),
  ok: z.boolean(),
  /** Why a run with no failed test is no success either. */
  problem: z.string().nullable(),
  tests: amount,
  passed: amount,
  failed: amount,
  skipped: amount,
  cycles: amount,
  run: RunInfo,
  check: Check,
  /** What weakens the verdict, and what was not checked. */
  notes: z
    .array(z.object({ kind: z.enum(NOTE_KINDS), text: z.string() }))
    .readonly()
    .default([]),
  /** Named groups of figures. */
  sections: z
    .looseObject(Object.fromEntries(SECTIONS.map(({ name, schema }) => [name, schema.optional()])))
    .default({}),
  /** Only with `--coverage`. */
  coverage: Coverage.optional(),
  results: z.array(TestResult),
});

export type TestError = z.infer<typeof TestError>;
/** One test with one seed. */
export type TestResult = z.infer<typeof TestResult>;
export type RunInfo = z.infer<typeof RunInfo>;
export type Results = z.infer<typeof Results>;

const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

export const failsTheRun = ({ state, sinceBaseline }: TestResult): boolean =>
  state === 'failed' && sinceBaseline !== 'known';

export function findExcessSkips(skipped: number, most: number | undefined): string | undefined {
  return most !== undefined && skipped > most
    ? `${skipped} skipped, and --max-skipped allows ${most}.`
    : undefined;
}

/** Totals and a verdict. They do not depend on the order in which files ran, or on how they were sharded. */
export function summarize(
  run: RunInfo,
  tests: readonly TestResult[],
  checks: readonly CheckSummary[],
  coverage?: Coverage,
  remarks: readonly Remarks[] = [],
): Results {
  const results = shortenRepeats(tests.toSorted((a, b) => byText(a.file, b.file) || a.seed - b.seed));
  const inState = (state: TestResult['state']): number =>
    results.filter((test) => test.state === state).length;
  const failed = inState('failed');
  const check = mergeInAnyOrder(checks);
  const hasFailed = results.some(failsTheRun);
  // One shard may well have nothing to do; the merge judges the whole.
  const problem =
    hasFailed || (run.shard?.count ?? 1) > 1
      ? null
      : (findProblem(run, results, check) ??
        findExcessSkips(inState('skipped'), run.maxSkipped) ??
        findShortfall(coverage));
  return {
    format: RESULTS_FORMAT,
    version: RESULTS_VERSION,
    ok: !hasFailed && problem === null,
    problem,
    tests: results.length,
    passed: inState('passed'),
    failed,
    skipped: inState('skipped'),
    cycles: results.reduce((total, test) => total + test.cycles, 0),
    run,
    check,
    ...mergeRemarks(remarks),
    coverage,
    results,
  };
}

/**
 * One bug can fail every seed of every test, and so many reports would outgrow the longest string that Node can
 * hold. A test's first seeds in the whole run are among its first in their shard, so a merge keeps the same ones.
 */
function shortenRepeats(results: readonly TestResult[]): TestResult[] {
  const seen = new Map<string, number>();
  return results.map((test) => {
    const signal = test.errors[0]?.signal;
    if (signal === undefined) return test;
    const key = JSON.stringify([test.file, test.name, signal]);
    seen.set(key, (seen.get(key) ?? 0) + 1);
    if (seen.get(key)! <= SEEDS_IN_FULL) return test;
    const errors = test.errors.map(({ report, ...error }) =>
      report ? { ...error, message: error.message.split('\n', 1)[0] + afterReport(error.message) } : error,
    );
    return { ...test, errors };
  });
}

function findProblem(run: RunInfo, results: readonly TestResult[], check: CheckSummary): string | null {
  if (results.length === 0)
    return run.name ? `No test has "${run.name}" in its name.` : 'There were no tests.';
  const ranBench = results.some((test) => test.state !== 'skipped' && test.cycles > 0);
  const skippedAny = results.some((test) => test.state === 'skipped');
  if (skippedAny && !ranBench) return 'Every test with a bench was skipped, so nothing was checked.';
  if (!ranBench && results.some((test) => test.state === 'failed'))
    return 'No test got as far as a bench, so nothing was checked.';
  if ((run.target === 'lockstep' || run.target === 'follow') && check.cycles === 0)
    return 'No test compared the RTL with the model. If that is meant, give --target model.';
  return null;
}

function mergeInAnyOrder(checks: readonly CheckSummary[]): CheckSummary {
  const merged = mergeSummaries(checks);
  const earliestFirst = checks
    .flatMap((check) => check.waivers)
    .sort((a, b) => (a.firstUsed ?? Number.MAX_VALUE) - (b.firstUsed ?? Number.MAX_VALUE));
  const { waivers } = mergeSummaries([{ ...merged, waivers: earliestFirst }]);
  return {
    ...merged,
    unchecked: merged.unchecked.toSorted(),
    undecided: merged.undecided.toSorted(),
    waivers: waivers.toSorted((a, b) => byText(a.signal + a.bits + a.reason, b.signal + b.bits + b.reason)),
  };
}
