import type { Bench } from 's1r72v05-cosim';
import { attachToUsb, bringUp, enterPowerState, takeStatus } from 's1r72v05-cosim/firmware';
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
  transactions,
  US,
} from './testing/device.js';

const AUTO = Nego.Auto | Nego.Active;
const EVENTS = 0xff & ~Sie.SOF;

/** Through DET_SUSPEND to IN_SUSPEND. */
async function suspend(bench: Bench, speed: Speed = 'high') {
  await plugIn(bench, speed);
  await bench.usbHost.suspend();
  await bench.wait('5ms');
  await expectStatus(bench, 'D_SIE_IntStat', Sie.Suspend, EVENTS);
  expect(await bench.cpu.read8('D_NegoControl')).toBe(AUTO | Nego.InSuspend);
}

for (const speed of SPEEDS) {
  test(`IDLE, WAIT_TIM3US, WAIT_CHIRP, WAIT_RSTEND and back, from ${speed} speed`, async ({ bench }) => {
    await plugIn(bench, speed);
    const reset = bench.spawn(() => bench.usbHost.reset('50ms'));
    const detected = await timeUntil(bench, 'D_SIE_IntStat', Sie.Reset);
    expectBetween(
      detected,
      ...(speed === 'high' ? ([3 * MS, 4 * MS] as const) : ([2.5 * US, 10 * US] as const)),
    );
    expectBetween(await timeUntil(bench, 'D_NegoControl', Nego.Chirp), 2.5 * US, 3.5 * US);
    await timeUntil(bench, 'D_SIE_IntStat', Sie.Chirp);
    await expectStatus(bench, 'D_SIE_IntStat', Sie.Reset | Sie.Chirp, EVENTS);
    // The rest of the reset is not taken for another, and detection is on again after it.
    await reset;
    await expectStatus(bench, 'D_SIE_IntStat', 0, EVENTS);
    expect(bench.usbHost.speed).toBe(speed);
    await bench.usbHost.suspend();
    expect(await timeUntil(bench, 'D_SIE_IntStat', Sie.Suspend)).toBeLessThan(4 * MS);
  });

  test(`CHK_EVENT finds K, and WAIT_RESTORE ends at ${speed} speed`, async ({ bench }) => {
    await suspend(bench, speed);
    const resume = bench.spawn(() => bench.usbHost.resume());
    await takeStatus(bench, 'D_SIE_IntStat', Sie.NonJ);
    await bench.wait('1ms');
    expect(await bench.cpu.read8('D_NegoControl')).toBe(AUTO | Nego.InSuspend);
    await bench.cpu.write8('D_NegoControl', AUTO);
    await bench.wait('18ms');
    expect(await bench.cpu.read8('D_NegoControl')).toBe(AUTO | Nego.Restore);
    await resume;
    await expectStatus(bench, 'D_SIE_IntStat', Sie.Restore, EVENTS);
    expect(await bench.cpu.read8('D_NegoControl')).toBe(AUTO);
    expect(await transactions(bench).in(0)).toBe('NAK');
    await bench.usbHost.suspend();
    expect(await timeUntil(bench, 'D_SIE_IntStat', Sie.Suspend)).toBeLessThan(4 * MS);
  });
}

test('a resume before the first reset leaves the chip at full speed', async ({ bench }) => {
  await bringUp(bench, 'actDevice');
  await bench.usbHost.connect();
  await attachToUsb(bench);
  await takeStatus(bench, 'D_SIE_IntStat', Sie.Suspend);
  void bench.spawn(() => bench.usbHost.forceLine('K', '20ms'));
  await takeStatus(bench, 'D_SIE_IntStat', Sie.NonJ);
  await bench.cpu.write8('D_NegoControl', AUTO);
  await timeUntil(bench, 'D_SIE_IntStat', Sie.Restore);
  expect(await bench.cpu.read8('D_XcvrControl')).toBe(0xc0);
});

test('CHK_EVENT finds SE0, and goes on to chirp', async ({ bench }) => {
  await suspend(bench);
  const reset = bench.spawn(() => bench.usbHost.reset());
  await takeStatus(bench, 'D_SIE_IntStat', Sie.NonJ);
  await bench.wait('1ms');
  await expectStatus(bench, 'D_SIE_IntStat', 0, EVENTS);
  await bench.cpu.write8('D_NegoControl', AUTO);
  await reset;
  await expectStatus(bench, 'D_SIE_IntStat', Sie.Reset | Sie.Chirp, EVENTS);
  expect(bench.usbHost.speed).toBe('high');
});

test('CHK_EVENT finds J, and only DISABLE leads out of ERR', async ({ bench }) => {
  await suspend(bench);
  await bench.cpu.write8('D_NegoControl', AUTO);
  await bench.wait('1us');
  await bench.usbHost.reset();
  await expectStatus(bench, 'D_SIE_IntStat', 0, EVENTS);
  expect(bench.usbHost.speed).toBe('full');
  await bench.cpu.write8('D_NegoControl', Nego.Active);
  await bench.cpu.write8('D_NegoControl', AUTO);
  await bench.usbHost.reset();
  expect(bench.usbHost.speed).toBe('high');
});

test('DisableHS keeps the negotiator at full speed', async ({ bench }) => {
  await plugIn(bench);
  await bench.cpu.write8('D_NegoControl', AUTO | Nego.NoHs);
  await bench.usbHost.reset();
  await expectStatus(bench, 'D_SIE_IntStat', Sie.Reset | Sie.Chirp, EVENTS);
  expect(bench.usbHost.speed).toBe('full');
  expect(await transactions(bench).in(0)).toBe('NAK');
});

test.for(['snooze', 'sleep'] as const)(
  'IN_SUSPEND lasts through %s, for a resume and for a reset',
  async (state, { bench }) => {
    await suspend(bench);
    for (const [event, status] of [
      ['resume', Sie.Restore],
      ['reset', Sie.Reset | Sie.Chirp],
    ] as const) {
      await enterPowerState(bench, state);
      const done = bench.spawn(() => bench.usbHost[event]());
      await takeStatus(bench, 'D_SIE_IntStat', Sie.NonJ);
      await enterPowerState(bench, 'actDevice');
      await bench.cpu.write8('D_NegoControl', AUTO);
      await done;
      await expectStatus(bench, 'D_SIE_IntStat', status, EVENTS);
      expect([bench.usbHost.speed, await transactions(bench).in(0)]).toEqual(['high', 'NAK']);
      await bench.usbHost.suspend();
      await takeStatus(bench, 'D_SIE_IntStat', Sie.Suspend);
    }
  },
);

test("SendWakeup works in IN_SUSPEND, and the chip's own K sets NonJ", async ({ bench }) => {
  await suspend(bench);
  await bench.wait('1ms');
  await bench.cpu.write8('D_NegoControl', AUTO | Nego.InSuspend | Nego.Wakeup);
  await bench.wait('2ms');
  await expectStatus(bench, 'D_SIE_IntStat', Sie.NonJ, EVENTS);
  await bench.cpu.write8('D_NegoControl', AUTO);
  await bench.usbHost.resume();
  await expectStatus(bench, 'D_SIE_IntStat', Sie.Restore, EVENTS);
  expect([await bench.cpu.read8('D_XcvrControl'), await transactions(bench).in(0)]).toEqual([0x00, 'NAK']);
});

// §6.2.7.10
test.for(SPEEDS)(
  'a cable pulled at %s speed is not noticed, and looks like a suspend',
  async (speed, { bench }) => {
    await plugIn(bench, speed);
    await bench.usbHost.disconnect();
    await bench.wait('5ms');
    await expectStatus(bench, 'D_SIE_IntStat', Sie.Suspend, EVENTS);
    expect(await bench.cpu.read8('D_NegoControl')).toBe(AUTO | Nego.InSuspend);
  },
);

test('in DISABLE, a reset is detected and no chirp follows', async ({ bench }) => {
  await plugIn(bench);
  await bench.cpu.write8('D_NegoControl', Nego.Active);
  await bench.usbHost.reset();
  await expectStatus(bench, 'D_SIE_IntStat', Sie.Reset, EVENTS);
  expect(bench.usbHost.speed).toBe('full');
});
