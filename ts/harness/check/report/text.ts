import { join } from 'node:path';
import { hex } from '../../../trace/hex.js';
import { type Bits, formatBits } from '../../../trace/levels.js';
import { formatSummary } from '../summary.js';
import type { DifferenceReport, FieldReport, LastChange, MismatchReport } from './types.js';

const IN_DETAIL = 6;
const IN_BRIEF = 30;
const OTHER_CHANGES = 10;
/** Wider values do not fit side by side. */
const WIDE_BITS = 64;

/** The report as people read it. Plain text, so that it survives logs and test runners. */
export function formatReport(report: MismatchReport): string {
  const { cycle, time, differences, activity, summary, directory } = report;
  const names = [...new Set(differences.filter((other) => other.cycle === cycle).map(nameOf))];
  const subject = names.slice(0, 3).join(', ') + (names.length > 3 ? ` and ${names.length - 3} more` : '');
  const brief = differences
    .slice(IN_DETAIL, IN_DETAIL + IN_BRIEF)
    .map((difference) => [
      `cycle ${difference.cycle}`,
      difference.signal,
      `model ${abridge(difference.expected)}`,
      `RTL ${abridge(difference.actual)}`,
      difference.finding ?? '',
    ]);
  const unlisted = differences.length - IN_DETAIL - IN_BRIEF;
  const events = activity.events.map(({ from, to, text }) => [
    from <= cycle && cycle <= to ? '>' : '',
    from === to ? `${from}` : `${from}-${to}`,
    text,
  ]);
  const pointers = [
    ['Test', report.test],
    ['At', report.line],
    ['Reproduce', report.command],
    ['Waveform', directory && join(directory, 'mismatch.vcd')],
  ].filter((row): row is string[] => Boolean(row[1]));

  const sections = [
    differences.slice(0, IN_DETAIL).flatMap(({ finding }) => finding ?? []),
    // A wrong time leaves both sides at the same level.
    ...differences
      .slice(0, IN_DETAIL)
      .filter(({ expected, actual, finding }) => !finding || expected !== actual)
      .map((difference) => describe(difference, report)),
    brief.length > 0
      ? ['Also differing', ...columns(brief), ...(unlisted > 0 ? [`  and ${unlisted} more`] : [])]
      : [],
    describeCycle(report),
    events.length > 0
      ? [`${activity.title} (by cycle)`, ...columns(events)]
      : [`${activity.title}: none since cycle ${report.window.from}.`],
    columns(pointers, ''),
    summary ? formatSummary(summary) : [],
    report.advice ? [report.advice] : [],
  ].filter((lines) => lines.length > 0);
  const body = sections.map((lines) => lines.map((line) => `  ${line}`).join('\n'));
  return [`Mismatch at cycle ${cycle} (${time}) on ${subject}`, ...body].join('\n\n');
}

/** `CD (MainIntStat.FinishedPM)` where the subject says more than the signal. */
function nameOf({ signal, subject = signal }: DifferenceReport): string {
  return subject.split('.')[0] === signal ? signal : `${signal} (${subject})`;
}

function describeCycle({ cycle, otherChanges }: MismatchReport): string[] {
  if (cycle === 0)
    return ["This is the first cycle. If the RTL's value changes with the seed, its flops have no reset."];
  if (otherChanges.length === 0) return ['Nothing else changed in this cycle.'];
  const rows = otherChanges
    .slice(0, OTHER_CHANGES)
    .map(({ signal, side, from, to }) => [
      '',
      side === 'input' ? `${signal} (input)` : signal,
      `${abridge(from)} → ${abridge(to)}`,
    ]);
  const unlisted = otherChanges.length - rows.length;
  return [
    'Also changed in this cycle',
    ...columns(rows),
    ...(unlisted > 0 ? [`     and ${unlisted} more`] : []),
  ];
}

function describe(difference: DifferenceReport, report: MismatchReport): string[] {
  const { expected, actual, fields } = difference;
  const fieldRows = fields.map((field) => [
    field.differs ? '>' : '',
    fieldTitle(field),
    formatBits(field.expected),
    formatBits(field.actual),
    isUncertain(field, difference) ? 'uncertain' : '',
  ]);
  const values =
    expected.length > WIDE_BITS
      ? wideRows(difference)
      : [
          ['', '', 'model', 'RTL'],
          [fields.length > 0 ? '' : '>', 'value', formatBits(expected), formatBits(actual)],
          ...fieldRows,
        ];
  return [
    differenceTitle(difference, report),
    ...columns(values),
    ...remarks(difference, report).map((line) => `  ${line}`),
  ];
}

export function differenceTitle(difference: DifferenceReport, report: MismatchReport): string {
  const { signal, kind, address, cycle, expected, wrongBits } = difference;
  const place = address === undefined ? '' : ` at ${hex(address)}`;
  const when = cycle === report.cycle ? '' : `, in cycle ${cycle}`;
  const which = expected.length > 1 ? `: ${listBits(wrongBits)} wrong` : '';
  return `${signal}, ${kind}${place}${when}${which}`;
}

export function fieldTitle({ name, msb, lsb }: FieldReport): string {
  return `[${msb === lsb ? msb : `${msb}:${lsb}`}] ${name || '(reserved)'}`;
}

export function isUncertain({ msb, lsb }: FieldReport, { uncertainBits }: DifferenceReport): boolean {
  return uncertainBits.some((bit) => lsb <= bit && bit <= msb);
}

/** Sentences on how the two sides came to differ. */
export function remarks(difference: DifferenceReport, report: MismatchReport): string[] {
  const { cycle, wrongBits, uncertainBits, skew } = difference;
  const history = (side: string, change: LastChange | undefined): string => {
    if (!change) return `${side} has not changed it since cycle ${report.window.from}`;
    const at = change.cycle === cycle ? 'in this cycle' : `in cycle ${change.cycle}`;
    return `${side} changed it from ${abridge(change.from)} ${at}`;
  };
  return [
    cycle > 0 &&
      `${history('The model', difference.modelChange)}; ${history('the RTL', difference.rtlChange)}.`,
    ...diagnose(difference),
    difference.section &&
      `The manual describes ${difference.subject ?? difference.signal} in §${difference.section}.`,
    skew && `The other side made no such change within the skew of ${skew} cycles.`,
    uncertainBits.length > 0 &&
      `The model's ${listBits(uncertainBits)} an uncertain reading of the specification` +
        (uncertainBits.length < wrongBits.length
          ? '; the other wrong bits are firm.'
          : ', so the RTL may be right.'),
  ].filter((remark) => typeof remark === 'string');
}

function diagnose({ expected, actual, wrongBits }: DifferenceReport): (string | false)[] {
  const some = (bits: Bits, state: string): boolean =>
    wrongBits.some((bit) => bits[bits.length - 1 - bit] === state);
  return [
    some(expected, 'z') && 'The RTL drives bits that the model leaves floating.',
    some(actual, 'z') && 'The RTL leaves bits floating that the model drives.',
    some(actual, 'x') && 'The RTL has X where the model is certain.',
  ];
}

/** The 64-bit parts of a wide value that hold wrong bits. */
function wideRows({ expected, actual, wrongBits }: DifferenceReport): string[][] {
  const parts = [...new Set(wrongBits.map((bit) => bit - (bit % WIDE_BITS)))].slice(0, 8);
  const rows = parts.map((lsb) => {
    const msb = Math.min(lsb + WIDE_BITS, expected.length) - 1;
    const part = (bits: Bits): string => formatBits(bits.slice(bits.length - 1 - msb, bits.length - lsb));
    return ['>', `[${msb}:${lsb}]`, part(expected), part(actual)];
  });
  return [['', '', 'model', 'RTL'], ...rows];
}

function abridge(bits: Bits): string {
  const text = formatBits(bits);
  return text.length > 40 ? `${text.slice(0, 18)}…${text.slice(-16)}` : text;
}

/** "bit 3 is", or "bits 7:4, 1 are". */
function listBits(bits: readonly number[]): string {
  const runs: number[][] = [];
  for (const bit of bits) {
    const run = runs.at(-1);
    if (run?.at(-1) === bit + 1) run[1] = bit;
    else runs.push([bit]);
  }
  if (runs.length > 8) return `${bits.length} bits are`;
  return bits.length === 1 ? `bit ${bits[0]} is` : `bits ${runs.map((run) => run.join(':')).join(', ')} are`;
}

function columns(rows: readonly (readonly string[])[], indent = '  '): string[] {
  const width = (column: number): number => Math.max(1, ...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => (indent + row.map((cell, i) => cell.padEnd(width(i))).join('  ')).trimEnd());
}
