import { parsePacket, StandardDevice } from 's1r72v05-cosim/agents';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { CHANNELS, configured, outcome, receivedBy, Status, STORE, traffic } from './testing/channels.js';
import { forget, mute, operational } from './testing/port.js';

// §6.3.1 and §7.6.48–89: the ends of each setting's range, and the settings that must have no effect.

const { TotalSizeCmp, TranACK } = Status;

test.for(CHANNELS)(
  '%s puts any address, endpoint, hub and port in its tokens',
  async (channel, { bench }) => {
    const { host, wire } = await operational(bench, mute('high'));
    const type = channel === 'CH0' ? 'control' : 'bulk';
    for (const [address, endpoint, hub, port] of [
      [15, 0, 0, 7],
      [0, 15, 15, 0],
      [10, 5, 9, 6],
    ]) {
      forget(wire);
      const pipe = {
        address,
        endpoint,
        type,
        speed: 'full',
        maxPacketSize: 8,
        translator: { hub, port },
      } as const;
      await host.startTransfer(channel, pipe, 0);
      await outcome(bench, channel);
      const packets = wire.packets
        .map(({ bytes }) => parsePacket(bytes))
        .filter(({ kind }) => kind !== 'sof');
      expect(packets.slice(0, 2)).toMatchObject([
        { hub, port },
        { address, endpoint },
      ]);
    }
  },
);

test.for([
  ['low', 'interrupt', 1],
  ['full', 'interrupt', 63],
  ['high', 'interrupt', 511],
  ['high', 'interrupt', 512],
  ['full', 'bulk', 16],
  ['full', 'bulk', 32],
] as const)('%s-speed %s packets may have %i bytes', async ([speed, type, maxPacketSize], { bench }) => {
  const endpoints = [0x81, 0x02].map((address) => ({ address, type, maxPacketSize, interval: 1 }));
  const { host, hosted, device } = await configured(bench, speed, new StandardDevice({ speed, endpoints }));
  const bytes = bench.random.bytes(4 * maxPacketSize);
  await host.fill('CHb', bytes.subarray(0, 2 * Math.min(maxPacketSize, 256)));
  await host.startTransfer('CHb', hosted.pipes[1], maxPacketSize > 256 ? maxPacketSize : 2 * maxPacketSize);
  expect(await outcome(bench, 'CHb')).toMatchObject({ status: TotalSizeCmp | TranACK });
  expect(device.received.map(({ payload }) => payload.length)).toEqual(
    Array(maxPacketSize > 256 ? 1 : 2).fill(maxPacketSize),
  );
  expect(receivedBy(device)).toEqual(bytes.subarray(0, receivedBy(device).length));
  device.queue(0x81, bytes);
  expect(await host.read('CHc', hosted.pipes[0], bytes.length)).toEqual(bytes);
});

test('Interval means nothing to a bulk channel', async ({ bench }) => {
  const { host, bulkOut } = await configured(bench, 'high');
  await host.write('CHb', { ...bulkOut, interval: 0x7ff }, new Uint8Array(2048), { timeout: '200us' });
  expect(await bench.cpu.read16('H_CHbInterval_H')).toBe(0x7ff);
});

test.for(['bulkOut', 'interruptOut'])(
  'with AutoZerolen, %s ends only once the empty packet is taken',
  async (name, { bench }) => {
    const { host, device, [name]: pipe } = await configured(bench, 'full');
    device.injectFault({ kind: 'nak', after: 1, times: Infinity });
    await host.fill('CHd', new Uint8Array(pipe.maxPacketSize));
    await host.startTransfer('CHd', { ...pipe, interval: 8 }, pipe.maxPacketSize, { autoZerolen: true });
    await bench.wait('4ms');
    expect(await outcome(bench, 'CHd', 0xff)).toMatchObject({ status: TranACK, left: 0, tranGo: 1 });
    device.clearFaults();
    expect(await outcome(bench, 'CHd')).toMatchObject({
      status: TotalSizeCmp | TranACK,
      toggle: 0,
      tranGo: 0,
    });
    expect(device.received.map(({ payload }) => payload.length)).toEqual([pipe.maxPacketSize, 0]);
  },
);

test('AutoZerolen adds nothing to a transfer that is empty anyway', async ({ bench }) => {
  const { host, device, bulkOut } = await configured(bench, 'full');
  await host.write('CHa', bulkOut, [], { autoZerolen: true });
  await bench.wait('1ms');
  expect(device.received).toHaveLength(1);
});

test('ACK_Cnt counts OUT packets, and neither NAKs nor the ACK of a PING', async ({ bench }) => {
  const { host, device, wire, bulkOut } = await configured(bench, 'high');
  device.injectFault({ kind: 'nak', token: 'OUT', after: 1, times: 4 });
  await host.fill('CHa', new Uint8Array(2048));
  await host.startTransfer('CHa', bulkOut, 2050, { ackCount: 4 });
  expect(await outcome(bench, 'CHa', 0xff)).toMatchObject({ status: TranACK, left: 2 });
  expect(traffic(wire).filter((text) => text.startsWith('PING'))).toHaveLength(4);
});

test('ACK_Cnt 0 is 16 on CH0 too', async ({ bench }) => {
  const { host, control } = await configured(bench, 'low');
  await host.loadSetup({ ...STORE, length: 200 });
  await host.startTransfer('CH0', control, 0, { token: 'SETUP' });
  await outcome(bench, 'CH0');
  await host.fill('CH0', new Uint8Array(200));
  await host.startTransfer('CH0', { ...control, toggle: true }, 200, { token: 'OUT', ackCount: 16 });
  expect(await outcome(bench, 'CH0', 0xff)).toMatchObject({ status: TranACK, left: 200 - 16 * 8 });
});
