import type { Environment } from '../../bench/environment.js';
import { InputError } from '../../trace/errors.js';
import { asJson, checkJobOptions, toList } from '../job-options.js';
import { type Job, runJob } from '../job.js';
import { Baseline } from './baseline.js';
import { execute } from './execute.js';
import { findDataFiles, watchDataFiles } from './inputs.js';
import { RUN_OPTIONS, type RunOptions } from './options.js';
import { outOf, planRun } from './plan.js';
import { clearResults, writeResults } from './result-files.js';
import { type Results, summarize, type TestResult } from './results.js';

/**
 * Runs testbenches, as `cosim run` does, and writes the reports to `out`. A filter is a file, a folder or part of a
 * path; with none, all testbenches run.
 *
 * @example const { ok, failed } = await runTestbenches(['fifo'], { rtl: 'rtl.json', target: 'follow' });
 */
export async function runTestbenches(
  filters: string | readonly string[] = [],
  options: RunOptions = {},
): Promise<Results> {
  const list = toList('runTestbenches', filters);
  checkJobOptions('runTestbenches', options, RUN_OPTIONS);
  if (options.slurm && options.shard) throw new InputError('Give "slurm" or "shard", not both.');
  return runJob(options, async (job) =>
    asJson(
      options.slurm
        ? await (await import('./slurm.js')).runOnSlurm(list, options, job)
        : await runHere(list, options, job),
    ),
  );
}

/** For other jobs, which may set what no flag does. */
export async function runHere(
  filters: readonly string[],
  options: RunOptions,
  job: Job,
  overrides?: Partial<Environment>,
): Promise<Results> {
  const out = outOf(options);
  const baseline = options.baseline === undefined ? undefined : new Baseline(options.baseline, out);
  clearResults(out);
  const plan = await job.until(planRun(filters, options, overrides));
  const { root, environment, design, units } = plan;
  const coverage = environment.coverage
    ? new (await import('../coverage/collector.js')).CoverageCollector(plan)
    : undefined;
  const sources = [
    ...plan.scripts,
    ...(design?.sources ?? []),
    ...(design && environment.rtl?.endsWith('.json') ? [environment.rtl] : []),
  ];
  const dataFiles =
    plan.info.shard && (await watchDataFiles(root, () => findDataFiles(root, sources, environment.out)));

  let done = 0;
  const outcomes = await execute(plan, job, ({ file, seed }, tests: readonly TestResult[]) => {
    for (const test of tests) coverage?.take(test);
    const ofSeed = plan.info.seeds > 1 ? { seed } : {};
    job.onProgress({ kind: 'tests', file, ...ofSeed, tests, done: ++done, total: units.length });
  });
  const tests = outcomes.map(({ test }) => test);
  baseline?.mark(tests);
  const results = summarize(
    { ...plan.info, baselineHash: baseline?.hash, dataFiles: dataFiles?.() },
    tests,
    outcomes.flatMap(({ checks }) => checks),
    coverage?.finish(),
    [{ notes: plan.notes }, ...outcomes.flatMap(({ remarks }) => remarks ?? [])],
  );
  writeResults(out, results);
  return results;
}
