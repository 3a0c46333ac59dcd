import { formatBits } from '../../trace/levels.js';
import { differenceTitle, fieldTitle, isUncertain, remarks } from '../../harness/check/report/text.js';
import type { DifferenceReport, MismatchReport } from '../../harness/check/report/types.js';
import { element, fold, type Markup, row, table } from './markup.js';
import { waveform } from './waveform.js';

const IN_DETAIL = 4;

/** The waveform of a mismatch, its decoded signals, and what went on before it. */
export function mismatchView(report: MismatchReport): Markup {
  const { differences } = report;
  const others = differences.slice(IN_DETAIL);
  const otherRows = others.map(({ cycle, signal, expected, actual }) =>
    row([signal, cycle, formatBits(expected), formatBits(actual)]),
  );
  return element(
    'div.mismatch',
    element(
      'figure',
      waveform(report),
      element(
        'figcaption',
        'Values are in hex. Red: the sides differ. Hatched or ?: unknown. Mid-level or z: not driven.',
      ),
    ),
    element(
      'div.panels',
      differences.slice(0, IN_DETAIL).map((difference) => decoded(difference, report)),
      activity(report),
    ),
    others.length > 0 &&
      fold('Also differing', element('div.data', table(['Signal', 'Cycle', 'model', 'RTL'], otherRows))),
  );
}

function decoded(difference: DifferenceReport, report: MismatchReport): Markup {
  const { expected, actual, fields } = difference;
  const rows = [
    row(['value', formatBits(expected), formatBits(actual)], fields.length === 0),
    fields.map((field) => {
      const title = fieldTitle(field) + (isUncertain(field, difference) ? ' (uncertain)' : '');
      return row([title, formatBits(field.expected), formatBits(field.actual)], field.differs);
    }),
  ];
  return element(
    'div.data',
    element('h4', differenceTitle(difference, report)),
    difference.finding !== undefined && element('p', difference.finding),
    table(['', 'model', 'RTL'], rows),
    remarks(difference, report).map((remark) => element('p.dim', remark)),
  );
}

function activity({ activity: { title, events }, cycle, window }: MismatchReport): Markup {
  const rows = events.map(({ from, to, text }) =>
    element(
      from <= cycle && cycle <= to ? 'tr.now' : 'tr',
      element('td.cycles', from === to ? from : `${from}-${to}`),
      element('td', text),
    ),
  );
  return element(
    'div.data.activity',
    element('h4', title),
    rows.length > 0 ? table(['Cycles', ''], rows) : element('p.dim', `None since cycle ${window.from}.`),
  );
}
