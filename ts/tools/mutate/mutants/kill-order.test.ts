import { expect, test } from 'vitest';
import { killOrder } from './kill-order.js';

const vectors = Object.entries({ dma1: 0.1, dma2: 0.11, dma3: 0.12, ide1: 0.15, usb1: 1 }).map(
  ([vector, seconds]) => ({ vector, testbench: vector.slice(0, 3), seconds }),
);

test('cheap vectors come first, but not all of one testbench in a row', () => {
  expect(killOrder(vectors, [], 'a.sv')).toEqual(['dma1', 'ide1', 'dma2', 'dma3', 'usb1']);
});

test('a kill brings its vector forward, above all for mutants of the same file', () => {
  const kills = [{ file: 'usb.sv', testbench: 'usb', vector: 'usb1' }];
  expect(killOrder(vectors, kills, 'usb.sv')).toEqual(['usb1', 'dma1', 'ide1', 'dma2', 'dma3']);
  expect(killOrder(vectors, kills, 'a.sv')).toEqual(['dma1', 'usb1', 'ide1', 'dma2', 'dma3']);
});
