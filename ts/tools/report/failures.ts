import { join } from 'node:path';
import { count } from '../text-style.js';
import { afterReport, causeOf, groupBy } from '../run/describe.js';
import type { TestError, TestResult } from '../run/results.js';
import { type Content, element, fold, type Markup, rest, row, section, table } from './markup.js';
import { mismatchView } from './mismatch.js';
import { waveformShapes } from './waveform.js';

// One bug can fail every test with every seed. These keep that page to a few megabytes.
const MAX_IN_FULL = 200;
const MAX_LISTED = 2000;
const SEEDS_LISTED = 5;
const EXPANDED_CAUSES = 3;
const LONGEST_HEADLINE = 300;
const LONGEST_TEXT = 10_000;

/** The failures by what went wrong, commonest first. A test's seeds that failed alike are one entry. */
export function failuresSection(results: readonly TestResult[]): Content {
  const failures = results.filter(({ state }) => state === 'failed');
  if (failures.length === 0) return false;
  const causes = [...groupBy(failures, causeOf)].sort(([, a], [, b]) => b.length - a.length);
  const entries = causes.map(([, tests]) => [
    ...groupBy(tests, ({ file, name }) => `${file}\n${name}`).values(),
  ]);
  // Every cause gets its first entry before any gets its second.
  const roundRobin = entries
    .flatMap((ofCause) => ofCause.map((seeds, turn) => ({ seeds, turn })))
    .sort((a, b) => a.turn - b.turn);
  const rank = new Map(roundRobin.map(({ seeds }, at) => [seeds, at]));
  const folds = causes.slice(0, MAX_LISTED).map(([title, tests], at) => {
    const listed = entries[at].filter((seeds) => rank.get(seeds)! < MAX_LISTED);
    return fold(
      [element('b', title), element('span.badge.bad', count(tests.length, 'failure'))],
      [
        listed.map((seeds) => entry(seeds, rank.get(seeds)!, seeds === listed[0])),
        rest(entries[at], listed.length),
      ],
      at < EXPANDED_CAUSES,
    );
  });
  const hasMismatch = failures.some(({ errors }) => errors.some(({ report }) => report));
  return section('failures', 'Failures', hasMismatch && waveformShapes(), folds, rest(causes, MAX_LISTED));
}

function entry([test, ...others]: readonly TestResult[], rank: number, open: boolean): Markup {
  const seeds = `seed ${test.seed}${others.length > 0 ? ` and ${others.length} more` : ''}`;
  const summary = [element('span', test.name), element('span.dim', test.file), element('span.badge', seeds)];
  if (rank >= MAX_IN_FULL) return fold(summary, [element('h3', headline(test.errors[0])), pointers(test)]);
  const otherRows = others.slice(0, SEEDS_LISTED).map(({ seed, errors }) => row([seed, headline(errors[0])]));
  const otherSeeds = others.length > 0 && [
    element('div.data', table(['Seed', 'Also failed with'], otherRows)),
    rest(others, SEEDS_LISTED),
  ];
  return fold(summary, [test.errors.map(errorView), pointers(test), otherSeeds], open);
}

function headline(error: TestError | undefined): string {
  if (!error) return 'It failed.';
  const [line] = error.message.split('\n', 1);
  return cut(error.signal ? line : `${error.name}: ${line}`, LONGEST_HEADLINE);
}

function errorView(error: TestError): Content {
  const { message, diff, report } = error;
  const title = element('h3', headline(error));
  if (report) {
    try {
      return [title, mismatchView(report), block(afterReport(message).trimStart())];
    } catch {
      // A merged report is not checked in depth. Its message says the same, and the verdict must get out.
    }
  }
  const isCut = headline(error).length > LONGEST_HEADLINE;
  return [title, block(isCut ? message : message.replace(/^[^\n]*\n*/, '')), block(diff)];
}

function block(text: string | undefined): Content {
  return text && element('pre', cut(text, LONGEST_TEXT));
}

function pointers({ errors: [first], reproduce }: TestResult): Markup {
  const directory = first?.report?.directory;
  const places = Object.entries({
    At: first?.report?.line ?? first?.at,
    Reproduce: reproduce,
    Waveform: typeof directory === 'string' && join(directory, 'mismatch.vcd'),
  });
  return element(
    'dl',
    places.map(
      ([label, text]) => Boolean(text) && [element('dt', label), element('dd', element('code', text))],
    ),
  );
}

function cut(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}
