import { type Coverage, type FileCoverage, type GroupCoverage, percent } from '../coverage/schema.js';
import { lineRanges } from '../coverage/text.js';
import { count } from '../text-style.js';
import { type Content, element, fold, type Markup, nameList, section, tag } from './markup.js';

export function coverageSection(coverage: Coverage | undefined): Content {
  if (!coverage) return false;
  const { functional, lines } = coverage;
  return section(
    'coverage',
    'Coverage',
    element('h3', `Functional: ${percent(functional)} of ${count(functional.total, 'point')}`),
    functional.groups.map(group),
    lines && [
      element('h3', `RTL lines: ${percent(lines)} of ${count(lines.total, 'line')}`),
      lines.files.map(file),
    ],
  );
}

function share(title: string, part: { hit: number; total: number }, badges: Content): Content {
  const { hit, total } = part;
  return [
    element('span', title),
    element('span.dim', `${hit} of ${total}`),
    badges,
    tag(hit < total ? 'progress.warn' : 'progress.good', { value: hit, max: total }),
    element('span.percent', total > 0 ? percent(part) : '–'),
  ];
}

function group(coverage: GroupCoverage): Markup {
  const { name, holes, exclusions } = coverage;
  const excluded = exclusions.flatMap(({ points }) => points).length;
  const refuted = exclusions.flatMap(({ hit }) => hit).length;
  const badges = [
    refuted > 0 && element('span.badge.bad', `${refuted} excluded, yet hit`),
    excluded > 0 && element('span.badge', `${excluded} excluded`),
    holes.length > 0 && element('span.badge.warn', count(holes.length, 'hole')),
  ];
  return fold(share(name, coverage, badges), [
    holes.length > 0 ? [element('h4', 'Holes'), nameList(holes)] : element('p.dim', 'No holes.'),
    exclusions.map(({ reason, points, hit }) => [
      element('h4', `Excluded: ${reason}`),
      nameList(points),
      hit.length > 0 && element('p.bad', `Hit all the same, so the reason is wrong: ${hit.join(', ')}`),
    ]),
  ]);
}

function file(coverage: FileCoverage): Markup {
  const { file: name, missed } = coverage;
  return fold(
    share(name, coverage, missed.length > 0 && element('span.badge.warn', `${missed.length} missed`)),
    element('p', missed.length > 0 ? `Lines that never ran: ${lineRanges(missed)}` : 'Every line ran.'),
  );
}
