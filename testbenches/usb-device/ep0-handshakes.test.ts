// §7.5.49 to §7.5.51: what EP0 answers, by INxOUT and its two control registers.
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { Control, empty, Ep, expectStatus, fill, NO_BYTES, plugIn, transactions } from './testing/device.js';

const { AutoNak, Nak, Short, Stall, Toggle } = Control;

test('a token against INxOUT gets NAK, or STALL by the ForceSTALL of its own direction', async ({
  bench,
}) => {
  const pc = transactions(bench);
  await plugIn(bench);
  const cases = [
    ['IN', Short, 0, 'NAK', Ep.InNak],
    ['IN', Short, Stall, 'NAK', Ep.InNak],
    ['IN', Stall, 0, 'STALL', Ep.InErr],
    ['OUT', 0, 0, 'NAK', Ep.OutNak],
    ['OUT', Stall, 0, 'NAK', Ep.OutNak],
    ['OUT', 0, Stall, 'STALL', Ep.OutErr],
    ['PING', Stall, 0, 'NAK', Ep.OutNak],
    ['PING', 0, Stall, 'STALL', Ep.OutErr],
  ] as const;
  for (const [token, controlIn, controlOut, reply, status] of cases) {
    await bench.cpu.write8('D_EP0Control', token === 'IN' ? 0x00 : 0x80);
    await bench.cpu.write8('D_EP0ControlIN', controlIn);
    await bench.cpu.write8('D_EP0ControlOUT', controlOut);
    const send = { IN: () => pc.in(0), OUT: () => pc.out(0, 'DATA0'), PING: () => pc.ping(0) }[token];
    expect(await send(), `${token}, ${controlIn}, ${controlOut}`).toBe(reply);
    await expectStatus(bench, 'D_EP0IntStat', status);
  }
});

test('ForceSTALL outranks ForceNAK in both directions', async ({ bench }) => {
  const pc = transactions(bench);
  await plugIn(bench);
  await bench.cpu.writePair('D_EP0ControlIN', (Nak | Stall) * 0x0101);
  expect(await pc.out(0, 'DATA0')).toBe('STALL');
  await bench.cpu.write8('D_EP0Control', 0x80);
  expect(await pc.in(0)).toBe('STALL');
});

test('only an acknowledged short packet clears EnShortPkt and sets ForceNAK', async ({ bench }) => {
  const pc = transactions(bench);
  await plugIn(bench);
  await bench.cpu.write8('D_EP0Control', 0x80);
  const bytes = bench.random.bytes(64);
  await fill(bench, 'EP0', bytes);
  await bench.cpu.write8('D_EP0ControlIN', Short);
  for (const [ack, reply, control] of [
    [false, ['DATA0', bytes], Short],
    [true, ['DATA0', bytes], Short | Toggle],
    [false, ['DATA1', NO_BYTES], Short | Toggle],
    [true, ['DATA1', NO_BYTES], Nak],
  ] as const) {
    expect(await pc.in(0, { ack })).toEqual(reply);
    expect(await bench.cpu.read8('D_EP0ControlIN')).toBe(control);
    await expectStatus(bench, 'D_EP0IntStat', ack ? Ep.InAck : Ep.InErr);
  }
});

test('AutoForceNAK waits for an OUT without error, and a short OUT alone sets no ForceNAK', async ({
  bench,
}) => {
  const pc = transactions(bench);
  await plugIn(bench, 'full');
  await bench.cpu.write8('D_EP0ControlOUT', AutoNak);
  bench.usbHost.injectFault('data-crc');
  expect([await pc.out(0, 'DATA0', [1]), await pc.out(0, 'DATA1', [2])]).toEqual(['no reply', 'ACK']);
  expect(await bench.cpu.read8('D_EP0ControlOUT')).toBe(AutoNak);
  await expectStatus(bench, 'D_EP0IntStat', Ep.OutErr);
  await bench.cpu.write8('D_EP0ControlOUT', 0);
  expect(await pc.out(0, 'DATA0', [3])).toBe('ACK');
  expect(await bench.cpu.read8('D_EP0ControlOUT')).toBe(Toggle);
  expect([...(await empty(bench, 'EP0'))]).toEqual([3]);
});
