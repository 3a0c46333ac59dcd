import { clearBits, pollBits, setBits } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { configured, FETCH } from './testing/channels.js';
import {
  command,
  event,
  forget,
  mute,
  operational,
  pendingEvents,
  portSettings,
  State,
} from './testing/port.js';

// The erratum of Appendix D, and its ways round.

async function forcePortSpeed(bench, code) {
  await setBits(bench, 'H_Protect', 0x08);
  await bench.cpu.write8('H_NegoControl_1', code << 4);
  await clearBits(bench, 'H_Protect', 0x08);
}

async function suspendAsFullSpeed(bench) {
  await bench.cpu.write8('H_Protect', 0x01);
  await pollBits(bench, 'H_Monitor', 0x01, 0, { timeout: '1us' });
  await forcePortSpeed(bench, 1);
  await command(bench, 0x0e);
  await event(bench, 'SuspendCmp');
}

test('a disconnect in high-speed suspend shows only in LineState', async ({ bench }) => {
  const { link } = await operational(bench, mute('high'));
  await command(bench, 0x06);
  await event(bench, 'SuspendCmp');
  expect(await portSettings(bench)).toMatchObject({ speed: 0, line: 1 });
  link.detach();
  await bench.wait('100ms');
  expect(await portSettings(bench)).toMatchObject({ state: State.SUSPEND, line: 0 });
  expect(await pendingEvents(bench)).toEqual([]);
});

test('TranEnb stops the SOFs, and TranRunning shows it', async ({ bench }) => {
  const { wire } = await operational(bench, mute('high'));
  expect(await bench.cpu.read8('H_Monitor')).toBe(0x01);
  await bench.cpu.write8('H_Protect', 0x01);
  await pollBits(bench, 'H_Monitor', 0x01, 0, { timeout: '1us' });
  forget(wire);
  await bench.wait('1ms');
  expect(wire.packets).toEqual([]);
});

test('PortSpeed takes no write without PortSpeedWrEnb', async ({ bench }) => {
  await operational(bench, mute('high'));
  await bench.cpu.write8('H_NegoControl_1', 0x10);
  expect(await bench.cpu.read8('H_NegoControl_1')).toBe(0x00);
});

test('with PortSpeed forced to full, the disconnect is detected', async ({ bench }) => {
  const { host, link } = await operational(bench, mute('high'));
  await suspendAsFullSpeed(bench);
  link.detach();
  await event(bench, 'DetectDiscon', '10us');
  await host.cancel();
  await command(bench, 0x09);
  bench.attachUsbDevice(mute('full'));
  await event(bench, 'DisabledCmp');
});

test('the forced speed is put back before a resume', async ({ bench }) => {
  const { host, control } = await configured(bench, 'high');
  await suspendAsFullSpeed(bench);
  await forcePortSpeed(bench, 0);
  await host.cancel();
  await command(bench, 0x0f);
  await event(bench, 'ResumeCmp');
  expect(await host.control(control, { ...FETCH, length: 4 })).toHaveLength(0);
});

test('after a remote wakeup there are 20 ms to put it back', async ({ bench }) => {
  const { host, link, control } = await configured(bench, 'high');
  await suspendAsFullSpeed(bench);
  link.remoteWakeup();
  await event(bench, 'DetectRmtWkup');
  await bench.wait('19.9ms');
  await forcePortSpeed(bench, 0);
  await event(bench, 'ResumeCmp');
  expect(await host.control(control, { ...FETCH, length: 4 })).toHaveLength(0);
  expect(await portSettings(bench)).toMatchObject({ state: State.OPERATIONAL, xcvr: 0x00 });
});

test('a resume can be cancelled for a reset', async ({ bench }) => {
  const { host, link } = await operational(bench, mute('high'));
  await suspendAsFullSpeed(bench);
  link.remoteWakeup();
  await event(bench, 'DetectRmtWkup');
  await bench.wait('5ms');
  await host.cancel();
  await command(bench, 0x0c);
  await event(bench, 'ResetCmp');
  expect(await portSettings(bench)).toMatchObject({ state: State.OPERATIONAL, speed: 0 });
  expect([link.speed, await pendingEvents(bench)]).toEqual(['high', ['DetectDevChirpOK']]);
});

test('TranRunning follows the SOFs through TranEnb, a suspend and a resume', async ({ bench }) => {
  const { wire } = await operational(bench, mute('full'));
  const expectRunning = async (isRunning) => {
    await bench.wait('10us').then(() => forget(wire));
    await bench.wait('1.5ms');
    expect([await bench.cpu.read8('H_Monitor'), wire.packets.length > 0]).toEqual([
      Number(isRunning),
      isRunning,
    ]);
  };
  await bench.cpu.write8('H_Protect', 0x01).then(() => expectRunning(false));
  await bench.cpu.write8('H_Protect', 0x00).then(() => expectRunning(true));
  await command(bench, 0x06).then(() => expectRunning(false));
  await event(bench, 'SuspendCmp');
  await command(bench, 0x0f).then(() => event(bench, 'ResumeCmp'));
  await expectRunning(true);
});
