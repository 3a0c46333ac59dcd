import type { Listing } from '../../formats/vcd/list.js';
import { formatSummary } from '../../harness/check/summary.js';
import { describePlace, type DiffResult } from '../../tools/dump/diff-dump.js';
import { label } from '../../tools/dump/locate.js';
import { count, paint } from '../../tools/output.js';

export function dumpLines(path: string, result: DiffResult): string[] {
  const findings = result.findings.map((finding) => {
    const mark = finding.fails ? paint('red', 'Error') : paint('yellow', 'Warning');
    const more = finding.count > 1 ? ` And ${count(finding.count - 1, 'more time')}.` : '';
    const place = describePlace(path, finding, result.secondsPerTick);
    return `${mark} ${finding.rule}, cycle ${finding.cycle}, ${place}: ${finding.message}${more}`;
  });
  const report = result.mismatch ? [result.mismatch.message, ''] : formatSummary(result.check);
  return [...report, ...inputLines(result), ...result.notes, ...findings, verdictLine(result)];
}

function inputLines({ missingInputs }: DiffResult): string[] {
  const pins = missingInputs.filter((name) => !name.startsWith('core_'));
  const core = missingInputs.filter((name) => name.startsWith('core_'));
  return [
    ...(pins.length > 0 ? [`Inputs not in the dump, taken as resting: ${pins.join(', ')}.`] : []),
    ...(core.length > 0
      ? [`Core port inputs not in the dump, so USB is taken as idle: ${core.join(', ')}.`]
      : []),
  ];
}

function verdictLine({ ok, mismatch, findings, cycles, scope, clock }: DiffResult): string {
  const breaches = findings.reduce((total, finding) => total + (finding.fails ? finding.count : 0), 0);
  const facts = [
    mismatch ? `mismatch at cycle ${mismatch.report.cycle}` : `${count(cycles, 'cycle')} matched`,
    breaches > 0 && `${count(breaches, 'error')} in the stimulus`,
    `in ${label(scope)}`,
    clock ? `sampled by ${clock}` : 'no clock, so sampled at 60 MHz',
  ];
  return `${ok ? paint('green', 'PASS') : paint('red', 'FAIL')}  ${facts.filter(Boolean).join('; ')}`;
}

export function listingLines({ signals, endTime }: Listing): string[] {
  const row = (width: unknown, changes: unknown, name: string): string =>
    `${String(width).padStart(7)} ${String(changes).padStart(11)}  ${name}`;
  const rows = signals.map(({ name, width, changes, range }) =>
    row(width, changes, range ? `${name} ${range}` : name),
  );
  return [
    row('width', 'changes', 'name'),
    rows,
    `${count(rows.length, 'signal')}, up to time ${endTime}.`,
  ].flat();
}
