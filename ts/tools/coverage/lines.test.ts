import { expect, test } from 'vitest';
import { LineCounts, toLcov } from './lines.js';

const record = (fields, count) =>
  `C '${Object.entries({ f: 'a.sv', n: 5, page: 'v_branch/a', h: 'top.u0', ...fields })
    .map(([key, value]) => `\x01${key}\x02${value}`)
    .join('')}' ${count}\n`;

/** A block on lines 3 and 7 to 8, and on line 5 an `if` with no `else`. */
const data = (block, taken, notTaken) =>
  record({ l: 3, page: 'v_line/a', S: '3,7-8' }, block) +
  record({ l: 5, S: '5' }, taken) +
  record({ l: 5, n: 6 }, notTaken);

function sum(...texts) {
  const counts = new LineCounts();
  for (const text of texts) counts.addData(text, (name) => `rtl/${name}`, 1);
  return counts.byFile();
}

test('an if is missed until it has gone both ways, in any benches', () => {
  expect(sum(data(2, 2, 0))).toMatchObject([{ file: 'rtl/a.sv', hit: 3, total: 4, missed: [5] }]);
  expect(sum(data(2, 2, 0), data(1, 0, 1))).toMatchObject([{ hit: 4, total: 4, missed: [] }]);
});

test('instances add up, and counters that are not of lines are left out', () => {
  const text =
    record({ l: 1 }, 0) + record({ l: 1, h: 'top.u1' }, 4) + record({ l: 2, page: 'v_toggle/a' }, 0);
  expect(sum(text)).toMatchObject([{ hit: 1, total: 1 }]);
});

test('lcov has each line with its count', () => {
  expect(toLcov({ root: '/chip', files: sum(data(9, 9, 0)) })).toBe(
    'TN:\nSF:/chip/rtl/a.sv\nDA:3,9\nDA:5,0\nDA:7,9\nDA:8,9\nLF:4\nLH:3\nend_of_record\n',
  );
});
