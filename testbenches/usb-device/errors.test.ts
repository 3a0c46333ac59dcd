import { corrupted, dataPacket, handshakePacket, tokenPacket, type WirePacket } from 's1r72v05-cosim/agents';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  Control,
  empty,
  enable,
  ENDPOINTS,
  Ep,
  expectBetween,
  expectStatus,
  fill,
  NO_BYTES,
  plugIn,
  plugInWithAreas,
  transactions,
} from './testing/device.js';

const OUT = tokenPacket('OUT', 0, 2);
const BAD_DATA = {
  'a bad CRC': () => corrupted(dataPacket('DATA0', [1, 2, 3])),
  'a bad PID': () => Uint8Array.of(0xc2, 0, 0),
  'more than MaxSize': () => dataPacket('DATA0', new Uint8Array(65)),
  'a handshake for data': () => handshakePacket('ACK'),
  'no data in time': () => undefined,
};

for (const [fault, packet] of Object.entries(BAD_DATA)) {
  test(`OUT with ${fault} gets no reply, raises OUT_TranErr and leaves the FIFO`, async ({ bench }) => {
    const pc = transactions(bench);
    await plugInWithAreas(bench, 'full');
    await enable(bench, 'EPb', 0x02);
    expect(await pc.raw(OUT, packet())).toBe('no reply');
    await expectStatus(bench, 'D_EPbIntStat', Ep.OutErr);
    expect(await pc.out(2, 'DATA0', [7, 8])).toBe('ACK');
    expect([...(await empty(bench, 'EPb'))]).toEqual([7, 8]);
  });
}

test('a bit-stuffing error spoils data with a good CRC, and a corrupted ACK is none', async ({ bench }) => {
  const pc = transactions(bench);
  await plugInWithAreas(bench);
  await enable(bench, 'EPb', 0x02);
  await enable(bench, 'EPc', 0x82);
  bench.usbHost.injectFault('bit-stuff');
  expect(await pc.out(2, 'DATA0', [1])).toBe('no reply');
  await expectStatus(bench, 'D_EPbIntStat', Ep.OutErr);

  await bench.cpu.write8('D_EPcControl', Control.Short);
  bench.usbHost.injectFault('lost-ack');
  expect(await pc.in(2)).toEqual(['DATA0', NO_BYTES]);
  await expectStatus(bench, 'D_EPcIntStat', Ep.InErr);
  expect(await bench.cpu.read8('D_EPcControl')).toBe(Control.Short);
});

test('tokens that are corrupted or for someone else are ignored, with no status', async ({ bench }) => {
  const pc = transactions(bench);
  await plugInWithAreas(bench);
  await enable(bench, 'EPb', 0x82);
  await bench.cpu.write8('D_EPcConfig_0', 0x83);
  const tokens = {
    corrupted: corrupted(tokenPacket('IN', 0, 2)),
    'another address': tokenPacket('IN', 1, 2),
    'another endpoint': tokenPacket('IN', 0, 4),
    'a disabled endpoint': tokenPacket('IN', 0, 3),
    'the other direction': tokenPacket('PING', 0, 2),
  };
  for (const [what, token] of Object.entries(tokens)) expect(await pc.raw(token), what).toBe('no reply');
  for (const name of ['EP0', ...ENDPOINTS] as const) await expectStatus(bench, `D_${name}IntStat`, 0);
  expect(await pc.in(2)).toBe('NAK');
  await bench.cpu.write8('D_NegoControl', 0);
  expect(await pc.in(2)).toBe('no reply');
});

// USB 2.0 §7.1.18: 8 to 192 bit times at high speed, and 2 to 6.5 at full speed.
for (const [speed, least, most] of [
  ['high', 1, 24],
  ['full', 10, 32],
] as const) {
  test(`replies at ${speed} speed start within USB's turnaround`, async ({ bench }) => {
    await plugIn(bench, speed);
    await bench.cpu.write8('D_EP0Control', 0x80);
    await fill(bench, 'EP0', new Uint8Array(64));
    const packets: WirePacket[] = [];
    bench.monitorUsb((packet) => packets.push(packet));
    await transactions(bench).in(0);
    await transactions(bench).out(0, 'DATA0');
    const gaps = packets.flatMap(({ from, start }, at) =>
      from === 'device' ? [start - packets[at - 1].end] : [],
    );
    expect(gaps).toHaveLength(2);
    for (const gap of gaps) expectBetween(gap, least, most);
  });
}

test.for([Control.Nak, Control.Stall])(
  'damaged data gets no reply under control bit %i either',
  async (control, { bench }) => {
    await plugInWithAreas(bench);
    await enable(bench, 'EPb', 0x02);
    await bench.cpu.write8('D_EPbControl', control);
    expect(await transactions(bench).raw(OUT, BAD_DATA['a bad CRC']())).toBe('no reply');
    await expectStatus(bench, 'D_EPbIntStat', Ep.OutErr);
  },
);
