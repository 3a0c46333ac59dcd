import { bringUp, takeStatus } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { access, enqueue } from '../ide/testing/by-hand.js';
import {
  bringUpCable,
  COMPLETE_INTRQ,
  EN_AUTO_STS_RD,
  IDE_REG_CMP,
  takeIdeStatus,
} from '../ide/testing/ide.js';
import { settle } from '../testing/latencies.js';

const RESETS = {
  XRESET: (bench) => bench.reset(),
  AllReset: async (bench) => {
    await bench.cpu.write8('ChipReset', 0x01);
    await settle(bench);
  },
};

test('the pins start as §5 lists them', async ({ bench }) => {
  const levels = { XINT: 1, XDREQ0: 1, XDREQ1: 1, VBUSEN_A: 0, CD: 'z', TDO: 'z', XHIOR: 'z', XHRESET: 'z' };
  for (const [pin, level] of Object.entries(levels)) expect(bench.pin(pin), pin).toBe(level);
});

describe.for(Object.keys(RESETS))('%s', (kind) => {
  test('puts the chip back to sleep, unconfigured and unprotected', async ({ bench }) => {
    await bringUp(bench, 'actHost', { chipConfig: 0xa0 });
    await bench.cpu.write8('H_USB_Control', 0x80);
    await bench.cpu.write8('ClkSelect', 0x80);
    await bench.cpu.write8('ModeProtect', 0x00);
    await RESETS[kind](bench);

    const values = { PM_Control_1: 0, ChipConfig: 0, HostDeviceSel: 0, ModeProtect: 0x56, ClkSelect: 0x41 };
    for (const [name, value] of Object.entries(values)) expect(await bench.cpu.read8(name), name).toBe(value);
    expect(['XINT', 'XDREQ0', 'VBUSEN_A'].map((pin) => bench.pin(pin))).toEqual([1, 1, 0]);
  });

  test('ends a power transition', async ({ bench }) => {
    await bench.cpu.write8('PM_Control_0', 0x20);
    await bench.wait('100us');
    await RESETS[kind](bench);
    await bench.wait('300us');
    expect(await bench.cpu.read16('PM_Control_0')).toBe(0);
    expect(await bench.cpu.read8('MainIntStat')).toBe(0);
  });

  test('leaves no status for a level that a pin already had', async ({ bench }) => {
    bench.drive('VBUS_B', 1);
    bench.drive('VBUSFLG_A', 0);
    await settle(bench);
    await RESETS[kind](bench);
    expect(await bench.cpu.read8('DeviceIntStat')).toBe(0);
    expect(await bench.cpu.read8('HostIntStat')).toBe(0);
    expect(await bench.cpu.read8('D_USB_Status')).toBe(0x80);
    expect(await bench.cpu.read8('H_USB_Status')).toBe(0x80);
  });
});

test('writing 0 to ChipReset resets nothing', async ({ bench }) => {
  await bench.cpu.write8('WakeupTim_L', 0x77);
  await bench.cpu.write8('ChipReset', 0x00);
  await settle(bench);
  expect(await bench.cpu.read8('WakeupTim_L')).toBe(0x77);
});

test.for(Object.keys(RESETS))(
  '%s leaves nothing queued or owed at the IDE master',
  async (kind, { bench }) => {
    await bringUpCable(bench);
    await enqueue(bench, [[1, 0x11]]);
    await bench.cpu.write8('IDE_RegConfig', EN_AUTO_STS_RD);
    bench.drive('HINTRQ', 1);
    await takeStatus(bench, 'IDE_IntStat', COMPLETE_INTRQ);
    bench.drive('HINTRQ', 0);
    await bench.cpu.write8('IDE_Config_0', 0x40);
    await RESETS[kind](bench);
    await bringUpCable(bench);
    expect(bench.pin('XHRESET')).toBe(1);
    expect(await bench.cpu.read8('IDE_SeqWrRegCnt')).toBe(0);
    await access(bench, 'write', 1);
    expect(await takeIdeStatus(bench)).toBe(IDE_REG_CMP);
  },
);
