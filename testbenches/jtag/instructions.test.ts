import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { CELLS } from './testing/cells.js';
import { ofOurScanChain } from '../testing/latencies.js';

const IDCODE = 0b0001_0000000000001111_00010111110_1;

test('IDCODE is selected from reset, and by its code', async ({ bench }) => {
  const { jtag } = bench;
  await jtag.reset();
  expect(await jtag.scan(32)).toBe(BigInt(IDCODE));
  await jtag.select('BYPASS');
  expect(await jtag.readIdcode()).toBe(IDCODE);
});

ofOurScanChain()('every code captures 0001 and selects a register of the right length', async ({ bench }) => {
  const { jtag } = bench;
  const lengths: Record<number, number> = { 0b0000: CELLS, 0b0001: 32, 0b0010: CELLS };
  const marker = 0xb38fn;
  await jtag.reset();
  for (let code = 0; code < 16; code++) {
    const length = lengths[code] ?? 1;
    expect(await jtag.select(code)).toBe(0b0001);
    const out = await jtag.scan(length + 16, marker);
    expect(out >> BigInt(length), `code ${code}`).toBe(marker);
    if (length === 1) expect(out & 1n, `the bypass bit of code ${code}`).toBe(0n);
  }
});

test('the probe refuses what it cannot send', async ({ bench }) => {
  const { jtag } = bench;
  await expect(jtag.scan(32)).rejects.toThrow('TDO floats at bit 0');
  await jtag.reset();
  await expect(jtag.select(16)).rejects.toThrow('16 is not an exact unsigned value of 4 bits');
  await expect(jtag.select('HIGH_Z' as 'HIGHZ')).rejects.toThrow('Did you mean "HIGHZ"?');
  await expect(jtag.scan(0)).rejects.toThrow('1 bit or more');
  const first = jtag.readIdcode();
  await expect(jtag.readIdcode()).rejects.toThrow('overlap');
  expect(await first).toBe(IDCODE);
});
