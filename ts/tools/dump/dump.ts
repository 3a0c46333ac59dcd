import { basename, join } from 'node:path';
import { diffDump, type DumpOptions, type DumpVerdict } from './diff-dump.js';
import type { Moment } from './findings.js';
import { label } from './locate.js';
import { reportMismatch } from '../../bench/report/index.js';
import { shellQuote } from '../../bench/reproduce.js';
import { excerpt } from '../../harness/check/report/build.js';
import { formatSummary } from '../../harness/check/summary.js';
import { readRtlConfig } from '../../harness/design/config/load.js';
import { packagePath } from '../../trace/package-root.js';
import { count, paint, printJson } from '../output.js';
import { withProgress } from '../progress-bar.js';
import { chooseRtl } from '../run/plan.js';

export interface DumpFlags extends Pick<DumpOptions, 'scope' | 'clock' | 'pulled' | 'timing'> {
  readonly rtl?: string;
  readonly out: string;
  readonly json?: boolean;
}

/** Prints the verdict on a dump and sets the exit code. */
export async function judgeDump(path: string, flags: DumpFlags): Promise<void> {
  const config = readRtlConfig(chooseRtl(flags.rtl) ?? packagePath('rtl-stubs', 'rtl.json'));
  const verdict = await withProgress(path, (onProgress) => diffDump(path, { ...flags, config, onProgress }));
  const { mismatch, summary, ...facts } = verdict;
  const place = ({ line, time }: Moment): string => {
    const ns = verdict.secondsPerTick && Number((time * verdict.secondsPerTick * 1e9).toFixed(3));
    return `${path}:${line}, at #${time}${ns === null ? '' : ` (${ns} ns)`}`;
  };
  const reported =
    mismatch &&
    reportMismatch(mismatch.error, {
      line: place(mismatch.at),
      command: reproduce(path, flags),
      summary,
      directory: join(flags.out, 'diff', basename(path)),
    });
  process.exitCode = verdict.ok ? 0 : 1;

  if (flags.json) {
    const { signal, expected, actual } = mismatch?.error ?? {};
    const first = reported && { ...mismatch.at, signal, expected, actual, report: excerpt(reported.report) };
    return printJson({ ...facts, cycles: summary.cycles, check: summary, mismatch: first });
  }
  const findings = verdict.findings.map((finding) => {
    const mark = finding.fails ? paint('red', 'Error') : paint('yellow', 'Warning');
    const more = finding.count > 1 ? ` And ${count(finding.count - 1, 'more time')}.` : '';
    return `${mark} ${finding.rule}, cycle ${finding.cycle}, ${place(finding)}: ${finding.message}${more}`;
  });
  const report = reported ? [reported.text, ''] : formatSummary(summary);
  console.log(
    [...report, ...inputLines(verdict), ...verdict.notes, ...findings, verdictLine(verdict)].join('\n'),
  );
}

function inputLines({ missingInputs }: DumpVerdict): string[] {
  const pins = missingInputs.filter((name) => !name.startsWith('core_'));
  const core = missingInputs.filter((name) => name.startsWith('core_'));
  return [
    ...(pins.length > 0 ? [`Inputs not in the dump, taken as resting: ${pins.join(', ')}.`] : []),
    ...(core.length > 0
      ? [`Core port inputs not in the dump, so USB is taken as idle: ${core.join(', ')}.`]
      : []),
  ];
}

function verdictLine({ ok, mismatch, findings, summary, scope, clock }: DumpVerdict): string {
  const breaches = findings.reduce((total, finding) => total + (finding.fails ? finding.count : 0), 0);
  const facts = [
    mismatch ? `mismatch at cycle ${mismatch.error.cycle}` : `${count(summary.cycles, 'cycle')} matched`,
    breaches > 0 && `${count(breaches, 'error')} in the stimulus`,
    `in ${label(scope)}`,
    clock ? `sampled by ${clock}` : 'no clock, so sampled at 60 MHz',
  ];
  return `${ok ? paint('green', 'PASS') : paint('red', 'FAIL')}  ${facts.filter(Boolean).join('; ')}`;
}

function reproduce(path: string, { scope, rtl, clock, pulled }: DumpFlags): string {
  const given = Object.entries({ scope, rtl, clock, pulled: pulled?.join() });
  const words = given.flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, value]));
  return ['npx', 'cosim', 'diff', path, ...words].map(shellQuote).join(' ');
}
