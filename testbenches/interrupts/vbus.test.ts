import { bringUp } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { isOurChip, settle } from '../testing/latencies.js';

async function drive(bench, pin, level) {
  bench.drive(pin, level);
  await settle(bench);
}

/** Opens the two enables above a raised status one by one, then clears it. */
async function expectChain(bench, status, enable, summary) {
  expect(await bench.cpu.read8(status)).toBe(0x80);
  expect(await bench.cpu.read8('MainIntStat')).toBe(0);
  await bench.cpu.write8(enable, 0x80);
  expect(await bench.cpu.read8('MainIntStat')).toBe(summary);
  expect(bench.pin('XINT')).toBe(1);
  await bench.cpu.write8('MainIntEnb', summary);
  await bench.cpu.write8('MainIntStat', summary);
  expect(await bench.cpu.read8('MainIntStat')).toBe(summary);
  await settle(bench, 0);
  expect(bench.pin('XINT')).toBe(0);
  await bench.cpu.write8(status, 0x80);
  expect(await bench.cpu.read8(status)).toBe(0);
  await settle(bench, 0);
  expect(bench.pin('XINT')).toBe(1);
  await bench.cpu.write8(enable, 0);
  await bench.cpu.write8('MainIntEnb', 0);
}

describe.for(['sleep', 'snooze', 'active60', 'actDevice', 'actHost'])('in %s', (state) => {
  test('both edges of VBUS_B raise VBUS_Changed', async ({ bench }) => {
    await bringUp(bench, state);
    for (const level of [1, 0]) {
      await drive(bench, 'VBUS_B', level);
      expect((await bench.cpu.read8('D_USB_Status')) >> 7).toBe(level);
      await expectChain(bench, 'DeviceIntStat', 'DeviceIntEnb', 0x80);
    }
  });

  test('only the fall of VBUSFLG_A raises VBUS_Err', async ({ bench }) => {
    await bringUp(bench, state);
    await drive(bench, 'VBUSFLG_A', 0);
    expect(await bench.cpu.read8('H_USB_Status')).toBe(0x80);
    await expectChain(bench, 'HostIntStat', 'HostIntEnb', 0x40);
    await drive(bench, 'VBUSFLG_A', 1);
    expect(await bench.cpu.read8('H_USB_Status')).toBe(0);
    expect(await bench.cpu.read8('HostIntStat')).toBe(0);
  });

  test('VBUS_Enb drives VBUSEN_A', async ({ bench }) => {
    await bringUp(bench, state);
    for (const level of [1, 0]) {
      await bench.cpu.write8('H_USB_Control', level << 7);
      await settle(bench);
      expect(bench.pin('VBUSEN_A')).toBe(level);
    }
  });
});

test('a change that meets the clearing write is not lost', async ({ bench }) => {
  // RTL with latencies of its own may take the write later.
  const takesEffect = isOurChip(bench) ? 4 : 9;
  for (let delay = 0, level = 1; delay < 10; delay++, level ^= 1) {
    const clearing = bench.cpu.write8('DeviceIntStat', 0x80);
    await bench.wait(takesEffect + (delay % 5));
    await Promise.all([clearing, drive(bench, 'VBUS_B', level)]);
    expect(await bench.cpu.read8('DeviceIntStat')).toBe(0x80);
  }
});
