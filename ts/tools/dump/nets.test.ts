import { expect, test } from 'vitest';
import { bitsAt } from '../../trace/levels.js';
import { parseReference } from '../../harness/design/config/mapping.js';
import { Lanes } from '../../formats/vcd/lanes.js';
import { Nets } from './nets.js';
import { readDump } from '../../formats/vcd/reader.js';
import { saver } from '../../formats/vcd/testing/files.js';

/** Declares `[name, width, value]`s in the scope `tb`, and reads a reference back. Weak levels show as L and H. */
async function read(variables, written, elementWidth) {
  const declarations = variables.map(([name, width], i) => `$var wire ${width} c${i} ${name} $end`);
  const values = variables.map(([, , value], i) => `b${value} c${i}`);
  const text = ['$scope module tb $end', ...declarations, '$enddefinitions $end', ...values, ''].join('\n');
  const reference = parseReference(written);
  let bits, lanes;
  await readDump(saver()(text), (header) => {
    bits = new Nets(header.variables, [reference.path]).find('tb', reference, elementWidth);
    lanes = new Lanes([bits ?? []], header.codes.size);
    return { watched: lanes.watched, time() {}, dumping() {}, change: lanes.change.bind(lanes) };
  });
  const { value, unknown, z } = lanes.now;
  return bits && bitsAt(Int32Array.of(value[0], unknown[0], z[0]), 0, bits.length, 'LH');
}

const wires = (name) => [1, 2, 3].map((n) => [name(n), 1, n === 3 ? 'z' : n - 1]);

test.each([
  ['a vector', [['CA [3:1]', 3, 'z10']], 'CA'],
  ['lower case', [['ca[3:1]', 3, 'Z10']], 'CA'],
  [
    'the same case first',
    [
      ['ca', 3, '111'],
      ['CA', 3, 'z10'],
    ],
    'CA',
  ],
  ['a rising range', [['CA [0:2]', 3, 'z10']], 'CA'],
  ['bits', wires((n) => `CA [${n}]`), 'CA'],
  ['escaped bits', wires((n) => `\\CA[${n}]`), 'CA'],
  ["VHDL's bits", wires((n) => `ca(${n})`), 'CA'],
  ["an analyser's wires", wires((n) => `CA${n}`), 'CA'],
  [
    'parts',
    [
      ['CA [1:0]', 2, '10'],
      ['CA [2:2]', 1, 'z'],
    ],
    'CA',
  ],
  ['a slice', [['a [8:1]', 8, '00z10111']], 'a[6:4]'],
  [
    'an element',
    [
      ['\\file[2] [2:0]', 3, '111'],
      ['\\file[3] [2:0]', 3, 'z10'],
    ],
    'file[3]',
  ],
  ['a slice of an element', [['file(3) [3:0]', 4, 'z101']], 'file[3][3:1]'],
  ['an element of a packed array', [['file [8:0]', 9, '111z10000']], 'file[1]'],
  ['a flattened path', [['u_a/u_b/q [2:0]', 3, 'z10']], 'u_a.u_b.q'],
])('finds %s', async (_, variables, reference) => {
  expect(await read(variables, reference, 3)).toBe('z10');
});

test('a net with a bit missing is not found', async () => {
  expect(
    await read(
      [
        ['CA [1]', 1, 1],
        ['CA [3]', 1, 1],
      ],
      'CA',
    ),
  ).toBeUndefined();
  expect(await read([['CA [3:1]', 3, 1]], 'CA[4:2]')).toBeUndefined();
});

test.each([
  ['1', '0001'],
  ['x1', 'xxx1'],
  ['z0', 'zzz0'],
  ['0z', '000z'],
  ['UW-X', 'xxxx'],
  ['HL10', 'HL10'],
])('the value %s fills four bits as %s', async (value, bits) => {
  expect(await read([['v', 4, value]], 'v')).toBe(bits);
});

test('a lane holds 32 bits', async () => {
  const bits = `1${'0x'.repeat(15)}z`;
  expect(await read([['v', 32, bits]], 'v')).toBe(bits);
});
