import { remarkLines } from '../../bench/sections.js';
import { comparedShare } from '../../harness/check/summary.js';
import { percent } from '../coverage/schema.js';
import { count } from '../text-style.js';
import { baselineLines, describeRun, scopeLines } from '../run/describe.js';
import type { Results } from '../run/results.js';
import { coverageSection } from './coverage.js';
import { failuresSection } from './failures.js';
import { filesSection, skipsSection } from './files.js';
import { type Content, element, fold, Markup, nameList, row, section, table, tag } from './markup.js';
import { STYLE } from './style.js';

/** The policy has the browser itself refuse any script or request. */
const HEAD = new Markup(`<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>${STYLE}</style>`);

/** The content of report.html: one page that needs no script and no other file. */
export function toHtml(results: Results): string {
  const { ok, problem, run } = results;
  const verdict = ok ? 'PASS' : 'FAIL';
  const body = element(
    'body',
    element(
      'h1',
      element(ok ? 'span.verdict.good' : 'span.verdict.bad', verdict),
      describeRun(run).join(' · '),
    ),
    problem !== null && element('p.problem', problem),
    totals(results),
    baselineLines(results).map((line) => element('p', line)),
    failuresSection(results.results),
    scopeSection(results),
    skipsSection(results),
    coverageSection(results.coverage),
    filesSection(results.results),
    footer(results),
  );
  const head = element('head', HEAD, element('title', `${verdict}: cosim, ${describeRun(run)[0]}`));
  return `<!doctype html>\n${tag('html', { lang: 'en' }, head, body).text}\n`;
}

function totals({ tests, failed, passed, skipped, cycles, check, coverage }: Results): Markup {
  const tile = (place: string, tone: string, value: number | string, label: string): Markup =>
    tag(`a${tone}`, { href: `#${place}` }, element('b', value.toLocaleString('en-US')), label);
  const { totalBits, unchecked, waivers } = check;
  return element(
    'nav',
    failed > 0 && tile('failures', '.bad', failed, 'failed'),
    tile('files', passed > 0 ? '.good' : '', passed, `passed of ${count(tests, 'test')}`),
    skipped > 0 && tile('skips', '.warn', skipped, 'skipped'),
    tile('files', '', cycles, 'cycles'),
    totalBits > 0
      ? tile('scope', '', comparedShare(check), 'of bits compared')
      : tile('scope', '.warn', 'No', 'bits compared'),
    unchecked.length > 0 && tile('scope', '.warn', unchecked.length, 'not checked'),
    waivers.length > 0 && tile('scope', '.warn', waivers.length, 'waived'),
    coverage && tile('coverage', '', percent(coverage.functional), 'functional coverage'),
    coverage?.lines && tile('coverage', '', percent(coverage.lines), 'of RTL lines'),
  );
}

function scopeSection(results: Results): Markup {
  const { cycles, unchecked, undecided, waivers } = results.check;
  const signals = (title: string, names: readonly string[]): Content =>
    names.length > 0 &&
    fold(
      [element('span', title), element('span.badge.warn', count(names.length, 'signal'))],
      nameList(names),
    );
  const waiverRows = waivers.map(({ signal, bits, reason, firstUsed }) =>
    row([signal, bits, reason, firstUsed === null ? 'never: the waiver is unused' : `in cycle ${firstUsed}`]),
  );
  const skews = Object.entries(results.check.skews ?? {}).map(([signal, most]) => `${signal} by ${most}`);
  const isWhole =
    cycles > 0 &&
    unchecked.length + waivers.length + skews.length === 0 &&
    results.notes.every(({ kind }) => kind === 'info');
  return section(
    'scope',
    'What was compared',
    element('p', scopeLines(results)[0], isWhole && ' No signal went unchecked, and none is waived.'),
    remarkLines(results).map((line) => element('p', line)),
    signals('Not checked', unchecked),
    signals('Allowed to be early or late, in cycles', skews),
    signals('Changed within its skew of the end, so not judged', undecided),
    waivers.length > 0 &&
      element('div.data', table(['Waived', 'Bits', 'Reason', 'First differed'], waiverRows)),
  );
}

function footer({ run }: Results): Markup {
  const facts = [
    `cosim ${run.packageVersion}`,
    run.name !== null && `only tests named "${run.name}"`,
    `testbenches ${run.testbenchesHash}`,
    run.rtlHash !== null && `RTL ${run.rtlHash}`,
  ];
  return element('footer.dim', facts.filter(Boolean).join(' · '));
}
