import { bringUp } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';

test.for([0x00, 0x57, 0xd6])(
  'ModeProtect %i locks ChipConfig and the clock choice',
  async (key, { bench }) => {
    await bench.cpu.write8('ChipConfig', 0x20);
    await bench.cpu.write8('ModeProtect', key);
    await bench.cpu.write8('ChipConfig', 0x80);
    await bench.cpu.write8('ClkSelect', 0x82);
    expect(await bench.cpu.read8('ModeProtect')).toBe(key);
    expect(await bench.cpu.read8('ChipConfig')).toBe(0x20);
    expect(await bench.cpu.read8('ClkSelect')).toBe(0x83);

    await bench.cpu.write8('ModeProtect', 0x56);
    await bench.cpu.write8('ChipConfig', 0x80);
    await bench.cpu.write8('ClkSelect', 0x40);
    expect(await bench.cpu.read8('ChipConfig')).toBe(0x80);
    expect(await bench.cpu.read8('ClkSelect')).toBe(0x40);
  },
);

test('PortSpeed changes only with PortSpeedWrEnb', async ({ bench }) => {
  await bringUp(bench, 'actHost');
  await bench.cpu.write8('H_NegoControl_1', 0x31);
  expect(await bench.cpu.read8('H_NegoControl_1')).toBe(0x11);
  await bench.cpu.write8('H_Protect', 0x08);
  await bench.cpu.write8('H_NegoControl_1', 0x32);
  expect(await bench.cpu.read8('H_NegoControl_1')).toBe(0x32);
});

testWith({ cpu: { endian: 'little' } })(
  'a read of 0xB9 starts the swap though ChipConfig is locked',
  async ({ bench }) => {
    await bench.cpu.write8('ChipConfig', 0x04);
    await bench.cpu.write8('ModeProtect', 0x00);
    await bench.cpu.write8('ChipConfig', 0x00);
    await bench.cpu.read8(0xb9);
    expect(await bench.cpu.read8(0x20)).toBe(0x50);
  },
);
