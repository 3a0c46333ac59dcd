import { bringUp } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { mute, operational } from './testing/port.js';

describe.for(['sleep', 'snooze', 'active60', 'actDevice'] as const)(
  'in %s, with the host not in use',
  (state) => {
    test.for([
      ['full', 1],
      ['low', 2],
    ] as const)('a %s-speed device raises LineStateChanged', async ([speed, line], { bench }) => {
      const { cpu } = bench;
      await bringUp(bench, state);
      await cpu.write8('HostIntEnb', 0xc0);
      await cpu.write8('MainIntEnb', 0x40);
      await cpu.write8('H_XcvrControl', 0x93);
      await cpu.write8('H_USB_Control', 0x80);
      await bench.wait('1ms');
      expect(bench.pin('XINT')).toBe(1);
      const link = bench.attachUsbDevice(mute(speed));
      await bench.waitFor(() => bench.pin('XINT') === 0, '10us');
      expect([await cpu.read8('HostIntStat'), await cpu.read8('H_USB_Status')]).toEqual([0x40, line]);
      await cpu.write8('HostIntEnb', 0x00);
      await bench.waitFor(() => bench.pin('XINT') === 1, '1us');
      await cpu.write8('HostIntStat', 0x40);
      // Only a change from SE0 counts.
      link.detach();
      await bench.wait('10us');
      expect([await cpu.read8('HostIntStat'), await cpu.read8('H_USB_Status')]).toEqual([0, 0]);
    });
  },
);

test('a device shows only once VBUS is on', async ({ bench }) => {
  await bringUp(bench, 'sleep');
  bench.attachUsbDevice(mute('high'));
  await bench.cpu.write8('H_XcvrControl', 0x93);
  await bench.wait('1ms');
  expect(await bench.cpu.read8('HostIntStat')).toBe(0);
  await bench.cpu.write8('H_USB_Control', 0x80);
  await bench.wait('10us');
  expect(await bench.cpu.read8('HostIntStat')).toBe(0x40);
});

test.for(['full', 'low'] as const)(
  'at %s speed, every frame raises LineStateChanged again',
  async (speed, { bench }) => {
    await operational(bench, mute(speed));
    for (let frame = 0; frame < 2; frame++) {
      await bench.cpu.write8('HostIntStat', 0x40);
      expect((await bench.cpu.read8('HostIntStat')) & 0x40).toBe(0);
      await bench.wait('1ms');
      expect((await bench.cpu.read8('HostIntStat')) & 0x40).toBe(0x40);
    }
  },
);

test('without its pull-downs, the port does not fall to SE0 when a device leaves', async ({ bench }) => {
  const line = () => bench.wait('10us').then(() => bench.cpu.read8('H_USB_Status'));
  await bringUp(bench, 'sleep');
  await bench.cpu.write8('H_XcvrControl', 0xd3);
  await bench.cpu.write8('H_USB_Control', 0x80);
  const link = bench.attachUsbDevice(mute('full'));
  expect(await line()).toBe(0b01);
  link.detach();
  expect(await line()).toBe(0b01);
  await bench.cpu.write8('H_XcvrControl', 0x93);
  expect(await line()).toBe(0b00);
});
