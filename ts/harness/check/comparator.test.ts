import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../trace/errors.js';
import { Comparator } from './comparator.js';
import { formatSummary } from './summary.js';
import { chunksOf, compare, tableOf, traceOf } from './testing/traces.js';

const table = tableOf({ in: 1 }, { bit: 1, byte: 8, wide: 70 });
const run = (model, rtl, rules) => compare(table, { model, rtl, cycles: 100 }, rules);

describe('one bit', () => {
  const accepted = { 0: '0', 1: '1', x: '01x', z: 'z' };
  for (const expected of '01xz') {
    test.each([...'01xz'])(`model ${expected}, RTL %s`, (actual) => {
      const { error } = run({ 7: { bit: expected } }, { 7: { bit: actual } });
      expect(error?.cycle).toBe(accepted[expected].includes(actual) ? undefined : 7);
    });
  }
});

test('a mismatch has the cycle, the signal and both values', () => {
  const { error } = run({ 3: { byte: 0x12 } }, { 3: { byte: 0x12 }, 40: { byte: 0x93 }, 41: { byte: 0x12 } });
  expect(error).toMatchObject({
    name: 'MismatchError',
    cycle: 40,
    signal: 'byte',
    expected: 0x12,
    actual: 0x93,
  });
  expect(error.differences[0].wrongBits).toEqual([7, 0]);
});

test('the top bit of a wide signal counts', () => {
  expect(run({}, { 99: { wide: 1n << 69n } }).error).toMatchObject({
    cycle: 99,
    expected: 0n,
    actual: 1n << 69n,
  });
});

test('a wrong value shows as soon as the model stops leaving it open', () => {
  expect(run({ 0: { byte: 'x' }, 50: { byte: 1 } }, { 0: { byte: 2 } }).error.cycle).toBe(50);
});

test('only the last change of a cycle counts', () => {
  const [chunk] = chunksOf(table, { model: { 5: { byte: 1 } }, cycles: 10 });
  chunk.expected.add(5, table.outputs.get('byte').slot, 2, 0, 0);
  expect(() =>
    new Comparator(table).compare(chunk, traceOf(table.outputs, { 5: { byte: 2 } })),
  ).not.toThrow();
  expect(() => new Comparator(table).compare(chunk, traceOf(table.outputs, { 5: { byte: 1 } }))).toThrow(
    /cycle 5/,
  );
});

test('maxMismatches collects that many cycles, and fails with fewer too', () => {
  const rtl = { 1: { bit: 1, byte: 1 }, 2: { bit: 0, byte: 0 }, 5: { bit: 1 }, 9: { byte: 3 } };
  const cyclesOf = (maxMismatches) =>
    run({}, rtl, { maxMismatches }).error.differences.map(({ cycle }) => cycle);
  expect(cyclesOf(2)).toEqual([1, 1, 5]);
  expect(cyclesOf(50)).toEqual([1, 1, 5, 9]);
});

test('the summary counts the bits that were compared, and names what was not', () => {
  const { summary } = run({ 10: { byte: 'xxxx0000' }, 30: { byte: 0 } }, {}, { compared: ['bit', 'byte'] });
  expect(summary).toMatchObject({ totalBits: 7900, comparedBits: 900 - 4 * 20, unchecked: ['wide'] });
});

describe('waivers', () => {
  const waivers = [
    { signal: 'byte', bits: 0xf0, reason: 'erratum 1' },
    { signal: 'bit', reason: 'erratum 2' },
  ];

  test('hide their bits, and are all reported', () => {
    const { error, summary } = run({}, { 20: { byte: 0x80 }, 30: { byte: 0x40 } }, { waivers });
    expect(error).toBeUndefined();
    expect(summary.waivers.map(({ firstUsed }) => firstUsed)).toEqual([20, null]);
    expect(formatSummary(summary).slice(1)).toEqual([
      'Waived: byte bits 0xF0 (erratum 1)',
      'Unused waiver: bit bits 0x1 (erratum 2)',
    ]);
  });

  test('hide no other bit', () => {
    const { error } = run({}, { 20: { byte: 0x88 } }, { waivers });
    expect(error.differences).toMatchObject([{ cycle: 20, wrongBits: [3] }]);
  });

  test('must name bits that the signal has', () => {
    expect(() => run({}, {}, { waivers: [{ signal: 'byte', bits: 0x100, reason: '' }] })).toThrow(
      /its 8 bits/,
    );
  });
});

describe('comparing nothing never passes', () => {
  test('no signals', () => {
    expect(() => run({}, {}, { compared: [] })).toThrow(/No output is compared/);
  });

  test('every bit waived', () => {
    const rules = { compared: ['bit'], waivers: [{ signal: 'bit', reason: 'all' }] };
    expect(() => run({}, {}, rules)).toThrow(/Every compared bit is waived/);
  });

  test('every bit unknown', () => {
    const { error } = run({ 0: { bit: 'x', byte: 'x', wide: 'x' } }, {});
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/every expected bit was unknown/);
  });

  test('no cycles', () => {
    expect(() => new Comparator(table).finish()).toThrow(/no cycles/);
  });
});

test('the verdict and the window are those of a plain loop over the cycles, for any chunk size', () => {
  const small = tableOf({}, { a: 1, b: 1 });
  const state = fc.constantFrom(...'01xz');
  const cycle = fc.record({ a: state, b: state, fault: fc.option(state, { freq: 2 }), isFaulty: fc.nat(9) });
  const property = fc.property(
    fc.array(cycle, { minLength: 1, maxLength: 30 }),
    fc.integer({ min: 1, max: 9 }),
    (cycles, size) => {
      const model = cycles.map(({ a, b }) => ({ a, b }));
      const rtl = cycles.map(({ a, b, fault, isFaulty }) => ({ a, b: (isFaulty === 0 && fault) || b }));
      const first = model.findIndex(({ b }, at) => (b === 'x' ? rtl[at].b === 'z' : rtl[at].b !== b));
      const [whole, cut] = [cycles.length, size].map((each) =>
        compare(small, { model, rtl, cycles: cycles.length }, {}, each),
      );
      expect(whole.error?.cycle ?? -1).toBe(first);
      expect([cut.error?.differences, cut.error?.window, cut.summary]).toEqual([
        whole.error?.differences,
        whole.error?.window,
        whole.summary,
      ]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});
