// RTL with latencies of its own passes, and its bugs are found by testbenches that assert nothing.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runTestbenches } from '../tools/index.js';
import { delayed } from './testing/designs.js';
import { plantInAsic } from './testing/planted.js';
import { STRETCHED } from './testing/stretched.js';

const MINUTES = 60_000;

async function follow(folder, filters) {
  const options = {
    target: 'follow',
    rtl: join(folder, 'rtl.json'),
    bundled: true,
    out: join(folder, 'out'),
  };
  const { results } = await runTestbenches(filters, options);
  const failures = results
    .filter(({ state }) => state === 'failed')
    .map(({ name, errors }) => `${name}: ${errors[0].message}`);
  return { failures, passed: results.filter(({ state }) => state === 'passed').length };
}

test('the ASIC example passes every testbench that needs no USB', { timeout: 10 * MINUTES }, async () => {
  const { failures, passed } = await follow(plantInAsic(), []);
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(500);
});

test('so does it with its latencies stretched', { timeout: 10 * MINUTES }, async () => {
  const { failures, passed } = await follow(plantInAsic(...STRETCHED), []);
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(500);
});

test('the bundled RTL behind seeded delays passes every testbench', { timeout: 10 * MINUTES }, async () => {
  const folder = plantInAsic();
  writeFileSync(join(folder, 'rtl.json'), JSON.stringify(delayed()));
  const { failures, passed } = await follow(folder, []);
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(1300);
});

test.each([
  [
    'any write clears all of IDE_IntStat',
    ['asic_core_regs.v', "waddr == 9'h004 ? even :", "waddr == 9'h004 ? 8'hFF :"],
    'status-clears',
    /IDE_IntStat\.\w+ read 0/,
  ],
  [
    'CD is driven during XRESET',
    ['asic_core.v', "rst_n ? read_lanes : 2'b00", 'read_lanes'],
    'bus-in-reset',
    /while XRESET was low/,
  ],
  [
    'XDREQ stays through the last strobe',
    ['asic_dma.v', ' && !(last && in_flight)', ''],
    'firmware',
    /within tdrn/,
  ],
  [
    'an IDE write ignores Swap',
    ['asic_ide.v', 'from_fifo = swap ?', "from_fifo = 1'b1 ?"],
    'firmware',
    /the transfer's next word/,
  ],
])('a planted bug is found: %s', async (_, edit, stimulus, finding) => {
  const { failures } = await follow(plantInAsic(edit), [`stimulus/${stimulus}`]);
  expect(failures.join()).toMatch(finding);
});
