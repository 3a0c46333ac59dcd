import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { packagePath } from '../../trace/package-root.js';
import { buildDesign } from './build-design.js';
import { fixture, temporaryFolder } from './testing/files.js';

const config = {
  top: 'ports',
  sources: [fixture('ports.sv')],
  clock: 'clk',
  registers: { count: 'count', low: 'count[1:0]', history: 'history', both: ['history[0]', 'history[1]'] },
};

let design;
beforeAll(async () => {
  design = await buildDesign(config);
});

function open(options) {
  const sim = design.open(options);
  onTestFinished(() => sim.close());
  return sim;
}

test.each([1, 32, 33, 64, 65, 78, 5000])('a port of %i bits carries every bit', (width) => {
  const sim = open();
  const ones = (1n << BigInt(width)) - 1n;
  const check = (value) => {
    sim.poke(`in${width}`, value);
    sim.step();
    expect(sim.peek(`out${width}`)).toBe(width > 32 ? ones ^ value : Number(ones ^ value));
  };
  fc.assert(fc.property(fc.bigInt(0n, ones), check), { examples: [[0n], [ones], [ones ^ (ones >> 1n)]] });
  expect(() => sim.poke(`in${width}`, ones + 1n)).toThrow(
    `too wide for "in${width}": it needs ${width + 1} bits, and the port has ${width}.`,
  );
});

test('signed ports take and give negative values', () => {
  const sim = open();
  sim.poke('small_in', 5);
  sim.poke('large_in', 2 ** 35);
  sim.step();
  expect([sim.peek('small_out'), sim.peek('large_out')]).toEqual([-5, -(2n ** 35n)]);
  sim.poke('small_in', -127);
  sim.step();
  expect([sim.peek('small_in'), sim.peek('small_out')]).toEqual([-127, 127]);
});

test('arrays go whole, by row or by element, lowest index first', () => {
  const sim = open();
  sim.poke('taps', [1, 2, 3]);
  sim.poke('taps[4]', -3);
  sim.poke('grid_in[1]', [100, 200, 1n << 69n]);
  sim.step();
  expect(sim.peek('sum')).toBe(-279);
  expect(sim.peek('grid_out[1][1]')).toBe(211n);
  expect(sim.peek('grid_out')).toEqual([
    [0n, 1n, 2n],
    [110n, 211n, (1n << 69n) + 12n],
  ]);
});

test('enums are their numbers, in an array too', () => {
  const sim = open();
  sim.poke('levels', [1, 2]);
  expect(sim.peek('top_level')).toBe(2);
});

test('C++ keywords and escaped names are ports like any other, and logic settles without a clock', () => {
  const sim = open();
  sim.poke('delete', 6);
  sim.poke('odd.name', 9);
  expect([sim.peek('template'), sim.peek('two__bars'), sim.cycle]).toEqual([7, 9, 0]);
});

test('an inout joins what the design drives with what was poked', () => {
  const sim = open();
  sim.poke('bus', 0x53);
  expect([sim.peek('bus'), sim.peek('bus_seen'), sim.floating('bus')]).toEqual([0x53, 0x53, 0xff]);
  sim.poke('in1', true);
  expect([sim.peek('bus'), sim.peek('bus_seen'), sim.floating('bus')]).toEqual([0xa3, 0xa3, 0x0f]);
});

test('registers show variables inside the design', () => {
  const sim = open();
  sim.poke('in1', 1);
  sim.poke('delete', 3);
  sim.step(1001);
  sim.poke('delete', 4);
  sim.step();
  expect(['count', 'low', 'history', 'both'].map((name) => sim.peek(name))).toEqual([1002n, 2, [4, 3], 0x43]);
});

test('instances are apart, and each starts from its seed', () => {
  const [first, second, third] = [open(), open(), open({ seed: 2 })];
  expect(first.peek('out64')).toBe(second.peek('out64'));
  expect(first.peek('out64')).not.toBe(third.peek('out64'));
  first.poke('in1', 1);
  first.step(7);
  second.step(3);
  expect([first.peek('count'), second.peek('count')]).toEqual([7n, 0n]);
});

test('cycle counts pass 2^32', () => {
  const sim = open();
  sim.step(2 ** 33);
  sim.poke('in1', 1);
  sim.step(5);
  expect([sim.cycle, sim.peek('count')]).toEqual([2 ** 33 + 5, 5n]);
});

describe('misuse', () => {
  test.each([
    ['poke', ['in_33', 1], 'ports has no port "in_33". Did you mean "in33"?'],
    ['peek', ['summ'], 'ports has no port "summ". Did you mean "sum"?'],
    ['peek', ['taps[5]'], 'The array is taps[2:4].'],
    ['poke', ['clk', 1], '"clk" is the clock of ports'],
    ['poke', ['sum', 1], '"sum" is no input of ports'],
    ['floating', ['in1'], '"in1" is no output of ports'],
    ['poke', ['in32', -1], '"in32" is unsigned, so it cannot take -1.'],
    ['poke', ['small_in', -129], '-129 is too wide for "small_in": it needs 9 bits, and the port has 8.'],
    ['poke', ['in32', 1.5], '"in32" takes a whole number, not 1.5.'],
    ['poke', ['in32', '1'], '"in32" takes a whole number, not "1".'],
    ['poke', ['in64', 2 ** 60], 'Above 2^53, use a bigint.'],
    ['poke', ['taps', [1, 2]], '"taps" is an array, so it takes a list of 3 values.'],
    ['step', [-1], 'step() takes a whole number of cycles, not -1.'],
  ])('%s %j', (method, args, message) => {
    expect(() => open()[method](...args)).toThrow(message);
  });

  test('a rejected list changes nothing', () => {
    const sim = open();
    expect(() => sim.poke('taps', [1, 2, 1 << 20])).toThrow('too wide for "taps[4]"');
    expect(sim.peek('taps')).toEqual([0, 0, 0]);
  });

  test('use after close', () => {
    const sim = open();
    sim.peek('sum');
    sim.close();
    for (const use of [() => sim.peek('sum'), () => sim.poke('in1', 1), () => sim.step()])
      expect(use).toThrow('This simulation is closed.');
  });
});

test('the mapped design has a signal for each port and element', () => {
  const { table, compared } = design.mapped;
  expect(table.inputs.get('taps[3]')).toMatchObject({ width: 16, group: 'taps' });
  expect(table.inputs.find('clk')).toBeUndefined();
  expect([...compared]).toEqual(expect.arrayContaining(['bus', 'grid_out[1][2]', 'count', 'history[1]']));
});

test('the generated types catch wrong names and values', async () => {
  const folder = temporaryFolder();
  await buildDesign(config, { types: join(folder, 'ports.d.mts') });
  expect(readFileSync(join(folder, 'ports.d.mts'), 'utf8')).toContain('out33: bigint;');
  const use = `
    import type { DesignInstance } from '${packagePath('ts/harness/design/any/instance.js')}';
    import type { PortsPorts } from './ports.mjs';
    declare const sim: DesignInstance<PortsPorts>;
    export const values: [number, bigint, bigint[], bigint] =
      [sim.peek('out32'), sim.peek('out33'), sim.peek('grid_out[0]'), sim.peek('grid_out[0][1]')];
    sim.poke('taps', [1, 2, 3n]);
    sim.poke('odd.name', 1);
    // @ts-expect-error
    sim.poke('sum', 1);
    // @ts-expect-error
    sim.peek('summ');
    // @ts-expect-error
    sim.poke('taps', 1);`;
  writeFileSync(join(folder, 'use.mts'), use);
  const flags = '--noEmit --strict --module nodenext --target es2023 --types node use.mts'.split(' ');
  flags.push('--typeRoots', packagePath('node_modules/@types'));
  const tsc = spawnSync(packagePath('node_modules/.bin/tsc'), flags, { cwd: folder, encoding: 'utf8' });
  expect([tsc.stdout, tsc.status]).toEqual(['', 0]);
});
