import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shrink } from './shrink.js';

const upTo = (count) => Array.from({ length: count }, (_, at) => at);
const always = () => true;

test('just the items that the failure needs remain, in their order', async () => {
  await fc.assert(
    fc.asyncProperty(fc.subarray(upTo(60)), async (needed) => {
      const fails = async (items) => needed.every((item) => items.includes(item));
      expect(await shrink(upTo(60), fails, always)).toEqual({ kept: needed, isMinimal: true });
    }),
  );
});

test('an item goes even if only the loss of an earlier one frees it', async () => {
  // Item 1 is needed as long as item 0 is there.
  const fails = async (items) => items.includes(2) && (!items.includes(0) || items.includes(1));
  expect((await shrink([0, 2, 1], fails, always)).kept).toEqual([2]);
});

test('three items among 2,000 take few runs', async () => {
  let runs = 0;
  const fails = async (items) => ++runs > 0 && [3, 700, 1500].every((item) => items.includes(item));
  await shrink(upTo(2000), fails, always);
  expect(runs).toBeLessThan(80);
});

test('out of time, it gives the shortest failing list so far', async () => {
  let runs = 0;
  const fails = async (items) => ++runs > 0 && items.includes(0);
  expect(await shrink(upTo(8), fails, () => runs < 1)).toEqual({ kept: upTo(4), isMinimal: false });
});
