import type { Bench } from 's1r72v05-cosim';
import { readCount, writeCount, writeRam } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  Control,
  empty,
  enable,
  Ep,
  expectStatus,
  fill,
  plugIn,
  plugInWithAreas,
  SPEEDS,
  timeUntil,
  transactions,
} from './testing/device.js';

const DESCRIPTOR_CMP = 0x80;

async function startReply(bench: Bench, address: number, size: number) {
  const bytes = bench.random.bytes(size);
  await writeRam(bench, address, bytes);
  await transactions(bench).setup({ requestType: 0x80, request: 0x06, length: 0x3ff });
  await writeCount(bench, 'D_DescAdrs', address);
  await writeCount(bench, 'D_DescSize', size);
  await bench.cpu.write8('D_EP0Control', 0x81);
  await bench.cpu.write8('D_SETUP_Control', 0);
  await bench.cpu.write8('D_EP0ControlIN', 0);
  return bytes;
}

const progress = async (bench: Bench) => [
  await readCount(bench, 'D_DescAdrs'),
  await readCount(bench, 'D_DescSize'),
];

// The start of the descriptor area, an odd address in it, and RAM outside it.
for (const address of [0x040, 0x0c3, 0x900]) {
  test(`a reply from 0x${address.toString(16)} is cut into packets, and counts as they are acknowledged`, async ({
    bench,
  }) => {
    const pc = transactions(bench);
    await plugIn(bench);
    const bytes = await startReply(bench, address, 141);
    expect(await pc.in(0, { ack: false })).toEqual(['DATA1', bytes.subarray(0, 64)]);
    expect(await progress(bench)).toEqual([address, 141]);
    expect(await pc.in(0)).toEqual(['DATA1', bytes.subarray(0, 64)]);
    expect(await progress(bench)).toEqual([address + 64, 77]);
    expect(await pc.in(0)).toEqual(['DATA0', bytes.subarray(64, 128)]);
    await expectStatus(bench, 'D_FIFO_IntStat', 0);
    await expectStatus(bench, 'D_EP0IntStat', Ep.InAck | Ep.InErr);

    expect(await pc.in(0)).toEqual(['DATA1', bytes.subarray(128)]);
    expect(await progress(bench)).toEqual([address + 141, 0]);
    expect(await bench.cpu.read8('D_EP0Control')).toBe(0x80);
    await expectStatus(bench, 'D_FIFO_IntStat', DESCRIPTOR_CMP);
    await expectStatus(bench, 'D_EP0IntStat', Ep.InAck);
    expect(await pc.in(0)).toBe('NAK');
  });
}

test('a reply of whole packets is followed by NAK, not by an empty packet', async ({ bench }) => {
  const pc = transactions(bench);
  await plugIn(bench, 'full');
  await bench.cpu.write8('D_EP0MaxSize', 16);
  const bytes = await startReply(bench, 0x180, 16);
  expect(await pc.in(0)).toEqual(['DATA1', bytes]);
  await expectStatus(bench, 'D_FIFO_IntStat', DESCRIPTOR_CMP);
  expect(await pc.in(0)).toBe('NAK');
});

test.for(SPEEDS)(
  'an early status stage at %s speed ends the reply, along with its NAK',
  async (speed, { bench }) => {
    const pc = transactions(bench);
    await plugIn(bench, speed);
    await startReply(bench, 0x40, 336);
    await pc.in(0);
    const reply = pc.out(0, 'DATA1');
    await timeUntil(bench, 'D_FIFO_IntStat', 0xff, DESCRIPTOR_CMP);
    await expectStatus(bench, 'D_EP0IntStat', Ep.InAck | Ep.OutNak);
    expect(await reply).toBe('NAK');
    expect(await bench.cpu.read8('D_EP0Control')).toBe(0x80);
    expect(await progress(bench)).toEqual([0x80, 272]);
  },
);

test('the reply sets EnShortPkt for its odd rest, and leaves the FIFO of EP0 alone', async ({ bench }) => {
  const pc = transactions(bench);
  await plugIn(bench);
  const kept = bench.random.bytes(64);
  await fill(bench, 'EP0', kept);
  const bytes = await startReply(bench, 0x40, 18);
  expect(await pc.in(0, { ack: false })).toEqual(['DATA1', bytes]);
  expect(await bench.cpu.read8('D_EP0ControlIN')).toBe(Control.Short | Control.Toggle);
  await pc.in(0);
  expect(await bench.cpu.read8('D_EP0ControlIN')).toBe(Control.Nak);
  expect(await empty(bench, 'EP0')).toEqual(kept);
});

// The least and the most of §7.5.78, and the last address of §7.5.76.
test.for([
  [0x040, 0],
  [0x600, 0x3ff],
  [0x9ff, 1],
])('a reply from %i can have %i bytes', async ([address, size], { bench }) => {
  await plugIn(bench);
  const bytes = await startReply(bench, address, size);
  for (let at = 0; at <= size; at += 64)
    expect((await transactions(bench).in(0))[1]).toEqual(bytes.subarray(at, at + 64));
  expect(await progress(bench)).toEqual([address + size, 0]);
  await expectStatus(bench, 'D_FIFO_IntStat', DESCRIPTOR_CMP);
});

test('ForceNAK, ForceSTALL, INxOUT and other endpoints hold a reply up, and do not end it', async ({
  bench,
}) => {
  const pc = transactions(bench);
  await plugInWithAreas(bench);
  await enable(bench, 'EPa', 0x01);
  const bytes = await startReply(bench, 0x40, 18);
  expect(await pc.out(1, 'DATA0', [1])).toBe('ACK');
  for (const [direction, control, reply] of [
    [0x80, Control.Nak, 'NAK'],
    [0x80, Control.Stall, 'STALL'],
    [0x00, 0, 'NAK'],
    [0x80, 0, ['DATA1', bytes]],
  ] as const) {
    await expectStatus(bench, 'D_FIFO_IntStat', 0);
    await bench.cpu.write8('D_EP0Control', direction | 0x01);
    await bench.cpu.write8('D_EP0ControlIN', control);
    expect(await pc.in(0)).toEqual(reply);
  }
});

test.for(['SETUP', 'PING'])('a %s ends a reply', async (token, { bench }) => {
  const pc = transactions(bench);
  await plugIn(bench);
  await startReply(bench, 0x40, 100);
  await (token === 'SETUP' ? pc.setup({ request: 0x09 }) : pc.ping(0));
  expect([await bench.cpu.read8('D_EP0Control'), ...(await progress(bench))]).toEqual([0x80, 0x40, 100]);
  await expectStatus(bench, 'D_FIFO_IntStat', DESCRIPTOR_CMP);
});

testWith({ cpu: { bus: '8bit' } }).for([
  ['D_DescAdrs', 0x0f0],
  ['D_DescSize', 0x110],
] as const)(
  'the two bytes of %s belong together when the high one is read first',
  async ([name, value], { bench }) => {
    await plugIn(bench);
    await startReply(bench, 0x0f0, 0x110);
    expect(await bench.cpu.read8(`${name}_H`)).toBe(value >> 8);
    await transactions(bench).in(0);
    expect(await bench.cpu.read8(`${name}_L`)).toBe(value & 0xff);
  },
);
