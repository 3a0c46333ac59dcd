import { expect, test } from 'vitest';
import { tableOf } from '../../harness/check/testing/traces.js';
import { chooseLanes } from './lanes.js';
import { mismatch } from './testing/samples.js';

const table = tableOf({ start: 1, quiet: 1 }, { data: 8, busy: 1, still: 1 });
const lanesOf = (run, options) => chooseLanes(mismatch(table, run, options).report);
const brief = ({ groups }) =>
  groups
    .flat()
    .map(({ name, side = '', wave, labels }) => [`${name} ${side}`, wave, ...labels.map(({ text }) => text)]);

test('the differing signal comes from both sides, then whatever else moved', () => {
  const both = { 1: { data: 'z' }, 2: { data: 'xxxx0001', busy: 1 } };
  const diagram = lanesOf({
    inputs: { 1: { start: 1 } },
    model: { ...both, 4: { data: 0xa5 } },
    rtl: { ...both, 2: { data: 0x31, busy: 1 } },
  });
  expect(diagram.cycles).toEqual([0, 1, 2, 3, 4]);
  expect(brief(diagram)).toEqual([
    ['data model', '2z2.2', '00', '?1', 'A5'],
    ['data RTL', '2z2.9', '00', '31', '31'],
    ['start in', '01...'],
    ['busy out', '0.1..'],
  ]);
  expect(diagram.groups[0].map(({ wrong }) => wrong)).toEqual([[4], [4]]);
});

test('a late mismatch gets its last 24 cycles, and signals that stood still in them are left out', () => {
  const { cycles, groups } = lanesOf({ inputs: { 570: { quiet: 1 } }, model: {}, rtl: { 600: { busy: 1 } } });
  expect([cycles[0], cycles.at(-1), groups.length]).toEqual([577, 600, 1]);
});

test('two equal accesses in a row stay two', () => {
  const events = [1, 3].map((from) => ({ from, to: from + 1, text: 'read' }));
  const diagram = lanesOf({ model: {}, rtl: { 4: { busy: 1 } } }, { activity: { title: '', events } });
  expect(brief(diagram)[0]).toEqual(['bus ', 'z3.3.', 'read', 'read']);
});
