// Under `follow` the agents answer the RTL, so no recording fits a mutant: the testbenches themselves run on each.
import { setMaxListeners } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../trace/errors.js';
import { type Job, runJob } from '../job.js';
import { count } from '../text-style.js';
import { groupBy } from '../run/describe.js';
import { execute } from '../run/execute.js';
import { type Plan, planRun } from '../run/plan.js';
import type { TestResult } from '../run/results.js';
import { BaselineError, type Regression } from './regression.js';
import type { Recorded } from './state.js';
import type { Trial, Verdict } from './trial.js';

/** A mutant is built for a quick start and runs slowly, and only a hang may count as a catch. */
const TIMEOUT = { leastSeconds: 120, timesUnmutated: 40 };

export function planLive(regression: Regression, job: Job): Promise<Plan> {
  const { filters, name, exclude, bundled, jobs, rtl } = regression;
  const options = {
    name,
    exclude,
    bundled,
    jobs,
    rtl,
    target: 'follow',
    seed: 1,
    out: job.scratchFolder(),
  } as const;
  return job.until(planRun(filters, { ...options, waves: false, pcap: false }, { shrinkSeconds: 0 }));
}

/** Runs the testbenches on the unmutated design. Each comes back with the tests that cannot count, since they fail. */
export async function surveyTestbenches(plan: Plan, job: Job): Promise<Recorded[]> {
  const run = async (units: Plan['units']): Promise<TestResult[]> =>
    (await execute({ ...plan, units }, quietly(job))).map(({ test }) => test);
  const failedIn = (tests: readonly TestResult[]): TestResult[] =>
    tests.filter(({ state }) => state === 'failed');
  const first = await run(plan.units);
  const failing = groupBy(failedIn(first), ({ file }) => file);
  const except = (file: string): string[] => failing.get(file)?.map(({ name }) => name) ?? [];
  // Without its failing tests a testbench must pass, or else it is left out whole.
  const again = failedIn(
    await run(
      plan.units
        .filter(({ file }) => failing.has(file))
        .map((unit) => ({ ...unit, except: except(unit.file) })),
    ),
  );
  const stray = failedIn([...first, ...again]).find(
    ({ file }) => !plan.units.some((unit) => unit.file === file),
  );
  if (stray)
    throw new BaselineError(`The unmutated RTL leaves an error outside any test: ${stray.errors[0].message}`);
  const surveyed = [...groupBy(first, ({ file }) => file)].map(([file, tests]) => {
    const isBroken = again.some((test) => test.file === file);
    const usable = isBroken
      ? []
      : tests.filter(
          (test) => test.state === 'passed' && test.cycles > 0 && !except(file).includes(test.name),
        );
    const seconds = usable.reduce((total, test) => total + test.seconds, 0);
    return { vector: file, testbench: file, test: '', seconds, tests: usable.length, failing: except(file) };
  });
  if (surveyed.some(({ tests }) => tests > 0)) return surveyed;
  const [failure] = failedIn(first);
  if (!failure) throw new InputError('No test ran a bench, so nothing could catch a mutant.');
  throw new BaselineError(
    `No test passes on the unmutated RTL, and ${count(failedIn(first).length, 'test')} failed. The first:\n${failure.errors[0].message}`,
  );
}

/** Runs the testbenches on a mutant, up to the first failure. */
export class LiveJudge {
  private readonly closing = new AbortController();
  private readonly running = new Set<Promise<Verdict>>();

  constructor(
    private readonly plan: Plan,
    private readonly testbenches: readonly Recorded[],
    private readonly job: Job,
  ) {
    setMaxListeners(0, this.closing.signal);
  }

  try(trial: Trial): Promise<Verdict> {
    const verdict = this.run(trial);
    this.running.add(verdict);
    return verdict.finally(() => this.running.delete(verdict));
  }

  async close(): Promise<void> {
    this.closing.abort();
    await Promise.allSettled(this.running);
  }

  private run({ replace, optimize, vectors: files }: Trial): Promise<Verdict> {
    const { plan, testbenches } = this;
    return runJob({ signal: this.closing.signal, onProgress: this.job.onProgress }, async (job) => {
      const out = job.scratchFolder();
      const mutant = join(out, 'mutant.json');
      writeFileSync(mutant, JSON.stringify({ replace, optimize, quiet: true }));
      // With no test to run, one file is still loaded, for the build.
      const units = (files.length > 0 ? files : [plan.units[0].file]).map((file) => ({
        file,
        seed: 1,
        except: testbenches.find(({ vector }) => vector === file)?.failing,
      }));
      const timeout = Math.max(
        TIMEOUT.leastSeconds,
        ...testbenches.map(({ seconds }) => seconds * TIMEOUT.timesUnmutated),
      );
      const order = {
        ...plan,
        units,
        jobs: 1,
        bail: true,
        timeout,
        environment: { ...plan.environment, out, mutant },
      };
      const failed = (await execute(order, quietly(job))).find(({ test }) => test.state === 'failed')?.test;
      if (!failed) return { state: 'survived', seconds: [] };
      const [{ name, message }] = failed.errors;
      if (name === 'UnbuiltError') return { state: 'unbuilt', reason: message };
      if (files.length === 0) return { state: 'survived', seconds: [] };
      const vector = files.includes(failed.file) ? failed.file : files[0];
      return { state: 'caught', vector, test: failed.name, reason: message.split('\n')[0] };
    });
  }
}

function quietly(job: Job): Job {
  return { ...job, onProgress() {} };
}
