import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { judgeUntil, shuffled } from './sample.js';

const upTo = (length) => Array.from({ length }, (_, at) => at);

test('a seed gives one order, in which every item has the same chance to come first', () => {
  expect(shuffled(upTo(50), 1)).toEqual(shuffled(upTo(50), 1));
  expect(shuffled(upTo(50), 2).toSorted((a, b) => a - b)).toEqual(upTo(50));
  const firsts = upTo(4000).map((seed) => shuffled(upTo(4), seed)[0]);
  for (const item of upTo(4))
    expect(Math.abs(firsts.filter((first) => first === item).length - 1000)).toBeLessThan(120);
});

test.each([1, 2, 8])(
  '%i workers draw just enough to make up for items that do not count',
  async (workers) => {
    const tried = [];
    await judgeUntil(upTo(20), 5, upTo(workers), async (item) => {
      await sleep((item * 7) % 5);
      tried.push(item);
      return item % 3 !== 0;
    });
    expect(tried.sort()).toEqual(upTo(8));
  },
);

test('a sample larger than the population takes all of it', async () => {
  const tried = [];
  await judgeUntil(upTo(3), 10, upTo(2), async (item) => tried.push(item) > 0);
  expect(tried).toEqual(upTo(3));
});
