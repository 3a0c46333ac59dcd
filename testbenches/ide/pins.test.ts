import { bringUp } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { access, startWith, until } from './testing/by-hand.js';
import { ACTIVE_IDE, AT_REST, bringUpCable, IDE_REG_CMP, outputsOf, takeIdeStatus } from './testing/ide.js';
import { ofOurChip, settle } from '../testing/latencies.js';

const FLOATING = AT_REST.map(() => 'z');
const X_ACT_IDE_TERM = 0x80;
const X_ACT_IDE_DD_TERM = 0x40;
const CRYSTAL_24_MHZ = 0x01;
/** Each input, with its bit of IDE_Status and the level at which it is asserted. */
const LINES = [
  ['HDMARQ', 0x80, 1],
  ['HINTRQ', 0x20, 1],
  ['HIORDY', 0x10, 1],
  ['XHPDIAG', 0x02, 0],
  ['XHDASP', 0x01, 0],
];

async function settled(bench) {
  await settle(bench);
  return outputsOf(bench);
}

test('the outputs float until ActiveIDE is set, and again once it is cleared', async ({ bench }) => {
  await bringUp(bench);
  expect(await settled(bench)).toEqual(FLOATING);
  await bench.cpu.write8('IDE_Config_1', ACTIVE_IDE);
  expect(await settled(bench)).toEqual(AT_REST);

  bench.drive('HIORDY', 0);
  await startWith(bench, 'pio', 'write', 2);
  await until(bench, 'XHIOW', 0);
  await bench.cpu.write8('IDE_Config_1', 0);
  expect(await settled(bench)).toEqual(FLOATING);
});

ofOurChip({ rules: 'off' })('without ActiveIDE an access runs unseen', async ({ bench }) => {
  await bringUp(bench);
  await access(bench, 'write', 7);
  expect(await takeIdeStatus(bench)).toBe(IDE_REG_CMP);
  expect(outputsOf(bench)).toEqual(FLOATING);
});

test('IDE_Status shows each line while it is asserted', async ({ bench }) => {
  await bringUpCable(bench);
  for (const [asserted, bit] of LINES) {
    for (const [pin, , level] of LINES) bench.drive(pin, pin === asserted ? level : 1 - level);
    await settle(bench);
    expect(await bench.cpu.read8('IDE_Status'), asserted).toBe(bit);
  }
});

test('xActIDE_Term switches the resistors of the five inputs', async ({ bench }) => {
  const levels = () => LINES.map(([pin]) => bench.pin(pin));
  expect(levels()).toEqual([0, 0, 1, 1, 1]);
  await bench.cpu.write8('ClkSelect', X_ACT_IDE_TERM | CRYSTAL_24_MHZ);
  await settle(bench);
  expect(levels()).toEqual(LINES.map(() => 'z'));
  await bench.cpu.write8('ClkSelect', X_ACT_IDE_DD_TERM | CRYSTAL_24_MHZ);
  await settle(bench);
  expect(levels()).toEqual([0, 0, 1, 1, 1]);
});

test('with its resistors on, an empty cable reads 0xFF7F: no drive is busy', async ({ bench }) => {
  await bench.cpu.write8('ClkSelect', CRYSTAL_24_MHZ);
  await bringUpCable(bench);
  await access(bench, 'read', 0);
  expect(await bench.cpu.readPair('IDE_RdRegValue_0')).toBe(0x7fff);
});

test.for([
  ['xActIDE_Term alone pulls HDD7 down', X_ACT_IDE_DD_TERM, 0x0080, 0x0000],
  ['xActIDE_DD_Term alone pulls the other data lines up', X_ACT_IDE_TERM, 0xff7f, 0xff7f],
])('%s', async ([, off, lines, level], { bench }) => {
  for (const [pin, idle] of Object.entries({ HDMARQ: 0, HINTRQ: 0, HIORDY: 1 })) bench.drive(pin, idle);
  await bench.cpu.write8('ClkSelect', off | CRYSTAL_24_MHZ);
  await bringUpCable(bench);
  await bench.cpu.write8('IDE_Config_1', ACTIVE_IDE);
  // A floating line could read right by chance.
  for (let round = 0; round < 12; round++) {
    await access(bench, 'read', 0, 0x0080);
    await access(bench, 'read', 0);
    expect((await bench.cpu.readPair('IDE_RdRegValue_0')) & lines).toBe(level);
  }
});

testWith({ rules: 'off' })('without ActiveIDE, a bus reset does not drive XHRESET', async ({ bench }) => {
  await bringUp(bench);
  await bench.cpu.write8('IDE_Config_0', 0x80);
  expect(await settled(bench)).toEqual(FLOATING);
});
