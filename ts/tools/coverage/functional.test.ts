import { expect, test } from 'vitest';
import { summarizeGroup, mergeFunctional } from './functional.js';
import { withTotals } from './schema.js';
import { coverageLines, findShortfall } from './text.js';

const GROUP = {
  name: 'Letters',
  points: [...'abcx'],
  exclusions: [{ points: /x/, reason: 'It cannot be.' }],
};
const covering = (hits, minimum?) =>
  withTotals([summarizeGroup(GROUP, (point) => hits.includes(point))], undefined, minimum);

test('an excluded point counts for nothing, and is reported if it is hit', () => {
  expect(coverageLines(covering('abx'))).toEqual([
    'Functional coverage: 66.6% (2 of 3), with 1 more point excluded.',
    '  Letters: 66.6% (2 of 3)',
    '    c',
    '  Hit, though excluded: x. The reason given: It cannot be.',
  ]);
});

test('shards merge to what one run covers', () => {
  const shards = ['a', '', 'cx'].map((hits) => covering(hits).functional);
  expect(mergeFunctional(shards)).toEqual(covering('acx').functional.groups);
});

test('a minimum is met exactly, with no rounding up, and never by RTL with no counts', () => {
  expect(findShortfall(covering('abc', { functional: 100, lines: 100 }))).toBeNull();
  expect(findShortfall(covering('ab', { functional: 66.7, lines: 0 }))).toMatch(/66.6%, below .* 66.7%/);
  const empty = withTotals(
    covering('abc').functional.groups,
    { root: '.', files: [] },
    { functional: 0, lines: 1 },
  );
  expect(findShortfall(empty)).toMatch(/^Line coverage is 0.0%/);
});
