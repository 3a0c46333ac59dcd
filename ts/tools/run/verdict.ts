import { join } from 'node:path';
import { remarkLines } from '../../bench/sections.js';
import { coverageLines, findShortfall } from '../coverage/text.js';
import { count, paint } from '../text-style.js';
import {
  baselineLines,
  causeOf,
  describeFailure,
  describeRun,
  groupBy,
  scopeLines,
  skipsByReason,
  testTitle,
} from './describe.js';
import { PAGE_FILE } from './result-files.js';
import { failsTheRun, findExcessSkips, type Results, type TestResult } from './results.js';

/** One bug in the RTL can fail every test, and the first few reports say it all. */
const FAILURES_IN_FULL = 3;
const FAILURES_LISTED = 40;

export function failureLines(results: readonly TestResult[], withSeeds = false): string[] {
  const failures = results.filter(failsTheRun);
  const lines = failures.slice(0, FAILURES_LISTED).flatMap((test, at) => {
    const heading = `${paint('red', 'FAIL')} ${test.file} > ${testTitle(test, withSeeds)}`;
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
  const tally = [
    failed > 0 && `${failed} failed${ok ? ' as in the baseline' : ''}`,
    `${passed} passed`,
    skipped > 0 && `${skipped} skipped`,
  ];
  const facts = [
    tally.filter(Boolean).join(', '),
    `${count(cycles, 'cycle')}${seconds === undefined ? '' : ` in ${seconds.toFixed(1)} s`}`,
    ...describeRun(run),
  ];
  const word = ok ? paint('green', 'PASS') : paint('red', 'FAIL');
  return `${word}  ${problem ? `${problem} ` : ''}${facts.filter(Boolean).join('; ')}`;
}

/** 1 for a verdict against the design, and 2 for a run that checked nothing. */
export function exitCodeOf({ ok, problem, coverage, skipped, run }: Results): number {
  const isVerdict =
    !problem || problem === findShortfall(coverage) || problem === findExcessSkips(skipped, run.maxSkipped);
  return ok ? 0 : isVerdict ? 1 : 2;
}

export function resultLines(results: Results, out: string, seconds?: number): string[] {
  return [
    '',
    ...failureLines(results.results, results.run.seeds > 1),
    ...baselineLines(results),
    ...skipLines(results),
    ...scopeLines(results),
    ...remarkLines(results),
    ...coverageLines(results.coverage),
    `Results are in ${out}.${results.failed > 0 || results.coverage ? ` For the details, open ${join(out, PAGE_FILE)}` : ''}`,
    verdictLine(results, seconds),
  ];
}
