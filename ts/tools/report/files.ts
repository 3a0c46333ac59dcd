import { posix } from 'node:path';
import { count } from '../text-style.js';
import { groupBy, skipsByReason } from '../run/describe.js';
import type { Results, TestResult } from '../run/results.js';
import { type Content, element, fold, type Markup, nameList, rest, row, section, table } from './markup.js';

const MAX_ROWS = 300;

const inState = (tests: readonly TestResult[], state: TestResult['state']): number =>
  tests.filter((test) => test.state === state).length;

const sum = (tests: readonly TestResult[], key: 'cycles' | 'seconds'): number =>
  tests.reduce((total, test) => total + test[key], 0);

/** Folders, their files, and a row for each test that stands for all its seeds. */
export function filesSection(results: readonly TestResult[]): Content {
  const folders = groupBy(results, ({ file }) => posix.dirname(file));
  const folds = [...folders].map(([folder, ofFolder]) => {
    const files = [...groupBy(ofFolder, ({ file }) => posix.basename(file))];
    const content = files.map(([file, tests]) => fold(heading(file, tests), testTable(tests)));
    return fold(heading(`${folder}/`, ofFolder), content, folders.size === 1);
  });
  return results.length > 0 && section('files', 'Results by file', folds);
}

export function skipsSection(results: Results): Content {
  const folds = [...skipsByReason(results)].map(([reason, tests]) => {
    const names = [...new Set(tests.map(({ file, name }) => `${file} > ${name}`))];
    return fold(
      [element('span', reason), element('span.badge.warn', count(tests.length, 'test'))],
      [nameList(names.slice(0, MAX_ROWS)), rest(names, MAX_ROWS)],
    );
  });
  return folds.length > 0 && section('skips', 'Skipped', folds.slice(0, MAX_ROWS), rest(folds, MAX_ROWS));
}

function heading(title: string, tests: readonly TestResult[]): Content {
  return [element('span', title), element('span.dim', count(sum(tests, 'cycles'), 'cycle')), tally(tests)];
}

function tally(tests: readonly TestResult[]): Markup[] {
  const tones = [
    ['failed', 'bad'],
    ['skipped', 'warn'],
    ['passed', 'good'],
  ] as const;
  return tones.flatMap(([state, tone]) => {
    const amount = inState(tests, state);
    return amount > 0 ? element(`span.badge.${tone}`, `${amount.toLocaleString('en-US')} ${state}`) : [];
  });
}

function testTable(tests: readonly TestResult[]): Content {
  const byName = [...groupBy(tests, ({ name }) => name)];
  const failedFirst = byName.sort(([, a], [, b]) => inState(b, 'failed') - inState(a, 'failed'));
  const rows = failedFirst
    .slice(0, MAX_ROWS)
    .map(([name, seeds]) =>
      row([
        name,
        tally(seeds),
        sum(seeds, 'cycles').toLocaleString('en-US'),
        sum(seeds, 'seconds').toFixed(2),
      ]),
    );
  return [element('div.tests', table(['Test', '', 'Cycles', 'Seconds'], rows)), rest(byName, MAX_ROWS)];
}
