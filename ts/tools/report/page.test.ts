import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { tableOf } from '../../harness/check/testing/traces.js';
import { summarize } from '../run/results.js';
import { result, RUN } from '../../cli/testing/results.js';
import { toHtml } from './page.js';
import { mismatch, NASTY, resultsWith } from './testing/samples.js';

const pageOf = (tests, run = {}) => toHtml(summarize({ ...RUN, ...run }, tests, []));
const textOf = (page) => page.replace(/<style>[^]*?<\/style>/, '').replace(/(<[^>]*>)+/g, '|');
const failing = (signal, cycle = 500) => ({
  state: 'failed',
  errors: [mismatch(tableOf({}, { [signal]: 8 }), { model: {}, rtl: { [cycle]: { [signal]: 1 } } })],
});
const times = (length, make) => Array.from({ length }, (_, at) => make(at));

// The first test, since the others load it.
test('only a mismatch loads WaveDrom', () => {
  const isLoaded = () =>
    Object.keys(createRequire(import.meta.url).cache).some((path) => /wavedrom/.test(path));
  expect(textOf(pageOf([result('a')], { target: 'rtl' }))).toContain('|PASS|');
  expect(isLoaded()).toBe(false);
  expect(textOf(pageOf([result('a', failing('data'))]))).toContain('|FAIL|');
  expect(isLoaded()).toBe(true);
});

test('a run that checked nothing fails, and one without RTL says so', () => {
  expect(textOf(pageOf([]))).toMatch(/\|FAIL\|.*\|There were no tests\.\|/);
  expect(textOf(pageOf([result('a')], { target: 'model' }))).toMatch(
    /\|No\|bits compared.*no RTL was checked/,
  );
});

test('the page has what went unchecked, and coverage with its holes and exclusions', () => {
  const text = textOf(toHtml(resultsWith((place) => place).results));
  for (const part of [
    '|2|failed|1|passed of 4 tests|1|skipped|40|cycles|99.96%|of bits compared|',
    '|Not checked|1 signal|unchecked|',
    '|Allowed to be early or late, in cycles|1 signal|skewed by 2|',
    '|waived|0x1|waiver|never: the waiver is unused|',
    '|skip|1 test|b &gt; x|',
    '|group|2 of 3|1 excluded, yet hit|1 excluded|1 hole|66.6%|Holes|hole|Excluded: exclusion|excluded|',
    '|source|5 of 9|4 missed|55.5%|Lines that never ran: 3-5, 12|',
  ])
    expect(text).toContain(part);
  expect(text).not.toContain('No signal went unchecked');
});

test("users' words are never markup", () => {
  const { results, places } = resultsWith((place) => `${place}:${NASTY}`);
  const page = toHtml(results);
  expect(page).not.toMatch(/<script|<img|<!--|<o>|\]\]>|"a'b"|[^\P{Cc}\n]|\u202e|\p{Cs}/u);
  for (const place of places) expect(page).toContain(`${place}:&lt;script&gt;alert(&quot;a&#39;b&quot;)`);
});

test.for([0, 1, 2])('a mismatch in cycle %i is drawn', (cycle) => {
  expect(pageOf([result('a', failing('data', cycle))]).match(/class="differs"/g)).toHaveLength(2);
});

test('a damaged report is shown as its message', () => {
  const errors = [
    { name: 'MismatchError', message: 'Mismatch\n\nin words', signal: 'a', report: { cycle: 1 } },
  ];
  expect(textOf(pageOf([result('a', { state: 'failed', errors })]))).toContain('|Mismatch|in words|');
});

test('the shrunk run below a mismatch is shown, and the report not twice', () => {
  const { errors } = failing('data');
  errors[0].message += '\n\nShrunk to 1:\n  write';
  const page = pageOf([result('a', { state: 'failed', errors })]);
  expect(page.match(/<pre>[^]*?<\/pre>/g)).toEqual(['<pre>Shrunk to 1:\n  write</pre>']);
});

test('1,200 tests that fail with many seeds make a small page, with a waveform for the rare cause too', () => {
  const common = failing('common');
  const tests = times(1200 * 20, (at) =>
    result(`block${at % 12}/file${at % 120}`, {
      ...common,
      name: `test ${at % 1200}`,
      seed: Math.floor(at / 1200),
    }),
  );
  const page = pageOf([...tests, result('z', failing('rare'))], { seeds: 20 });
  expect(page.length).toBeLessThan(2e6);
  expect(page.match(/class="waveform"/g)).toHaveLength(200);
  expect(page.match(/ and 19 more</g)).toHaveLength(1200);
  expect(page.split('Mismatch on rare')[1]).toContain('class="waveform"');
});
