import type { Bench } from 's1r72v05-cosim';
import { attachToUsb, bringUp, enterPowerState, takeStatus } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { lateness } from '../testing/latencies.js';
import {
  expectBetween,
  expectStatus,
  Nego,
  plugIn,
  Sie,
  type Speed,
  SPEEDS,
  timeUntil,
  transactions,
  US,
} from './testing/device.js';

const BY_HAND = Nego.Active | Nego.NoDetect;

/** Suspended at address 7, with the auto-negotiator off. */
async function suspendByHand(bench: Bench, speed: Speed) {
  await plugIn(bench, speed);
  await bench.cpu.write8('D_NegoControl', Nego.Active);
  await bench.cpu.write8('D_USB_Address', 7);
  await bench.usbHost.suspend();
  await takeStatus(bench, 'D_SIE_IntStat', Sie.Suspend);
  await bench.cpu.write8('D_NegoControl', BY_HAND);
  await bench.wait('2ms');
}

async function restore(bench: Bench, speed: Speed) {
  expect((await bench.cpu.read8('D_USB_Status')) & 0x03).toBe(0b10);
  await bench.cpu.write8('D_NegoControl', BY_HAND | Nego.Restore);
  await bench.waitFor(() => bench.usbHost.line !== 'K', '21ms');
  // Two low-speed bit times.
  expectBetween(await timeUntil(bench, 'D_SIE_IntStat', Sie.Restore), 1.33 * US, 1.5 * US + lateness(bench));
  expect(await bench.cpu.read8('D_NegoControl')).toBe(BY_HAND);
  expect(await bench.cpu.read8('D_XcvrControl')).toBe(speed === 'high' ? 0x00 : 0xc0);
  await bench.waitFor(() => bench.usbHost.state === 'running', '1ms');
  expect(await transactions(bench, 7).in(0)).toBe('NAK');
}

for (const [state, speed] of [
  ['sleep', 'high'],
  ['snooze', 'full'],
  ['active60', 'high'],
] as const) {
  test(`a resume interrupts the chip in ${state}, and it returns to ${speed} speed and its address`, async ({
    bench,
  }) => {
    const { cpu } = bench;
    await suspendByHand(bench, speed);
    await cpu.write8('D_SIE_IntEnb', Sie.NonJ);
    await cpu.write8('DeviceIntEnb', 0x20);
    await cpu.write8('MainIntEnb', 0x80);
    await enterPowerState(bench, state);
    await bench.wait('10ms');
    expect([bench.usbHost.line, bench.pin('XINT')]).toEqual(['J', 1]);
    void bench.spawn(() => bench.usbHost.resume());
    await bench.waitFor(() => bench.pin('XINT') === 0, '10us');
    await expectStatus(bench, 'D_SIE_IntStat', Sie.NonJ, Sie.NonJ);
    await bench.waitFor(() => bench.pin('XINT') === 1, '1us');
    await enterPowerState(bench, 'actDevice');
    await restore(bench, speed);
  });
}

test('a reset during Snooze sets NonJ, and leaves time to chirp', async ({ bench }) => {
  await suspendByHand(bench, 'high');
  await enterPowerState(bench, 'snooze');
  const reset = bench.spawn(() => bench.usbHost.reset());
  await takeStatus(bench, 'D_SIE_IntStat', Sie.NonJ);
  expect((await bench.cpu.read8('D_USB_Status')) & 0x03).toBe(0b00);
  await enterPowerState(bench, 'actDevice');
  await bench.cpu.write8('D_NegoControl', BY_HAND | Nego.Chirp);
  await reset;
  expect(bench.usbHost.speed).toBe('high');
  expect(await transactions(bench).in(0)).toBe('NAK');
});

test('in ActDevice, NonJ needs InSUSPEND', async ({ bench }) => {
  await suspendByHand(bench, 'full');
  for (const [control, status] of [
    [0, 0],
    [Nego.InSuspend, Sie.NonJ],
  ]) {
    await bench.cpu.write8('D_NegoControl', BY_HAND | control);
    await bench.usbHost.forceLine('K', '5us');
    await expectStatus(bench, 'D_SIE_IntStat', status, Sie.NonJ);
  }
});

for (const [state, reply] of [
  ['actDevice', 'ACK'],
  ['snooze', 'no reply'],
] as const) {
  test(`a packet sets NonJ when it meets a chip suspended in ${state}`, async ({ bench }) => {
    await bringUp(bench, 'actDevice');
    await bench.usbHost.connect();
    await attachToUsb(bench);
    await takeStatus(bench, 'D_SIE_IntStat', Sie.Suspend);
    if (state !== 'actDevice') await enterPowerState(bench, state);
    await expectStatus(bench, 'D_SIE_IntStat', 0, Sie.NonJ);
    expect(await transactions(bench).setup({ request: 0x09 })).toBe(reply);
    await expectStatus(bench, 'D_SIE_IntStat', Sie.NonJ, Sie.NonJ);
  });
}

for (const speed of SPEEDS) {
  test(`SendWakeup drives K, which the PC takes over, and ${speed} speed returns`, async ({ bench }) => {
    await suspendByHand(bench, speed);
    await bench.cpu.write8('D_NegoControl', BY_HAND | Nego.Wakeup);
    await bench.wait('1us');
    expect([bench.usbHost.line, bench.usbHost.remoteWakeups]).toEqual(['K', 1]);
    expect(await bench.cpu.read8('D_XcvrControl')).toBe(0xc2);
    await bench.wait('1ms');
    await bench.cpu.write8('D_NegoControl', BY_HAND);
    await restore(bench, speed);
  });
}

test('with the power-down OpMode of §7.5.26, a resume is still seen, and a wakeup sent', async ({
  bench,
}) => {
  await suspendByHand(bench, 'high');
  await bench.cpu.write8('D_XcvrControl', 0xc3);
  await enterPowerState(bench, 'snooze');
  await bench.usbHost.forceLine('K', '5us');
  await expectStatus(bench, 'D_SIE_IntStat', Sie.NonJ, Sie.NonJ);
  await enterPowerState(bench, 'actDevice');
  await bench.cpu.write8('D_NegoControl', BY_HAND | Nego.Wakeup);
  await bench.wait('2ms');
  await bench.cpu.write8('D_NegoControl', BY_HAND);
  await restore(bench, 'high');
});

test('RestoreUSB returns to the speed in FSxHS, which a suspend keeps', async ({ bench }) => {
  await suspendByHand(bench, 'high');
  expect((await bench.cpu.read8('D_USB_Status')) & 0x40).toBe(0);
  await bench.cpu.write8('D_USB_Status', 0x40);
  const resume = bench.spawn(() => bench.usbHost.resume());
  await bench.wait('1ms');
  await bench.cpu.write8('D_NegoControl', BY_HAND | Nego.Restore);
  await resume;
  await takeStatus(bench, 'D_SIE_IntStat', Sie.Restore);
  expect(await bench.cpu.read8('D_XcvrControl')).toBe(0xc0);
});
