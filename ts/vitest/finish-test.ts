import { resolve } from 'node:path';
import type { RunnerTestCase, RunnerTestFile, RunnerTestSuite } from 'vitest';
import { MismatchError } from '../harness/check/mismatch.js';
import { InputError } from '../trace/errors.js';
import { readEnvironment } from '../bench/environment.js';
import { MissingSignalError } from '../bench/missing-signals.js';
import type { Simulation } from '../bench/simulation.js';
import { TestScope } from '../bench/test-scope.js';
import { BENCH_FIXTURE } from './bench-name.js';

/** The failure of a test's benches, as `meta.cosimFailure` carries it to the runner. */
export interface BenchFailure {
  readonly name: string;
  readonly message: string;
  readonly isRtlFault: boolean;
  readonly cycle?: number;
  readonly signal?: string;
  readonly subject?: string;
}

const scopes = new WeakMap<object, TestScope>();
/** The first fault of the RTL in any attempt of a test, or else the first failure of a bench in the last attempt. */
const benchFailures = new WeakMap<RunnerTestCase, Error>();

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

/** For each test, how many earlier ones of its file have the same names. A file's are counted in one go. */
const earlierNamesakes = new WeakMap<object, number>();

function countEarlierNamesakes(task: RunnerTestCase | RunnerTestFile): number {
  if (task.type !== 'test') return 0;
  if (!earlierNamesakes.has(task)) {
    const testsIn = ({ tasks }: RunnerTestSuite): RunnerTestCase[] =>
      tasks.flatMap((child) => (child.type === 'suite' ? testsIn(child) : child));
    const counts = new Map<string, number>();
    for (const test of testsIn(task.file)) {
      const key = `${namesOf(test).join(' > ')}
${test.name}`;
      earlierNamesakes.set(test, counts.get(key) ?? 0);
      counts.set(key, earlierNamesakes.get(test)! + 1);
    }
  }
  return earlierNamesakes.get(task)!;
}

/**
 * Finishes benches, and reports the test's to the runner. Their first failure fails the test; a signal that the
 * design lacks skips it.
 */
export async function finishTest(task: RunnerTestCase, simulations: readonly Simulation[]): Promise<void> {
  const { state, errors = [] } = task.result!;
  // An assertion that failed while every bench still ran owes nothing to a missing signal.
  // Nor does a soft one that came before the error which ended the test.
  const failedOnItsOwn =
    state === 'fail' &&
    (simulations.every(({ scheduler }) => !scheduler.failure) ||
      errors.findIndex(({ name }) => name === 'MissingSignalError') > 0);
  const outcomes = await Promise.allSettled(simulations.map((simulation) => simulation.finish()));
  const thrown = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason] : []));
  // A fault of the RTL in an earlier attempt fails a retry too.
  const failure =
    [benchFailures.get(task), ...thrown].find(isRtlFault) ??
    thrown.find((error) => !(error instanceof MissingSignalError));
  benchFailures.set(task, failure);
  Object.assign(task.meta, { cosim: scopeOf(task).report(), cosimFailure: failure && describe(failure) });
  // vitest keeps every test's context until the file ends, and a file may have thousands.
  task.context.onTestFinished(() => {
    scopeOf(task).release();
    Reflect.deleteProperty(task.context, BENCH_FIXTURE);
  });
  if (failure !== undefined) {
    const isReported = state === 'fail' && errors.some(({ message }) => message === failure.message);
    if (!isReported) throw failure;
  } else if (thrown.length > 0) {
    if (!failedOnItsOwn) task.context.skip(thrown[0].message);
  } else if (state === 'pass') requireAwaited(simulations);
}

function describe(error: Error): BenchFailure {
  const { name = 'Error', message = String(error), cycle, signal, subject } = error as Partial<BenchFailure>;
  return { name, message, cycle, signal, subject, isRtlFault: isRtlFault(error) };
}

/** A skip may hide no failure of a bench, and `test.fails` no fault of the RTL. */
export function throwHiddenFailures(tests: readonly RunnerTestCase[]): void {
  const hidden = [...new Set(tests)].flatMap((task) => {
    const failure = benchFailures.get(task);
    const state = task.result?.state;
    if (!failure || !(state === 'skip' || (state === 'pass' && isRtlFault(failure)))) return [];
    const excuse = state === 'skip' ? 'was skipped' : 'counts as passed';
    return `"${namesOf(task).join(' > ')}" ${excuse}, but its bench failed.\n${failure}`;
  });
  if (hidden.length > 0) throw new Error(hidden.join('\n\n'));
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
