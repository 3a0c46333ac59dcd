import { bringUp, enterPowerState } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { settle } from '../testing/latencies.js';

async function xint(bench) {
  await settle(bench);
  return bench.pin('XINT');
}

// §7.4.145: IntLevel is bit 7 and IntMode bit 6.
test.for([
  { chipConfig: 0x00, idle: 1, asserted: 0 },
  { chipConfig: 0x80, idle: 0, asserted: 1 },
  { chipConfig: 0x40, idle: 'z', asserted: 0 },
  { chipConfig: 0xc0, idle: 0, asserted: 'z' },
])('XINT goes from $idle to $asserted', async ({ chipConfig, idle, asserted }, { bench }) => {
  await bench.cpu.write8('ChipConfig', chipConfig);
  await bench.cpu.write8('PM_Control_0', 0x40);
  await bench.wait('10us');
  expect(await xint(bench)).toBe(idle);
  await bench.cpu.write8('MainIntEnb', 0x01);
  expect(await xint(bench)).toBe(asserted);
  await bench.cpu.write8('MainIntStat', 0x00);
  expect(await xint(bench)).toBe(asserted);
  await bench.cpu.write8('MainIntStat', 0x01);
  expect(await xint(bench)).toBe(idle);
});

test('XINT holds until the last cause is cleared', async ({ bench }) => {
  await bench.cpu.write8('MainIntEnb', 0xc0);
  await bench.cpu.write8('DeviceIntEnb', 0x80);
  await bench.cpu.write8('HostIntEnb', 0x80);
  bench.drive('VBUS_B', 1);
  bench.drive('VBUSFLG_A', 0);
  expect(await xint(bench)).toBe(0);
  expect(await bench.cpu.read8('MainIntStat')).toBe(0xc0);
  await bench.cpu.write8('DeviceIntStat', 0x80);
  expect(await xint(bench)).toBe(0);
  await bench.cpu.write8('HostIntStat', 0x80);
  expect(await xint(bench)).toBe(1);
});

test.for(['snooze', 'sleep'])('a clocked status does not interrupt in %s', async (state, { bench }) => {
  await bringUp(bench, 'active60');
  await bench.cpu.write8('CPU_IntEnb', 0x01);
  await bench.cpu.write8('MainIntEnb', 0x20);
  await bench.cpu.write8('DMA0_Count_LL', 2);
  await bench.cpu.write8('DMA0_Control', 0x01);
  await bench.cpu.write8('DMA0_Control', 0x02);
  expect(await xint(bench)).toBe(0);
  await enterPowerState(bench, state);
  expect(await xint(bench)).toBe(1);
  await enterPowerState(bench, 'active60');
  expect(await xint(bench)).toBe(0);
});

test('the summaries of a map count only while it is selected', async ({ bench }) => {
  await bringUp(bench, 'actDevice');
  await bench.cpu.write8('D_FIFO_IntEnb', 0x04);
  await bench.cpu.write8('D_EP0Join', 0x41);
  await bench.cpu.write16('FIFO_Wr_0', 0x1234);
  await settle(bench);
  expect(await bench.cpu.read8('DeviceIntStat')).toBe(0x04);
  await bench.cpu.write8('HostDeviceSel', 1);
  expect(await bench.cpu.read8('DeviceIntStat')).toBe(0);

  await enterPowerState(bench, 'actHost');
  await bench.cpu.write16('H_CH0EndAdrs_H', 0x0040);
  await bench.cpu.write8('H_CHnControl', 0x01);
  await bench.cpu.write8('H_FIFO_IntEnb', 0x04);
  await bench.cpu.write8('H_CH0Join', 0x41);
  await bench.cpu.write16('FIFO_Wr_0', 0x1234);
  await settle(bench);
  expect(await bench.cpu.read8('HostIntStat')).toBe(0x04);
  await bench.cpu.write8('HostDeviceSel', 0);
  expect(await bench.cpu.read8('HostIntStat')).toBe(0);
});
