// What IEEE 1149.1 and §6.9 promise of any boundary register, whatever its cells.
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { lengthOf } from './testing/length.js';

const PINS = ['XINT', 'XDREQ0', 'XDREQ1', 'VBUSEN_A'];

test('each instruction selects a register of its own length', async ({ bench: { jtag } }) => {
  await jtag.reset();
  for (const [instruction, length] of Object.entries({ BYPASS: 1, IDCODE: 32, HIGHZ: 1 })) {
    expect((await jtag.select(instruction)) & 0b11, `the capture before ${instruction}`).toBe(0b01);
    expect(await lengthOf(jtag), instruction).toBe(length);
  }
});

test('SAMPLE/PRELOAD scans the boundary, and leaves the pins to the chip', async ({ bench }) => {
  await bench.jtag.reset();
  await bench.jtag.select('SAMPLE_PRELOAD');
  expect(await lengthOf(bench.jtag)).toBeGreaterThan(32);
  expect(PINS.map((pin) => bench.pin(pin))).toEqual([1, 1, 1, 0]);
});

test('TRST, and five clocks with TMS high, each end HIGHZ', async ({ bench }) => {
  const { jtag } = bench;
  const byTms = async () => {
    for (const tms of [1, 1, 1, 1, 1, 0]) await jtag.clock(tms);
  };
  await jtag.reset();
  for (const reset of [() => jtag.reset(), byTms]) {
    await jtag.select('HIGHZ');
    expect(PINS.map((pin) => bench.pin(pin))).toEqual(PINS.map(() => 'z'));
    await reset();
    expect(PINS.map((pin) => bench.pin(pin))).toEqual([1, 1, 1, 0]);
    expect(await jtag.scan(32)).toBe(0x1000f17dn);
  }
});
