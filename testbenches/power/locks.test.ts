import { bringUp, clearBits, enterPowerState, setBits } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { ofOurChip } from '../testing/latencies.js';

const breakingRules = testWith({ rules: 'off' });

test.for(['sleep', 'snooze'])(
  'in %s clocked registers read 0, and keep their values',
  async (state, { bench }) => {
    await bringUp(bench, 'active60');
    await bench.cpu.write8('IDE_Tmod', 0x5a);
    await bench.cpu.write8('MainIntEnb', 0xf9);
    await enterPowerState(bench, state);
    expect(await bench.cpu.read8('IDE_Tmod')).toBe(0);
    if (!bench.lacks('usb')) expect(await bench.cpu.read8('D_EP0MaxSize')).toBe(0);
    expect(await bench.cpu.read16('FIFO_Rd_0')).toBe(0);
    expect(await bench.cpu.read8('MainIntEnb')).toBe(0xc1);
    expect(await bench.cpu.read8('RevisionNum')).toBe(0x50);
    await enterPowerState(bench, 'active60');
    expect(await bench.cpu.read8('IDE_Tmod')).toBe(0x5a);
    if (!bench.lacks('usb')) expect(await bench.cpu.read8('D_EP0MaxSize')).toBe(0x40);
    expect(await bench.cpu.read8('MainIntEnb')).toBe(0xf9);
  },
);

// §6.1.2.1: firmware switches these enables in any power state.
test('in Sleep a read-modify-write changes the live enables, and keeps the locked ones', async ({
  bench,
}) => {
  const { cpu } = bench;
  await bringUp(bench, 'active60');
  await cpu.write8('MainIntEnb', 0x39);
  const enables = 0x8f & ~bench.lackedBits('CPU_IntEnb');
  await cpu.write8('CPU_IntEnb', enables);
  await enterPowerState(bench, 'sleep');
  await setBits(bench, 'MainIntEnb', 0x80);
  await clearBits(bench, 'MainIntEnb', 0x01);
  await cpu.write16('HostIntEnb', (await cpu.read16('HostIntEnb')) | 0x8000);
  await enterPowerState(bench, 'active60');
  expect(await cpu.read8('MainIntEnb')).toBe(0xb8);
  expect(await cpu.read16('HostIntEnb')).toBe(0x8000 | enables);
});

// A register of each kind, the map that it is in, and the states that let it be written (§6.5.3, §7.1 to §7.3).
const SAMPLES = [
  { name: 'WakeupTim_L', map: 0, states: ['sleep', 'snooze', 'active60', 'actDevice', 'actHost'] },
  { name: 'IDE_Rmod', map: 0, states: ['active60', 'actDevice', 'actHost'] },
  { name: 'RAM_WrAdrs_L', map: 0, states: ['actDevice', 'actHost'] },
  { name: 'D_DescAdrs_L', map: 0, states: ['actDevice'] },
  { name: 'H_CH0FuncAdrs', map: 1, states: ['actHost'] },
];

breakingRules.for(SAMPLES[0].states)(
  '%s takes writes to the registers that it clocks',
  async (state, { bench }) => {
    const samples = SAMPLES.filter(({ name }) => bench.lackedBits(name) === 0);
    await bringUp(bench, state);
    for (const { name, map } of samples) {
      await bench.cpu.write8('HostDeviceSel', map);
      await bench.cpu.write8(name, 0x24);
    }
    await enterPowerState(bench, 'actDevice');
    for (const { name, map, states } of samples) {
      await bench.cpu.write8('HostDeviceSel', map);
      expect(await bench.cpu.read8(name), name).toBe(states.includes(state) ? 0x24 : 0);
    }
  },
);

test('Active60 hides the RAM registers', async ({ bench }) => {
  await bringUp(bench, 'actDevice');
  await bench.cpu.write16('RAM_WrAdrs_H', 0x0123);
  await enterPowerState(bench, 'active60');
  expect(await bench.cpu.read16('RAM_WrAdrs_H')).toBe(0);
  await enterPowerState(bench, 'actDevice');
  expect(await bench.cpu.read16('RAM_WrAdrs_H')).toBe(0x0123);
});

test('the port speed and frame number read 0 outside ActHost', async ({ bench }) => {
  await bringUp(bench, 'actHost');
  expect(await bench.cpu.read8('H_NegoControl_1')).toBe(0x10);
  expect(await bench.cpu.read16('H_FrameNumber_H')).toBe(0x07ff);
  await enterPowerState(bench, 'actDevice');
  expect(await bench.cpu.read8('H_NegoControl_1')).toBe(0);
  expect(await bench.cpu.read16('H_FrameNumber_H')).toBe(0);
});

test('in 1-port mode the host registers work in ActDevice', async ({ bench }) => {
  await bench.cpu.write8('ClkSelect', 0x43);
  await bringUp(bench, 'actDevice');
  await bench.cpu.write8('D_DescAdrs_L', 0x66);
  expect(await bench.cpu.read16('D_DescAdrs_H')).toBe(0x66);
  await bench.cpu.write8('HostDeviceSel', 1);
  await bench.cpu.write8('H_CH0FuncAdrs', 0x35);
  expect(await bench.cpu.read8('H_CH0FuncAdrs')).toBe(0x35);
  expect(await bench.cpu.read8('H_NegoControl_1')).toBe(0x10);
});

ofOurChip({ rules: 'off' })('a second request is ignored until the first is done', async ({ bench }) => {
  await bench.cpu.write8('PM_Control_0', 0x20);
  await bench.cpu.write8('PM_Control_0', 0x40);
  await bench.wait('300us');
  expect(await bench.cpu.read8('PM_Control_1')).toBe(0b0011);
});

ofOurChip({ rules: 'off' }).for([
  [0xf8, 0b0000],
  [0x78, 0b0001],
  [0x38, 0b0011],
  [0x18, 0b0111],
])('of the Go bits %i the highest counts', async ([bits, code], { bench }) => {
  await bringUp(bench, 'actHost');
  await bench.cpu.write8('PM_Control_0', bits);
  await bench.wait('300us');
  expect(await bench.cpu.read8('PM_Control_1')).toBe(code);
});
