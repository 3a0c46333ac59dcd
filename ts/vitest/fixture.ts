import type { RunnerTestCase, TestAPI, TestContext } from 'vitest';
import { InputError } from '../trace/errors.js';
import type { Bench } from '../bench/bench.js';
import { openBench } from '../bench/create-bench.js';
import { readEnvironment, type Target, TARGETS } from '../bench/environment.js';
import { type BenchOptions, resolveOptions } from '../bench/options.js';
import { importRunningVitest, isVitestAtLeast } from '../bench/running-vitest.js';
import { BENCH_FIXTURE, withBenchName } from './bench-name.js';
import { finishTest, scopeOf, throwHiddenFailures } from './finish-test.js';

/** A bench's options, for `testWith`. */
export interface FixtureOptions extends BenchOptions {
  /** The targets that the test is meant for. On any other it is skipped. */
  readonly targets?: readonly Target[];
}

/** What `test` gives each test. */
export interface BenchFixtures {
  /** Fresh from reset, and finished after the test. */
  bench: Bench;
  benchOptions: FixtureOptions;
}

const { test: base } = await importRunningVitest();
const hasFileFixtures = isVitestAtLeast(3, 2);

/** A misspelt target would skip the test in every run. */
function checkTargets(targets: readonly Target[]): void {
  if (Array.isArray(targets) && targets.length > 0 && targets.every((one) => TARGETS.includes(one))) return;
  throw new InputError(
    `Bench option "targets" is ${JSON.stringify(targets)}, but must list one or more of ${TARGETS.join(', ')}.`,
  );
}

interface AllFixtures extends BenchFixtures {
  /** The tests of the file that have had a bench. */
  cosimTests: RunnerTestCase[];
}

/** Fails the file if vitest has excused a failure of a bench. `cosim run` fails the test itself. */
// oxlint-disable-next-line no-empty-pattern -- vitest demands a pattern
async function fileFixture({}, use: (tests: RunnerTestCase[]) => Promise<void>): Promise<void> {
  const tests: RunnerTestCase[] = [];
  await use(tests);
  if (!readEnvironment().isRun) throwHiddenFailures(tests);
}

async function benchFixture(
  { task, skip, benchOptions, cosimTests }: TestContext & AllFixtures,
  use: (bench: Bench) => Promise<void>,
): Promise<void> {
  const { targets, ...options } = benchOptions;
  const { target } = resolveOptions(options);
  if (targets !== undefined) checkTargets(targets);
  if (targets && !targets.includes(target)) skip(`The test is not meant for target ${target}.`);
  const { bench, simulation } = await openBench(options, scopeOf(task));
  if (hasFileFixtures) cosimTests.push(task);
  await use(bench);
  await finishTest(task, [simulation]).finally(() => {
    // An error thrown once the test has ended fails the run.
    if (!hasFileFixtures) setImmediate(throwHiddenFailures, [task]);
  });
}

/**
 * vitest's `test`, with a `bench` that is finished for you.
 *
 * @example test('wakes up', async ({ bench }) => { await bringUp(bench); });
 */
export const test: TestAPI<BenchFixtures> = withBenchName(
  base.extend<BenchFixtures>({
    benchOptions: {},
    cosimTests: [fileFixture, { scope: 'file', auto: false }],
    [BENCH_FIXTURE]: benchFixture,
  } as never),
);

/**
 * A `test` whose bench has these options.
 *
 * @example for (const cpu of CPU_WIRINGS) testWith({ cpu })(`on ${cpu.bus}, ${cpu.endian}`, async ({ bench }) => {});
 */
export function testWith(options: FixtureOptions): TestAPI<BenchFixtures> {
  return test.extend<Pick<BenchFixtures, 'benchOptions'>>({ benchOptions: options });
}
