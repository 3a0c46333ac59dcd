import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  command,
  disabled,
  event,
  forget,
  mute,
  operational,
  pendingEvents,
  portSettings,
} from './testing/port.js';

// §7.6.27: AutoModeCancel keeps the state, the transceiver and the lines, and stops the timers and the detectors.

test.for([
  ['the wait of DISABLED', 'full', [0x03], '1ms'],
  ['the SE0 of a reset', 'full', [0x04], '1ms'],
  ['the wait of SUSPEND', 'full', [0x06], '1ms'],
  ['the K of a resume', 'full', [0x06, 0x0f], '6ms'],
  ["the host's chirp", 'high', [0x0c], '10ms'],
] as const)('it freezes %s', async ([, speed, codes, time], { bench }) => {
  const { host, wire } = await operational(bench, mute(speed));
  for (const code of codes) await command(bench, code).then(() => bench.wait(time));
  const [settings, events] = [await portSettings(bench), await pendingEvents(bench)];
  await host.cancel();
  forget(wire);
  await bench.wait('100ms');
  expect([await portSettings(bench), await pendingEvents(bench), wire.lines]).toEqual([settings, events, []]);
});

test.for(['high', 'full'])('it stops the disconnect detector at %s speed', async (speed, { bench }) => {
  const { host, link } = await operational(bench, mute(speed));
  await host.cancel();
  link.detach();
  await bench.wait('2ms');
  expect(await pendingEvents(bench)).toEqual([]);
});

test('it stops the remote wakeup detector', async ({ bench }) => {
  const { host, link } = await operational(bench, mute('full'));
  await bench.cpu.write8('H_NegoControl_1', 0x01);
  await command(bench, 0x0e).then(() => event(bench, 'SuspendCmp'));
  await host.cancel();
  link.remoteWakeup();
  await bench.wait('30ms');
  expect(await pendingEvents(bench)).toEqual([]);
});

test('it stops the chirp detector', async ({ bench }) => {
  const { host } = await disabled(bench, mute('high', { delay: '1ms' }));
  await command(bench, 0x04).then(() => bench.wait('100us'));
  await host.cancel();
  await bench.wait('60ms');
  expect(await pendingEvents(bench)).toEqual([]);
});
