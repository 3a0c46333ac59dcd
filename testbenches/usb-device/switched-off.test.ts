// §7.5.21, §7.5.23 and §6.5: the device does nothing without ActiveUSB, its transceiver or its clock.
import { sofPacket } from 's1r72v05-cosim/agents';
import { enterPowerState, readCount } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { expectStatus, Nego, plugIn, Sie, transactions, watchLine } from './testing/device.js';

const BY_HAND = Nego.Active | Nego.NoDetect;
const SWITCHES = {
  'ActiveUSB 0': (bench, isOn) => bench.cpu.write8('D_NegoControl', isOn ? BY_HAND : Nego.NoDetect),
  ResetDTM: (bench, isOn) => bench.cpu.write8('D_Reset', isOn ? 0 : 1),
  'OpMode 01': (bench, isOn) => bench.cpu.write8('D_XcvrControl', isOn ? 0xc0 : 0xc1),
  Active60: (bench, isOn) => enterPowerState(bench, isOn ? 'actDevice' : 'active60'),
};

test.for(Object.entries(SWITCHES))(
  'with %s, neither a SETUP nor a SOF is taken',
  async ([, turn], { bench }) => {
    const pc = transactions(bench);
    await plugIn(bench, 'full');
    await bench.wait('100us');
    await bench.cpu.write8('D_NegoControl', BY_HAND);
    await bench.cpu.write8('D_SIE_IntStat', 0x7f);
    const frame = await readCount(bench, 'D_FrameNumber');
    await turn(bench, false);
    await bench.wait('10us');
    expect(await pc.setup({ request: 0x11 })).toBe('no reply');
    await pc.raw(sofPacket(frame + 5));
    await turn(bench, true);
    expect([await readCount(bench, 'D_FrameNumber'), await bench.cpu.read8('D_EP0SETUP_1')]).toEqual([
      frame,
      0,
    ]);
    await expectStatus(bench, 'D_SIE_IntStat', 0, Sie.SOF);
    expect(await pc.setup({ request: 0x11 })).toBe('ACK');
  },
);

test('without ActiveUSB, no chirp, wakeup, restore or test mode starts', async ({ bench }) => {
  await plugIn(bench, 'full');
  await bench.usbHost.suspend();
  await bench.cpu.write8('D_NegoControl', Nego.NoDetect | Nego.Chirp | Nego.Wakeup | Nego.Restore);
  await bench.cpu.write8('D_USB_Test', 0x82);
  const lines = watchLine(bench);
  await bench.wait('5ms');
  expect(lines.map(({ line }) => line)).toEqual(['J']);
  await expectStatus(bench, 'D_SIE_IntStat', 0, Sie.Chirp | Sie.Restore);
});

test('ResetDTM works in Sleep', async ({ bench }) => {
  await plugIn(bench, 'full');
  await bench.usbHost.suspend();
  await enterPowerState(bench, 'sleep');
  for (const [reset, line] of [
    [1, 'SE0'],
    [0, 'J'],
  ] as const) {
    await bench.cpu.write8('D_Reset', reset);
    await bench.wait('1us');
    expect(bench.usbHost.line).toBe(line);
  }
});

// §7.5.1 has firmware clear these first, for this reason.
testWith({ rules: 'off' }).for(['active60', 'actHost'] as const)(
  'in %s, a bus event that was left set still interrupts, and cannot be cleared or masked',
  async (state, { bench }) => {
    const { cpu } = bench;
    await plugIn(bench);
    await bench.wait('200us');
    await cpu.write8('D_SIE_IntEnb', Sie.SOF);
    await cpu.write8('DeviceIntEnb', 0x20);
    await cpu.write8('MainIntEnb', 0x80);
    await enterPowerState(bench, state);
    await cpu.write8('D_SIE_IntStat', Sie.SOF);
    await cpu.write8('D_SIE_IntEnb', 0);
    await bench.wait('1us');
    expect([await cpu.read8('D_SIE_IntStat'), await cpu.read8('D_SIE_IntEnb'), bench.pin('XINT')]).toEqual([
      Sie.SOF,
      Sie.SOF,
      0,
    ]);
  },
);
