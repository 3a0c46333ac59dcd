import { existsSync, readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { isDeepStrictEqual, stripVTControlCharacters } from 'node:util';
import type { TestCase, TestModule, TestSuite } from 'vitest/node';
import { isTestbenchFile } from '../../bench/call-sites.js';
import { reproduceCommand } from '../../bench/reproduce.js';
import { mergeRemarks } from '../../bench/sections.js';
import type { TestReport } from '../../bench/test-scope.js';
import type { CheckSummary } from '../../harness/check/summary.js';
import type { Remarks } from '../../trace/notes.js';
import type { BenchFailure } from '../../vitest/finish-test.js';
import type { RunRequest, WorkItem } from './plan.js';
import type { TestError, TestResult } from './results.js';
import type { WorkerActivity } from './watchdog.js';

export interface Outcome {
  readonly test: TestResult;
  readonly checks: readonly CheckSummary[];
  readonly remarks?: Remarks;
  /** What to run to learn the testbench line of its mismatch. */
  readonly rerun?: WorkItem;
}

/** An error as vitest passes it out of a worker. */
interface SerializedError {
  readonly name?: string;
  readonly message?: string;
  readonly diff?: string;
  readonly cause?: { readonly message?: string };
  readonly stacks?: readonly { readonly file: string; readonly line: number; readonly column: number }[];
  readonly cycle?: unknown;
  readonly signal?: unknown;
  readonly subject?: unknown;
}

const NEVER_ENDED = { name: 'Error', message: 'It never ended: its process crashed or was killed.' };

/** The tests of a testbench that has ended. An error outside any test counts as a failed one. */
export function collectTests(
  plan: RunRequest,
  unit: WorkItem,
  module: TestModule | undefined,
  hungAt?: WorkerActivity,
): Outcome[] {
  if (!module) return [failure(plan, unit, '(the file)', [NEVER_ENDED])];
  const isWanted = (test: TestCase): boolean =>
    selector(test).includes(plan.name ?? '') &&
    !plan.excludedNames.some((part) => selector(test).includes(part));
  const isSelected = (test: TestCase): boolean => test.result().state !== 'skipped' || isWanted(test);
  const hang = hungAt && hangError(hungAt);
  const outcomes = [...module.children.allTests()]
    .filter(isSelected)
    .map((test) =>
      hang && test.id === hungAt.testId
        ? failure(plan, unit, test.fullName, [hang], selector(test))
        : fromTest(plan, unit, test),
    );
  if (hang && !outcomes.some(({ test }) => test.errors[0]?.message === hang.message))
    outcomes.push(failure(plan, unit, '(the file)', [hang]));
  for (const suite of [module, ...module.children.allSuites()]) {
    const name = suite.type === 'module' ? '(the file)' : suite.fullName;
    if (suite.errors().length > 0) outcomes.push(failure(plan, unit, name, suite.errors()));
  }
  const isCutShort = module.state() === 'pending' || module.state() === 'queued';
  if ((isCutShort || !module.ok()) && !outcomes.some(({ test }) => test.state === 'failed')) {
    outcomes.push(failure(plan, unit, '(the file)', [NEVER_ENDED]));
  }
  // Benches that the file's tests shared count towards its last test.
  const shared = (module.meta() as { cosim?: TestReport }).cosim;
  const last = outcomes.findLastIndex(({ test }) => test.state !== 'skipped');
  for (const { test } of outcomes) attachMismatches(test, shared);
  if (shared && last >= 0) outcomes[last] = withBenches(outcomes[last], shared);
  return outcomes;
}

function hangError({ limitMs }: WorkerActivity): SerializedError {
  return {
    name: 'TimeoutError',
    message: `It ran for over ${limitMs / 1000} s without a pause, so its process was killed. Does a loop lack an await?`,
  };
}

/** Errors such as a rejection that nothing awaited, without those that only repeat a bench's failure. */
export function unhandledErrorTests(
  plan: RunRequest,
  errors: readonly unknown[],
  known: readonly Outcome[],
): Outcome[] {
  const told = new Set(
    known.flatMap(({ test }) => [test.skipReason, ...test.errors.map(({ message }) => message)]),
  );
  const hasDied = [...told].some(
    (message) => message === NEVER_ENDED.message || message?.includes('process was killed'),
  );
  const fresh = (errors as SerializedError[]).filter(
    ({ message }) => !message || !(told.has(message) || (hasDied && message.startsWith('[vitest-pool]'))),
  );
  if (fresh.length === 0) return [];
  const outcome = failure(
    plan,
    { file: '(unhandled)', seed: plan.environment.seed },
    'errors outside any test',
    fresh,
  );
  return [{ ...outcome, test: { ...outcome.test, reproduce: undefined } }];
}

/** The name that `-t` is matched against. */
function selector(task: TestCase | TestSuite): string {
  return task.parent.type === 'module' ? task.name : `${selector(task.parent)} ${task.name}`;
}

function fromTest(plan: RunRequest, unit: WorkItem, test: TestCase): Outcome {
  const result = test.result();
  const seconds = Math.round(test.diagnostic()?.duration ?? 0) / 1000;
  const { file, seed } = unit;
  const name = test.fullName;
  const { cosim: report, cosimFailure } = test.meta() as { cosim?: TestReport; cosimFailure?: BenchFailure };
  // A skip may hide no failure of a bench, and `test.fails` no fault of the RTL.
  const isHidden = cosimFailure && (result.state === 'skipped' || cosimFailure.isRtlFault);
  const outcome: Outcome =
    result.state === 'failed' || result.state === 'pending' || isHidden
      ? failure(plan, unit, name, benchFailureFirst(result.errors, cosimFailure), selector(test))
      : {
          test: { file, name, seed, state: result.state, seconds, cycles: 0, errors: [], probes: {} },
          checks: [],
        };
  outcome.test.seconds = seconds;
  if (result.state === 'skipped' && !isHidden)
    outcome.test.skipReason = test.options.mode === 'todo' ? 'Marked as todo.' : result.note;
  if (!report) return outcome;
  attachMismatches(outcome.test, report);
  const cycle = report.unlocatedMismatch;
  const rerun = cycle === undefined ? undefined : { ...unit, locate: { name: selector(test), cycle } };
  return { ...withBenches(outcome, report), rerun };
}

/** A failed assertion may only be an effect of what the bench found. */
function benchFailureFirst(
  errors: readonly SerializedError[] | undefined,
  ofBench: BenchFailure | undefined,
): readonly SerializedError[] {
  if (!ofBench) return errors ?? [NEVER_ENDED];
  const isSame = ({ message }: SerializedError): boolean => message === ofBench.message;
  return [errors?.find(isSame) ?? ofBench, ...(errors?.filter((error) => !isSame(error)) ?? [])];
}

function attachMismatches({ errors }: TestResult, report: TestReport | undefined): void {
  for (const error of errors) {
    error.report ??= report?.mismatches.find(
      ({ cycle, differences }) => cycle === error.cycle && differences[0].signal === error.signal,
    );
  }
}

function withBenches({ test, checks, remarks = {}, rerun }: Outcome, { benches }: TestReport): Outcome {
  for (const { cycles, probes } of benches) {
    test.cycles += cycles;
    for (const [name, result] of Object.entries(probes)) (test.probes[name] ??= []).push(result);
  }
  return {
    test,
    rerun,
    remarks: mergeRemarks([remarks, ...benches]),
    checks: [...checks, ...benches.flatMap(({ check }) => check ?? [])],
  };
}

function failure(
  plan: RunRequest,
  { file, seed }: WorkItem,
  name: string,
  sent: readonly SerializedError[],
  filter?: string,
): Outcome {
  // vitest notes the error of a fixture's teardown twice.
  const told = sent.map((error) =>
    withHintForDotOnly(withImportHint(toTestError(plan, error), resolve(plan.root, file))),
  );
  const errors = told.filter((error, at) => !isDeepStrictEqual(error, told[at - 1]));
  const reproduce = reproduceCommand(file, filter, { ...plan.environment, seed });
  return {
    test: { file, name, seed, state: 'failed', seconds: 0, cycles: 0, errors, reproduce, probes: {} },
    checks: [],
  };
}

/** With any `test` but ours `bench` is undefined, and JavaScript's own message does not say why. */
function withImportHint(error: TestError, path: string): TestError {
  const source = error.name === 'TypeError' && existsSync(path) ? readFileSync(path, 'utf8') : '';
  const importsOtherTest = /import \{[^}]*\btest\b[^}]*\} from ['"](vitest|s1r72v05-cosim)['"]/.test(source);
  if (!importsOtherTest || !/\(\{\s*bench\b/.test(source)) return error;
  return { ...error, message: `${error.message}. For a bench, import test from 's1r72v05-cosim/vitest'.` };
}

/** vitest's own message names a flag that `cosim run` does not have. */
function withHintForDotOnly(error: TestError): TestError {
  if (!error.message.startsWith('[Vitest] Unexpected .only')) return error;
  return {
    ...error,
    message: '.only would leave the other tests unchecked. Remove it, and choose tests with -t.',
  };
}

function toTestError(
  { root }: RunRequest,
  { name = 'Error', message = '', diff, cause, stacks, cycle, signal, subject }: SerializedError,
): TestError {
  const frame = stacks?.find(({ file }) => isTestbenchFile(file));
  return {
    name,
    message: stripVTControlCharacters(
      cause?.message ? `${message}\nCaused by: ${cause.message}` : String(message),
    ),
    at: frame && `${relative(root, frame.file.replace(/\?run=\d+$/, ''))}:${frame.line}:${frame.column}`,
    diff: diff && stripVTControlCharacters(diff),
    cycle: typeof cycle === 'number' ? cycle : undefined,
    signal: typeof signal === 'string' ? signal : undefined,
    subject: typeof signal === 'string' && typeof subject === 'string' ? subject : undefined,
  };
}
