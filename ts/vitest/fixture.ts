import { resolve } from 'node:path';
import type { RunnerTestCase, RunnerTestFile, RunnerTestSuite, TestAPI } from 'vitest';
import { MismatchError } from '../harness/check/mismatch.js';
import { InputError } from '../trace/errors.js';
import type { Bench } from '../bench/bench.js';
import { openBench } from '../bench/create-bench.js';
import { readEnvironment, type Target, TARGETS } from '../bench/environment.js';
import { MissingSignalError } from '../bench/missing-signals.js';
import { type BenchOptions, resolveOptions } from '../bench/options.js';
import { importRunningVitest, runningVitestMajor } from '../bench/running-vitest.js';
import type { Simulation } from '../bench/simulation.js';
import { TestScope } from '../bench/test-scope.js';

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

const { test: base, TestRunner } = await importRunningVitest();

// From version 5 each test's context has a `bench` of vitest's own, for benchmarks, with only a getter. A setter
// that is there first stays, and lets our fixture take the name in the tests that ask for it.
if (process.env.VITEST && runningVitestMajor() >= 5) {
  const { extendTaskContext } = TestRunner.prototype;
  TestRunner.prototype.extendTaskContext = function (context) {
    const set = (value: unknown): unknown =>
      Object.defineProperty(context, 'bench', { value, writable: true });
    return extendTaskContext.call(this, Object.defineProperty(context, 'bench', { set, configurable: true }));
  };
}

const scopes = new WeakMap<object, TestScope>();
/** The first fault of the RTL that a test met, in any of its attempts. */
const rtlFaults = new WeakMap<RunnerTestCase, unknown>();

const isRtlFault = (error: unknown): boolean =>
  error instanceof MismatchError || (error instanceof Error && error.name === 'RtlError');

/** The scope that collects the benches of a test, or of a file outside its tests. */
export function scopeOf(task: RunnerTestCase | RunnerTestFile): TestScope {
  const known = scopes.get(task);
  if (known) return known;
  const names = namesOf(task);
  const { name, filepath } = task.file;
  const file = readEnvironment().testbench ?? name;
  const root = resolve(filepath, ...name.split('/').map(() => '..'));
  const namesakes = countEarlierNamesakes(task);
  const scope = new TestScope({ file, absoluteFile: resolve(root, file), names, namesakes });
  scopes.set(task, scope);
  return scope;
}

function namesOf(task: RunnerTestCase | RunnerTestSuite | undefined): string[] {
  return task && task !== task.file ? [...namesOf(task.suite), task.name] : [];
}

function countEarlierNamesakes(task: RunnerTestCase | RunnerTestFile): number {
  const testsIn = ({ tasks }: RunnerTestSuite): RunnerTestCase[] =>
    tasks.flatMap((child) => (child.type === 'suite' ? testsIn(child) : child));
  if (task.type !== 'test') return 0;
  return testsIn(task.file)
    .filter((other) => other.name === task.name && namesOf(other).join(' > ') === namesOf(task).join(' > '))
    .indexOf(task);
}

/**
 * Finishes benches and reports a scope's to the runner. Their first failure becomes the test's first error,
 * since a later assertion may only be its echo; a signal that the design lacks skips the test.
 */
export async function finishTest(task: RunnerTestCase, simulations: readonly Simulation[]): Promise<void> {
  const result = task.result!;
  // An assertion that failed while every bench still ran owes nothing to a missing signal.
  // Nor does a soft one that came before the error which ended the test.
  const failedOnItsOwn =
    result.state === 'fail' &&
    (simulations.every(({ scheduler }) => !scheduler.failure) ||
      (result.errors?.findIndex(({ name }) => name === 'MissingSignalError') ?? 0) > 0);
  const outcomes = await Promise.allSettled(simulations.map((simulation) => simulation.finish()));
  const failures: unknown[] = outcomes.flatMap((outcome) =>
    outcome.status === 'rejected' ? [outcome.reason] : [],
  );
  Object.assign(task.meta, { cosim: scopeOf(task).report() });
  task.context.onTestFinished(() => {
    scopeOf(task).release();
    Reflect.deleteProperty(task.context, 'bench');
  });
  const rtlFault = rtlFaults.get(task) ?? failures.find(isRtlFault);
  if (rtlFault) {
    // Neither `retry` nor `test.fails` may turn it into a pass.
    rtlFaults.set(task, rtlFault);
    task.fails = false;
    failures.unshift(rtlFault);
  }
  if (failures.length === 0) return result.state === 'pass' ? requireAwaited(simulations) : undefined;
  const failure = failures.find((error) => !(error instanceof MissingSignalError));
  if (failure === undefined)
    return failedOnItsOwn ? undefined : task.context.skip((failures[0] as Error).message);
  // Not even a test that skipped itself may hide a failure.
  Object.assign(result, { pending: false });
  const { message } = failure as Error;
  // Under `cosim run` this is called twice, and the second time is too late to put the other errors back.
  if (result.state === 'fail' && result.errors?.[0]?.message === message) return;
  const others = result.errors?.filter((error) => error.message !== message) ?? [];
  result.errors = [];
  task.context.onTestFinished(() => void result.errors?.push(...others));
  throw failure;
}

/** The assertions after an operation that nothing awaited would never run, and the test would pass. */
function requireAwaited(simulations: readonly Simulation[]): void {
  const left = simulations.find(({ abandoned }) => abandoned);
  if (!left) return;
  throw new InputError(
    `The test ended while something was still waiting for ${left.abandoned}. Is an await missing? ` +
      'Work that may be left unfinished belongs in bench.spawn.',
  );
}

/** A misspelt target would skip the test in every run. */
function checkTargets(targets: readonly Target[]): void {
  if (Array.isArray(targets) && targets.length > 0 && targets.every((one) => TARGETS.includes(one))) return;
  throw new InputError(
    `Bench option "targets" is ${JSON.stringify(targets)}, but must list one or more of ${TARGETS.join(', ')}.`,
  );
}

/**
 * vitest's `test`, with a `bench` that is finished for you.
 *
 * @example test('wakes up', async ({ bench }) => { await bringUp(bench); });
 */
export const test: TestAPI<BenchFixtures> = base.extend<BenchFixtures>({
  benchOptions: {},
  bench: async ({ task, skip, benchOptions }, use) => {
    const { targets, ...options } = benchOptions;
    const { target } = resolveOptions(options);
    if (targets !== undefined) checkTargets(targets);
    if (targets && !targets.includes(target)) skip(`The test is not meant for target ${target}.`);
    const { bench, simulation } = await openBench(options, scopeOf(task));
    await use(bench);
    await finishTest(task, [simulation]);
  },
});

/**
 * A `test` whose bench has these options.
 *
 * @example for (const cpu of CPU_WIRINGS) testWith({ cpu })(`on ${cpu.bus}, ${cpu.endian}`, async ({ bench }) => {});
 */
export function testWith(options: FixtureOptions): TestAPI<BenchFixtures> {
  return test.extend<Pick<BenchFixtures, 'benchOptions'>>({ benchOptions: options });
}
