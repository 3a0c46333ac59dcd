import { dataPacket, handshakePacket, parsePacket } from 's1r72v05-cosim/agents';
import { clearFifo, configureChannel } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { Condition, configured, FETCH, outcome, Status, STORE, traffic } from './testing/channels.js';
import { forget, operational } from './testing/port.js';

// §6.3.4.3: what control support does to the channel's registers, and how its stages start and end.

const { ChangeCondition, SupportCmp, SupportStop } = Status;
const ENDED = SupportCmp | SupportStop;

/** Starts it with the fields that it owns set to nonsense, the reserved TID among them. */
async function start(bench, host, control, setup) {
  await configureChannel(bench, 'CH0', { ...control, toggle: true }, 0x1234);
  await bench.cpu.write8('H_CH0Config_1', 0xc0);
  await host.loadSetup(setup);
  await bench.cpu.write8('H_CTL_SupportControl', 0x01);
}

test.for([
  ['data', 'OUT', { control: 0x21, tid: 0x40, left: 6 }],
  ['status', 'IN', { control: 0x31, tid: 0x80, left: 0 }],
] as const)('the registers show the %s stage while it runs', async ([, token, expected], { bench }) => {
  const { cpu } = bench;
  const { host, device, control } = await configured(bench, 'full');
  device.injectFault({ kind: 'nak', token, times: Infinity });
  await host.fill('CH0', new Uint8Array(6));
  await start(bench, host, control, { ...STORE, length: 6 });
  await bench.wait('1ms');
  expect({
    control: await cpu.read8('H_CTL_SupportControl'),
    tid: await cpu.read8('H_CH0Config_1'),
    left: await cpu.read16('H_CH0TotalSize_H'),
    toggleAndGo: (await cpu.read8('H_CH0Config_0')) & 3,
  }).toEqual({ ...expected, toggleAndGo: 3 });
});

test('an abort in the setup stage can be resumed', async ({ bench }) => {
  const { host, device, wire, control } = await configured(bench, 'low');
  device.injectFault({ kind: 'silence', token: 'SETUP' });
  await start(bench, host, control, STORE);
  await bench.waitFor(() => traffic(wire).length > 0, '2ms');
  expect(await bench.cpu.read8('H_CTL_SupportControl')).toBe(0x11);
  await bench.cpu.write8('H_CTL_SupportControl', 0x00);
  expect((await outcome(bench, 'CH0', ENDED)).status & ENDED).toBe(SupportStop);
  expect(await bench.cpu.read8('H_CTL_SupportControl')).toBe(0x10);
  await bench.cpu.write8('H_CTL_SupportControl', 0x11);
  expect((await outcome(bench, 'CH0', ENDED)).status & ENDED).toBe(SupportCmp);
});

test('after an abort, Idle starts a new transfer', async ({ bench }) => {
  const { host, device, wire, control } = await configured(bench, 'full');
  await host.fill('CH0', new Uint8Array(64));
  await start(bench, host, control, { ...STORE, length: 100 });
  await bench.wait('1ms');
  await bench.cpu.write8('H_CTL_SupportControl', 0x00);
  await outcome(bench, 'CH0', SupportStop);
  await clearFifo(bench, 'CH0');
  forget(wire);
  await host.fill('CH0', [7, 8]);
  await host.loadSetup({ ...STORE, length: 2 });
  await bench.cpu.write8('H_CTL_SupportControl', 0x01);
  await outcome(bench, 'CH0', SupportCmp);
  expect([traffic(wire)[0], [...device.stored]]).toEqual(['SETUP 1.0', [7, 8]]);
});

test('an empty packet ends the data stage, and the status stage takes nothing from the FIFO', async ({
  bench,
}) => {
  const { host, device, wire, control } = await configured(bench, 'full');
  device.stored = bench.random.bytes(64);
  await start(bench, host, control, { ...FETCH, length: 0xffff });
  expect((await outcome(bench, 'CH0', ENDED)).status & (ENDED | ChangeCondition)).toBe(SupportCmp);
  expect(traffic(wire).slice(-6)).toEqual([
    'IN 1.0',
    'DATA0 (0 bytes)',
    'ACK',
    'OUT 1.0',
    'DATA1 (0 bytes)',
    'ACK',
  ]);
  expect(await host.drain('CH0')).toEqual(device.stored);
});

test.for([
  ['data', { ...FETCH, length: 2 }, 0x20],
  ['status', STORE, 0x30],
] as const)('too much data stops it in the %s stage', async ([, setup, state], { bench }) => {
  const replies = { IN: dataPacket('DATA1', [1, 2, 3]), DATA0: handshakePacket('ACK') };
  const { host } = await operational(bench, {
    speed: 'full',
    respond: (bytes) => replies[parsePacket(bytes).pid],
  });
  await start(
    bench,
    host,
    { address: 1, speed: 'full', endpoint: 0, type: 'control', maxPacketSize: 8 },
    setup,
  );
  const { status, condition } = await outcome(bench, 'CH0', ENDED);
  expect([status & (ENDED | ChangeCondition), condition]).toEqual([
    SupportStop | ChangeCondition,
    Condition.DATAOVERRUN,
  ]);
  expect(await bench.cpu.read8('H_CTL_SupportControl')).toBe(state);
});
