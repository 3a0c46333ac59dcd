import { collectTests, type Outcome, unhandledErrorTests } from './collect.js';
import type { RunOptions } from './options.js';
import { type Plan, planRun, type Unit } from './plan.js';
import { clearResults, writeResults } from './result-files.js';
import { type Results, summarize, type TestResult } from './results.js';
import { Workers } from './workers.js';

/** Each costs the time of its test again. */
const MOST_RERUNS = 3;

export type Progress = (unit: Unit, tests: readonly TestResult[], withSeed: boolean) => void;

/** Runs testbenches, and writes and returns the results. Throws `InputError` for bad input or a failed build. */
export async function runTestbenches(options: RunOptions, onProgress?: Progress): Promise<Results> {
  clearResults(options.out);
  const plan = await planRun(options);
  const coverage = options.coverage
    ? new (await import('../coverage/collector.js')).CoverageCollector(plan)
    : undefined;
  const onEnd: Progress = (unit, tests, withSeed) => {
    for (const test of tests) coverage?.take(test);
    onProgress?.(unit, tests, withSeed);
  };
  const outcomes = plan.units.length === 0 ? [] : await execute(plan, onEnd);
  const results = summarize(
    plan.info,
    outcomes.map(({ test }) => test),
    outcomes.flatMap(({ checks }) => checks),
    coverage?.finish(),
    [{ notes: plan.design?.notes }, ...outcomes.flatMap(({ remarks }) => remarks ?? [])],
  );
  writeResults(options.out, results);
  return results;
}

async function execute(plan: Plan, onProgress: Progress): Promise<Outcome[]> {
  const workers = await Workers.start(plan);
  try {
    const outcomes: Outcome[] = [];
    const unhandled = await workers.run(plan.units, (unit, module) => {
      const ofUnit = collectTests(plan, unit, module);
      outcomes.push(...ofUnit);
      onProgress(
        unit,
        ofUnit.map(({ test }) => test),
        plan.options.seeds > 1,
      );
    });
    outcomes.push(...unhandledErrorTests(plan, unhandled, outcomes));
    await findTestbenchLines(plan, workers, outcomes);
    return outcomes;
  } finally {
    await workers.close();
  }
}

/** A bench notes where its first operations came from. For a later mismatch, the same seed runs again. */
async function findTestbenchLines(plan: Plan, workers: Workers, outcomes: readonly Outcome[]): Promise<void> {
  const late = outcomes
    .flatMap(({ test, rerun }) => (rerun ? { test, rerun } : []))
    .sort((a, b) => a.test.file.localeCompare(b.test.file) || a.test.seed - b.test.seed)
    .slice(0, MOST_RERUNS);
  if (late.length === 0) return;
  await workers.run(
    late.map(({ rerun }) => rerun),
    (unit, module) => {
      const { test } = late.find(({ rerun }) => rerun === unit)!;
      const again = collectTests(plan, unit, module).find((outcome) => outcome.test.name === test.name)?.test;
      if (again?.errors[0]?.cycle === unit.locate?.cycle) test.errors = again!.errors;
    },
  );
}
