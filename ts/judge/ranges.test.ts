import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LATENCIES } from '../spec/latencies.js';
import { packagePath } from '../trace/package-root.js';
import { resolveRanges } from './ranges.js';

test('a range that the manual leaves open can be changed', () => {
  const { most, notes } = resolveRanges({ status: [0, 30] });
  expect(most.status).toBe(30);
  expect(notes.filter(({ kind }) => kind === 'weakens')).toEqual([]);
});

test('widening a range that the manual states weakens the verdict, and narrowing it does not', () => {
  const weakening = (range) =>
    resolveRanges({ 'pll-lock': range }).notes.filter(({ kind }) => kind === 'weakens');
  expect(weakening([13_500, 30_000])).toMatchObject([{ text: expect.stringContaining('pll-lock') }]);
  expect(weakening({ min: 100 })).toHaveLength(1);
  expect(weakening([15_000, 15_400])).toEqual([]);
});

test('a misspelt name and an empty range are refused', () => {
  expect(() => resolveRanges({ pll_lock: [0, 1] })).toThrow(/Did you mean "pll-lock"/);
  expect(() => resolveRanges({ status: [9, 3] })).toThrow(/status/);
});

test('the page lists every latency with its range', () => {
  const page = readFileSync(packagePath('docs/follow.md'), 'utf8').replaceAll(',', '');
  for (const [name, { nominal, range }] of Object.entries(LATENCIES))
    expect(page).toMatch(new RegExp(`\\| \`${name}\` \\|.*\\| ${nominal} \\| ${range[0]} to ${range[1]}\\b`));
});
