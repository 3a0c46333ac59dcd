import { test } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import {
  command,
  disabled,
  event,
  mute,
  operational,
  pendingEvents,
  plugged,
  portSettings,
  SPEEDS,
  State,
} from './testing/port.js';

// §6.3.9.1–2: when each of the port's detectors is on, and when it is off.

async function suspended(bench, speed) {
  const port = await operational(bench, mute(speed));
  await bench.cpu.write8('H_NegoControl_1', 0x01);
  await command(bench, 0x06);
  await event(bench, 'SuspendCmp');
  return port;
}

async function expectNoEvent(bench, time = '1ms') {
  await bench.wait(time);
  expect(await pendingEvents(bench)).toEqual([]);
}

test.for(['full', 'low'])('2 µs of a %s-speed pull-up is no connection', async (speed, { bench }) => {
  const { link } = await plugged(bench, mute(speed));
  link.detach();
  await command(bench, 0x02);
  await bench.wait('110ms');
  const glitch = bench.attachUsbDevice(mute(speed));
  await bench.wait('2us');
  glitch.detach();
  expect(await portSettings(bench)).toMatchObject({ xcvr: 0x93, speed: 1 });
  // The chip sets no limit to the wait.
  await expectNoEvent(bench, '2s');
  expect(await portSettings(bench)).toMatchObject({ state: State.WAIT_CONNECT });
});

test('after DetectCon, WAIT_CONNECT sees neither a disconnect nor another device', async ({ bench }) => {
  const { link } = await plugged(bench, mute('full'));
  await command(bench, 0x02);
  await event(bench, 'DetectCon');
  link.detach();
  await expectNoEvent(bench);
  bench.attachUsbDevice(mute('full'));
  await expectNoEvent(bench, '300ms');
});

test('a device that leaves in the midst of GoWAIT_CONNECTtoOP is missed by its end', async ({ bench }) => {
  const { link } = await plugged(bench, mute('high'));
  await command(bench, 0x0a);
  await event(bench, 'DetectCon');
  link.detach();
  await bench.wait('60ms');
  expect(await pendingEvents(bench)).toContain('DetectDiscon');
});

describe.for([
  ['DISABLED', (bench, speed) => disabled(bench, mute(speed))],
  ['OPERATIONAL', (bench, speed) => operational(bench, mute(speed))],
  ['SUSPEND', suspended],
] as const)('in %s', ([, enter]) => {
  test.for(['full', 'low'])(
    'each %s-speed disconnect is reported, and no connection',
    async (speed, { bench }) => {
      let { link } = await enter(bench, speed);
      for (let round = 0; round < 2; round++) {
        link.detach();
        await event(bench, 'DetectDiscon', '100us');
        await expectNoEvent(bench);
        link = bench.attachUsbDevice(mute(speed));
        await expectNoEvent(bench, '110ms');
      }
    },
  );
});

test('in SUSPEND the disconnect detector is off until SuspendCmp', async ({ bench }) => {
  const { link } = await operational(bench, mute('full'));
  await command(bench, 0x06);
  await bench.wait('10us');
  link.detach();
  await expectNoEvent(bench, '4.9ms');
  await event(bench, 'SuspendCmp');
  await event(bench, 'DetectDiscon', '10us');
});

describe.for(SPEEDS)('at %s speed', (speed) => {
  test('each remote wakeup is reported, for as long as SUSPEND lasts', async ({ bench }) => {
    const { link } = await suspended(bench, speed);
    for (let round = 0; round < 2; round++) {
      link.remoteWakeup('1ms');
      await event(bench, 'DetectRmtWkup', '10us');
      await expectNoEvent(bench, '10ms');
    }
  });

  test('RESUME takes its own K for no wakeup, and sees no disconnect', async ({ bench }) => {
    const { link } = await suspended(bench, speed);
    await command(bench, 0x07);
    await expectNoEvent(bench);
    link.detach();
    await event(bench, 'ResumeCmp');
    await expectNoEvent(bench);
  });

  test('DISABLED hears no remote wakeup', async ({ bench }) => {
    const { link } = await disabled(bench, mute(speed));
    await bench.cpu.write8('H_NegoControl_1', 0x01);
    link.remoteWakeup();
    await expectNoEvent(bench, '3ms');
  });
});

test.for([
  ['ends just in time', { delay: '5.9ms', length: '1.05ms' }, ['DetectDevChirpOK'], 0],
  ['is short, but ends after 7 ms', { delay: '6.5ms', length: '1.1ms' }, ['DetectDevChirpNG'], undefined],
  ['starts after 7 ms', { delay: '8.1ms', length: '1.1ms' }, [], 1],
] as const)('a chirp that %s', async ([, chirp, events, speed], { bench }) => {
  await disabled(bench, mute('high', chirp));
  await command(bench, 0x04);
  await event(bench, 'ResetCmp');
  expect(await pendingEvents(bench)).toEqual(events);
  if (speed !== undefined) expect(await portSettings(bench)).toMatchObject({ speed });
});

test('DisChirpFinish changes nothing for a good chirp', async ({ bench }) => {
  await disabled(bench, mute('high'));
  await bench.cpu.write8('H_NegoControl_1', 0x02);
  await command(bench, 0x04);
  await event(bench, 'ResetCmp');
  expect(await pendingEvents(bench)).toEqual(['DetectDevChirpOK']);
});

test('VBUS_Err leaves it to firmware to switch the port off', async ({ bench }) => {
  await operational(bench, mute('full'));
  bench.drive('VBUSFLG_A', 0);
  for (let frame = 0; frame < 3; frame++) await event(bench, 'SOF', '2ms');
  expect([bench.pin('VBUSEN_A'), (await portSettings(bench)).state]).toEqual([1, State.OPERATIONAL]);
});
