import { remarkLines } from '../../bench/sections.js';
import type { Listing } from '../../formats/vcd/list.js';
import { formatSummary } from '../../harness/check/summary.js';
import { describePlace, type DiffResult } from '../../tools/dump/diff-dump.js';
import { label } from '../../tools/dump/locate.js';
import { describeEnd } from '../../tools/dump/simulation-pipe.js';
import { count, paint } from '../../tools/text-style.js';

const NOT_STIMULUS = ['read-data', 'stopped-clock'];

export function dumpLines(path: string, result: DiffResult): string[] {
  const findings = result.findings.map((finding) => {
    const mark = finding.fails ? paint('red', 'Error') : paint('yellow', 'Warning');
    const more = finding.count > 1 ? ` And ${count(finding.count - 1, 'more time')}.` : '';
    const place = describePlace(path, finding, result.secondsPerTick);
    return `${mark} ${finding.rule}, cycle ${finding.cycle}, ${place}: ${finding.message}${more}`;
  });
  const report = result.mismatch ? [result.mismatch.message, ''] : formatSummary(result.check);
  const { simulator, sections } = result;
  const figures = result.mismatch ? [] : remarkLines({ sections });
  const ending =
    !simulator || simulator.exitCode === 0
      ? []
      : [simulator.wasStopped ? 'The simulation was stopped at this failure.' : describeEnd(simulator)];
  const advice =
    result.mismatch && result.target === 'lockstep' && result.rtl !== null
      ? ["If this RTL has latencies of its own, use --target follow, which demands only the manual's."]
      : [];
  return [
    ...report,
    ...figures,
    ...inputLines(result),
    ...result.notes,
    ...findings,
    ...ending,
    ...advice,
    verdictLine(result),
  ];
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

function verdictLine({
  ok,
  mismatch,
  findings,
  cycles,
  scope,
  clock,
  target,
  simulator,
}: DiffResult): string {
  const breaches = findings.reduce((total, finding) => total + (finding.fails ? finding.count : 0), 0);
  const facts = [
    mismatch ? `mismatch at cycle ${mismatch.report.cycle}` : `${count(cycles, 'cycle')} matched`,
    breaches > 0 &&
      `${count(breaches, 'error')}${findings.some(({ rule }) => NOT_STIMULUS.includes(rule)) ? '' : ' in the stimulus'}`,
    simulator && !simulator.wasStopped && simulator.exitCode !== 0 && 'the simulation failed',
    `in ${label(scope)}`,
    target === 'follow'
      ? 'judged on its true times'
      : clock
        ? `sampled by ${clock}`
        : 'no clock, so sampled at 60 MHz',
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
