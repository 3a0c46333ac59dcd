import { join } from 'node:path';
import { remarkLines } from '../../bench/sections.js';
import { coverageLines, findShortfall } from '../coverage/text.js';
import { count, paint, printJson } from '../output.js';
import {
  causeOf,
  describeFailure,
  describeRun,
  groupBy,
  scopeLines,
  skipsByReason,
  testTitle,
} from './describe.js';
import type { Unit } from './plan.js';
import { PAGE_FILE } from './result-files.js';
import type { Results, TestResult } from './results.js';

/** One bug in the RTL can fail every test, and the first few reports say it all. */
const FAILURES_IN_FULL = 3;
const FAILURES_LISTED = 40;

/** A line for a testbench that has just ended. */
export function showProgress({ file, seed }: Unit, tests: readonly TestResult[], withSeed: boolean): void {
  if (tests.length === 0) return;
  const failed = tests.filter((test) => test.state === 'failed').length;
  const skipped = tests.filter((test) => test.state === 'skipped').length;
  const cycles = tests.reduce((total, test) => total + test.cycles, 0);
  const mark =
    failed > 0
      ? paint('red', 'FAIL')
      : skipped === tests.length
        ? paint('yellow', 'skip')
        : paint('green', ' ok ');
  const facts = [
    withSeed && `seed ${seed}`,
    count(tests.length, 'test'),
    failed > 0 && `${failed} failed`,
    skipped > 0 && `${skipped} skipped`,
    count(cycles, 'cycle'),
  ];
  console.log(`${mark} ${file} ${paint('dim', `(${facts.filter(Boolean).join(', ')})`)}`);
}

export function failureLines({ results, run }: Results): string[] {
  const failures = results.filter((test) => test.state === 'failed');
  const lines = failures.slice(0, FAILURES_LISTED).flatMap((test, at) => {
    const heading = `${paint('red', 'FAIL')} ${test.file} > ${testTitle(test, run.seeds > 1)}`;
    if (at < FAILURES_IN_FULL) return [heading, describeFailure(test), ''];
    return [heading, `     ${test.errors[0]?.message.replace(/:\n/, ': ').split('\n')[0]}`];
  });
  if (failures.length > FAILURES_LISTED) lines.push(`and ${failures.length - FAILURES_LISTED} more.`);
  if (failures.length <= FAILURES_IN_FULL) return lines;
  const causes = [...groupBy(failures, causeOf)].sort(([, a], [, b]) => b.length - a.length);
  const counts = causes
    .slice(0, FAILURES_LISTED)
    .map(([cause, tests]) => `${String(tests.length).padStart(6)}  ${cause}`);
  return [...lines, '', 'Failures by cause:', ...counts, ''];
}

function skipLines(results: Results): string[] {
  return [...skipsByReason(results)].map(
    ([reason, tests]) => `Skipped ${count(tests.length, 'test')}: ${reason}`,
  );
}

function verdictLine(results: Results, seconds: number | undefined): string {
  const { ok, problem, passed, failed, skipped, cycles, run } = results;
  const tally = [failed > 0 && `${failed} failed`, `${passed} passed`, skipped > 0 && `${skipped} skipped`];
  const facts = [
    tally.filter(Boolean).join(', '),
    `${count(cycles, 'cycle')}${seconds === undefined ? '' : ` in ${seconds.toFixed(1)} s`}`,
    ...describeRun(run),
  ];
  const word = ok ? paint('green', 'PASS') : paint('red', 'FAIL');
  return `${word}  ${problem ? `${problem} ` : ''}${facts.filter(Boolean).join('; ')}`;
}

/** Prints a run's outcome and sets the exit code. */
export function conclude(
  results: Results,
  { out, json, seconds }: { out: string; json?: boolean; seconds?: number },
): void {
  const checkedNothing = results.problem && results.problem !== findShortfall(results.coverage);
  process.exitCode = results.ok ? 0 : checkedNothing ? 2 : 1;
  if (json) return printJson(results);
  const lines = [
    ...failureLines(results),
    ...skipLines(results),
    ...scopeLines(results),
    ...remarkLines(results),
    ...coverageLines(results.coverage),
    `Results are in ${out}.${results.failed > 0 || results.coverage ? ` For the details, open ${join(out, PAGE_FILE)}` : ''}`,
  ];
  console.log(['', ...lines, verdictLine(results, seconds)].join('\n'));
}
