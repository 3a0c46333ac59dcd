// §6.9.1 and §6.9.3 on a boundary register of any layout: each pin's cell is found by what it does.
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { access, startWith, until } from '../ide/testing/by-hand.js';
import { bringUpCable } from '../ide/testing/ide.js';
import { settle } from '../testing/latencies.js';
import { OUTPUTS } from './testing/cells.js';
import { lengthOf } from './testing/length.js';

const WIDTHS = { CA: 8, CD: 16, HDD: 16, HDA: 3 };

/** Resets the port, selects SAMPLE/PRELOAD, and returns the length of the boundary register. */
async function selectBoundary({ jtag }) {
  await jtag.reset();
  await jtag.select('SAMPLE_PRELOAD');
  return lengthOf(jtag);
}

const randomCells = ({ random }, length) =>
  BigInt.asUintN(length, BigInt(`0x${Buffer.from(random.bytes(50)).toString('hex')}`));
const levelsOf = (bench, pins) => Object.fromEntries(pins.map((pin) => [pin, bench.pin(pin)]));

/** The cells that have agreed with a bit of a pin whenever that was driven. It must have had both levels. */
function cellsOf(samples, length, pin, bit = 0) {
  const driven = samples.filter(({ levels }) => levels[pin] !== 'z');
  const levelIn = ({ levels }) => (levels[pin] >> bit) & 1;
  expect(new Set(driven.map(levelIn)).size, `the levels that ${pin}[${bit}] took`).toBe(2);
  return Array.from({ length }, (_, cell) => cell).filter((cell) =>
    driven.every((sample) => Number((sample.cells >> BigInt(cell)) & 1n) === levelIn(sample)),
  );
}

function expectOwnCells(samples, length, pins) {
  const taken = new Set();
  for (const pin of pins) {
    for (let bit = 0; bit < (WIDTHS[pin] ?? 1); bit++) {
      const cell = cellsOf(samples, length, pin, bit).find((each) => !taken.has(each));
      expect(cell, `the cell of ${pin}[${bit}]`).toBeDefined();
      taken.add(cell);
    }
  }
}

test('under EXTEST each control output follows a cell of its own, and CLAMP keeps it there', async ({
  bench,
}) => {
  const { jtag } = bench;
  // A data bus may be driven in part, which its level does not show.
  const pins = OUTPUTS.filter((pin) => !(pin in WIDTHS) && !bench.lacks(pin));
  const length = await selectBoundary(bench);
  const samples = [];
  await jtag.scan(length);
  await jtag.select('EXTEST');
  while (samples.length < 48) {
    const cells = randomCells(bench, length);
    await jtag.scan(length, cells);
    samples.push({ cells, levels: levelsOf(bench, pins) });
  }
  expectOwnCells(samples, length, pins);

  await jtag.select('CLAMP');
  expect(await jtag.scan(9, 0xff), 'the bypass bit').toBe(0x1fen);
  expect(levelsOf(bench, pins)).toEqual(samples.at(-1).levels);
});

test('SAMPLE captures each input in a cell of its own, and VBUS_B in none', async ({ bench }) => {
  // With XCS high and no channel running, none of these starts anything.
  const pins = [
    'CA',
    'CD',
    'XRD',
    'XWRL',
    'XWRH',
    'XBEL',
    'XDACK0',
    'XDACK1',
    'VBUSFLG_A',
    'HDD',
    'HDMARQ',
    'HIORDY',
    'HINTRQ',
    'XHDASP',
    'XHPDIAG',
  ].filter((pin) => !bench.lacks(pin));
  const length = await selectBoundary(bench);
  const samples = [];
  while (samples.length < 28) {
    const levels = Object.fromEntries(
      [...pins, 'VBUS_B'].map((pin) => [pin, bench.random.between(0, 2 ** (WIDTHS[pin] ?? 1) - 1)]),
    );
    for (const [pin, level] of Object.entries(levels)) bench.drive(pin, level);
    await settle(bench);
    samples.push({ cells: await bench.jtag.scan(length), levels });
  }
  expectOwnCells(samples, length, pins);
  expect(cellsOf(samples, length, 'VBUS_B')).toEqual([]);
});

test('SAMPLE captures each control output of a running chip at both levels', async ({ bench }) => {
  const { cpu } = bench;
  const pins = OUTPUTS.filter((pin) => pin !== 'CD' && pin !== 'HDD');
  const length = await selectBoundary(bench);
  const samples = [];
  const sample = async () => {
    await settle(bench);
    samples.push({ levels: levelsOf(bench, pins), cells: await bench.jtag.scan(length) });
  };
  /** Samples while the drive holds a strobe up. */
  const sampleStrobe = async (strobe) => {
    bench.drive('HIORDY', 0);
    await until(bench, strobe, 0);
    await sample();
    bench.drive('HIORDY', 1);
  };
  await bringUpCable(bench);
  await sample();
  for (const [register, value] of [
    ['ChipConfig', 0x80],
    ['ChipConfig', 0x20],
    ['H_USB_Control', 0x80],
  ]) {
    await cpu.write8(register, value);
    await sample();
  }
  for (const address of [1, 2, 12])
    await Promise.all([access(bench, 'read', address), sampleStrobe('XHIOR')]);
  await Promise.all([access(bench, 'write', 12), sampleStrobe('XHIOW')]);
  await cpu.write8('IDE_Config_0', 0x40);
  await sample();
  await bench.waitFor(() => bench.pin('XHRESET') === 1, '1ms');
  await startWith(bench, 'ultra', 'write', 2);
  bench.drive('HDMARQ', 1);
  await until(bench, 'XHIOW', 0);
  await sample();
  expectOwnCells(samples, length, pins);
});
