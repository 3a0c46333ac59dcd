import type { Bench } from 's1r72v05-cosim';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  expectBetween,
  expectStatus,
  MS,
  Nego,
  plugIn,
  Sie,
  type Speed,
  SPEEDS,
  timeUntil,
  US,
} from './testing/device.js';

const EVENTS = Sie.Reset | Sie.Suspend;

/** Running at this speed, with the auto-negotiator off. Returns when the last packet ended. */
async function runByHand(bench: Bench, speed: Speed, control = Nego.Active) {
  await plugIn(bench, speed);
  await bench.cpu.write8('D_NegoControl', control);
  const last = { end: 0 };
  bench.monitorUsb(({ end }) => (last.end = end));
  await bench.wait('5ms');
  await expectStatus(bench, 'D_SIE_IntStat', 0, EVENTS);
  return last;
}

test('at full speed, SE0 is a reset after 2.5 µs and no sooner', async ({ bench }) => {
  await runByHand(bench, 'full');
  await bench.usbHost.forceLine('SE0', '2400ns');
  await bench.wait('10us');
  await expectStatus(bench, 'D_SIE_IntStat', 0, EVENTS);
  const [time] = await Promise.all([
    timeUntil(bench, 'D_SIE_IntStat', Sie.Reset),
    bench.usbHost.forceLine('SE0', '5us'),
  ]);
  expectBetween(time, 2.5 * US, 3.5 * US);
});

test('at full speed, idle is a suspend after 3.1 to 4 ms', async ({ bench }) => {
  const last = await runByHand(bench, 'full');
  await bench.usbHost.suspend();
  await timeUntil(bench, 'D_SIE_IntStat', Sie.Suspend);
  expectBetween(bench.cycle - last.end, 3.1 * MS, 4 * MS);
  await expectStatus(bench, 'D_SIE_IntStat', Sie.Suspend, EVENTS);
  expect(await bench.cpu.read8('D_NegoControl')).toBe(Nego.Active);
});

for (const [event, status] of [
  ['suspend', Sie.Suspend],
  ['reset', Sie.Reset],
] as const) {
  test(`at high speed, the chip falls back to full speed to tell a ${event}`, async ({ bench }) => {
    const last = await runByHand(bench, 'high');
    void bench.spawn(() => bench.usbHost[event]());
    await timeUntil(bench, 'D_XcvrControl', 0xff, 0xc0);
    expectBetween(bench.cycle - last.end, 3 * MS, 3.125 * MS);
    expectBetween(await timeUntil(bench, 'D_SIE_IntStat', status), 100 * US, 875 * US);
    await expectStatus(bench, 'D_SIE_IntStat', status, EVENTS);
    expect((await bench.cpu.read8('D_USB_Status')) & 0x40).toBe(0);
  });
}

test('while one of DetectRESET and DetectSUSPEND is set, the other stays clear', async ({ bench }) => {
  await runByHand(bench, 'full');
  await bench.usbHost.suspend();
  await bench.wait('5ms');
  await bench.usbHost.forceLine('SE0', '10us');
  await expectStatus(bench, 'D_SIE_IntStat', Sie.Suspend, EVENTS);
  await bench.usbHost.forceLine('SE0', '10us');
  await bench.wait('5ms');
  await expectStatus(bench, 'D_SIE_IntStat', Sie.Reset, EVENTS);
});

for (const speed of SPEEDS) {
  for (const [what, control] of [
    ['DisBusDetect', Nego.Active | Nego.NoDetect],
    ['ActiveUSB 0', 0],
  ] as const) {
    test(`with ${what} nothing is detected at ${speed} speed`, async ({ bench }) => {
      await runByHand(bench, speed, control);
      await bench.usbHost.suspend();
      await bench.wait('5ms');
      await bench.usbHost.forceLine('SE0', '5ms');
      await expectStatus(bench, 'D_SIE_IntStat', 0, EVENTS);
      expect(await bench.cpu.read8('D_XcvrControl')).toBe(speed === 'high' ? 0x00 : 0xc0);
    });
  }
}

test('at high speed, an SE0 of under 3 ms is no reset', async ({ bench }) => {
  await runByHand(bench, 'high');
  await bench.usbHost.forceLine('SE0', '2700us');
  await bench.wait('2ms');
  await expectStatus(bench, 'D_SIE_IntStat', 0, EVENTS);
  expect(await bench.cpu.read8('D_XcvrControl')).toBe(0x00);
});

test('at full speed, a K that lasts is neither a suspend nor a reset', async ({ bench }) => {
  await runByHand(bench, 'full');
  await bench.usbHost.forceLine('K', '5ms');
  await expectStatus(bench, 'D_SIE_IntStat', 0, EVENTS);
});

test.for(SPEEDS)('at %s speed, a damaged packet is activity too', async (speed, { bench }) => {
  await runByHand(bench, speed);
  bench.usbHost.injectFault('sof-crc', Infinity);
  await bench.wait('5ms');
  await expectStatus(bench, 'D_SIE_IntStat', 0, EVENTS);
});
