import { test } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { configured, traffic } from './testing/channels.js';
import {
  command,
  disabled,
  event,
  expectTime,
  forget,
  frameStarts,
  MS,
  mute,
  operational,
  plugged,
  portSettings,
  SPEEDS,
  State,
  US,
} from './testing/port.js';

// The figures of §6.3.9: what the transceiver's settings, PortSpeed and the lines do within a change of state.

describe.for(SPEEDS)('at %s speed', (speed) => {
  // Figures 6.37 to 6.39.
  test.for(['GoIDLE', 'GoWAIT_CONNECT'] as const)(
    '%s puts PortSpeed back to full',
    async (name, { bench }) => {
      const { host } = await operational(bench, mute(speed));
      await host.command(name);
      expect(await portSettings(bench)).toMatchObject({ speed: 1, xcvr: name === 'GoIDLE' ? 0x91 : 0x93 });
    },
  );

  test('GoRESETtoOP and GoRESUMEtoOP start the frames in the time that USB allows', async ({ bench }) => {
    const { wire } = await disabled(bench, mute(speed));
    const [least, most] = speed === 'high' ? [120 * US, 130 * US] : [0.9 * MS, 1.1 * MS];
    for (const [code, ending] of [
      [0x0c, 'ResetCmp'],
      [0x0f, 'ResumeCmp'],
    ] as const) {
      await command(bench, code);
      const completed = await event(bench, ending);
      forget(wire);
      await bench.wait('1.2ms');
      expectTime(frameStarts(wire)[0] - completed, least, most);
      await command(bench, 0x06).then(() => event(bench, 'SuspendCmp'));
    }
  });

  test('a resume ends as a low-speed packet does, or in high-speed idle', async ({ bench }) => {
    const { wire } = await operational(bench, mute(speed));
    await command(bench, 0x06).then(() => event(bench, 'SuspendCmp'));
    forget(wire);
    await command(bench, 0x07).then(() => event(bench, 'ResumeCmp'));
    const { xcvr, line } = await portSettings(bench);
    expect([xcvr & 0xb0, line]).toEqual({ high: [0x00, 0], full: [0x90, 1], low: [0xb0, 1] }[speed]);
    const [, se0, idle] = wire.lines;
    if (speed === 'high') expect(idle).toBeUndefined();
    else expectTime(idle.cycle - se0.cycle, 1.25 * US, 1.5 * US);
  });
});

test('a low-speed device switches the port when it is found, before the debounce', async ({ bench }) => {
  await plugged(bench, mute('low'));
  await command(bench, 0x02).then(() => bench.wait('99ms'));
  expect(await portSettings(bench)).toMatchObject({ xcvr: 0x93, speed: 1, line: 2 });
  await bench.wait('3ms');
  expect(await portSettings(bench)).toMatchObject({ xcvr: 0xb3, speed: 3, line: 1 });
});

test("PortSpeed is high from the chirp's end, and the host chirps without bit stuffing", async ({
  bench,
}) => {
  await disabled(bench, mute('high'));
  await command(bench, 0x04).then(() => event(bench, 'DetectDevChirpOK'));
  expect(await portSettings(bench)).toMatchObject({ speed: 0 });
  await bench.wait('10ms');
  expect(await portSettings(bench)).toEqual({ state: State.RESET, xcvr: 0x02, speed: 0, line: 1 });
});

test('a high-speed port falls to full speed when the next reset brings no chirp', async ({ bench }) => {
  const device = mute('high');
  await operational(bench, device);
  device.speed = 'full';
  await command(bench, 0x0c).then(() => event(bench, 'ResetCmp'));
  expect(await portSettings(bench)).toMatchObject({ state: State.OPERATIONAL, xcvr: 0x90, speed: 1 });
});

async function duringLongPacket(bench) {
  const port = await configured(bench, 'full');
  port.device.queue(0x81, new Uint8Array(64));
  await port.host.startTransfer('CHb', port.bulkIn, 64);
  await bench.waitFor(() => traffic(port.wire).length > 0, '2ms');
  return port;
}

test.for([
  ['DISABLED', 0x03, 0x93],
  ['RESET', 0x04, 0x00],
  ['SUSPEND', 0x06, 0x93],
] as const)(
  'HostState is %s at once, and the transceiver waits for the transaction',
  async ([state, code, xcvr], { bench }) => {
    await duringLongPacket(bench);
    await command(bench, code);
    expect(await portSettings(bench)).toMatchObject({ state: State[state], xcvr: 0x90 });
    await bench.wait('100us');
    expect(await portSettings(bench)).toMatchObject({ xcvr });
  },
);

test.for(['GoIDLE', 'GoWAIT_CONNECT'] as const)('%s cuts the transaction off', async (name, { bench }) => {
  const { host, wire } = await duringLongPacket(bench);
  await host.command(name);
  await bench.wait('2ms');
  expect(traffic(wire)).not.toContain('ACK');
  expect([await bench.cpu.read16('H_CHbTotalSize_LH'), (await host.drain('CHb')).length]).toEqual([64, 0]);
});
