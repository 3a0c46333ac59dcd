import { corrupted, dataPacket, encodeSetup, tokenPacket } from 's1r72v05-cosim/agents';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { Control, empty, Ep, expectStatus, fill, NO_BYTES, plugIn, transactions } from './testing/device.js';

const VENDOR_READ = { requestType: 0xc0, request: 0x12, value: 0x5634, index: 0x9a78, length: 0x000b };
const RCV_SETUP = 0x08;

test('SETUP is taken whatever EP0 is doing, and locks it', async ({ bench }) => {
  const { cpu } = bench;
  const pc = transactions(bench);
  await plugIn(bench);
  await cpu.write8('D_EP0ControlIN', Control.Stall);
  await cpu.write8('D_EP0ControlOUT', Control.Stall);
  expect(await pc.setup(VENDOR_READ)).toBe('ACK');
  const stored = await Promise.all([0, 1, 2, 3, 4, 5, 6, 7].map((at) => cpu.read8(0x110 + at)));
  expect(stored).toEqual([0xc0, 0x12, 0x34, 0x56, 0x78, 0x9a, 0x0b, 0x00]);
  await expectStatus(bench, 'DeviceIntStat', RCV_SETUP, RCV_SETUP);
  await expectStatus(bench, 'D_EP0IntStat', 0);
  expect(await cpu.read8('D_SETUP_Control')).toBe(0x01);
  for (const control of ['D_EP0ControlIN', 'D_EP0ControlOUT'] as const) {
    await cpu.write8(control, Control.Stall);
    expect(await cpu.read8(control)).toBe(Control.Toggle | Control.Nak);
  }
  await cpu.write8('D_SETUP_Control', 0);
  await cpu.write8('D_EP0ControlIN', Control.Stall);
  expect(await pc.in(0)).toBe('STALL');
  await expectStatus(bench, 'D_EP0IntStat', Ep.InErr);
});

test('a faulty SETUP gets no reply and no status', async ({ bench }) => {
  const pc = transactions(bench);
  await plugIn(bench);
  const good = dataPacket('DATA0', encodeSetup(VENDOR_READ));
  for (const data of [corrupted(good), dataPacket('DATA0', [1, 2, 3]), undefined]) {
    expect(await pc.raw(tokenPacket('SETUP', 0, 0), data)).toBe('no reply');
  }
  expect(await pc.raw(tokenPacket('SETUP', 0, 1), good)).toBe('no reply');
  await expectStatus(bench, 'DeviceIntStat', 0, RCV_SETUP);
  await expectStatus(bench, 'D_EP0IntStat', 0);
  expect(await bench.cpu.read8('D_EP0SETUP_0')).toBe(0);
});

test('a control read goes stage by stage, in packets of EP0MaxSize', async ({ bench }) => {
  const { cpu } = bench;
  const pc = transactions(bench);
  await plugIn(bench, 'full');
  await cpu.write8('D_EP0MaxSize', 8);
  await pc.setup(VENDOR_READ);
  await cpu.write8('D_SETUP_Control', 0);
  await cpu.write8('D_EP0Control', 0x80);
  const bytes = bench.random.bytes(11);
  await fill(bench, 'EP0', bytes.subarray(0, 8));
  expect(await pc.in(0)).toBe('NAK');
  await cpu.write8('D_EP0ControlIN', 0);
  expect(await pc.in(0)).toEqual(['DATA1', bytes.subarray(0, 8)]);
  await fill(bench, 'EP0', bytes.subarray(8));
  await cpu.write8('D_EP0ControlIN', Control.Short);
  expect(await pc.in(0)).toEqual(['DATA0', bytes.subarray(8)]);
  expect(await cpu.read8('D_EP0ControlIN')).toBe(Control.Toggle | Control.Nak);
  await expectStatus(bench, 'D_EP0IntStat', Ep.InAck | Ep.InNak);

  // INxOUT alone refuses the status stage.
  await cpu.write8('D_EP0ControlOUT', 0);
  expect(await pc.out(0, 'DATA1')).toBe('NAK');
  await expectStatus(bench, 'D_EP0IntStat', Ep.OutNak);
  await cpu.write8('D_EP0Control', 0);
  expect(await pc.out(0, 'DATA1')).toBe('ACK');
  await expectStatus(bench, 'D_EP0IntStat', Ep.OutAck | Ep.Short);
});

test('a control write fills the single buffer, and AutoForceNAK paces it', async ({ bench }) => {
  const { cpu } = bench;
  const pc = transactions(bench);
  await plugIn(bench);
  await pc.setup({ requestType: 0x40, length: 64 });
  await cpu.write8('D_SETUP_Control', 0);
  await cpu.write8('D_EP0ControlOUT', Control.AutoNak);
  const bytes = bench.random.bytes(64);
  expect(await pc.out(0, 'DATA1', bytes)).toBe('NYET');
  expect(await cpu.read8('D_EP0ControlOUT')).toBe(Control.AutoNak | Control.Nak);
  expect(await empty(bench, 'EP0')).toEqual(bytes);
  await cpu.write8('D_EP0ControlIN', Control.Short);
  expect(await pc.in(0)).toBe('NAK');
  await cpu.write8('D_EP0Control', 0x80);
  expect(await pc.in(0)).toEqual(['DATA1', NO_BYTES]);
  await expectStatus(bench, 'D_EP0IntStat', Ep.OutAck | Ep.InNak | Ep.InAck);
});

test('host mode hides RcvEP0SETUP, and keeps it', async ({ bench }) => {
  const { cpu } = bench;
  const seen = async () => {
    await bench.wait(20);
    return [
      (await cpu.read8('DeviceIntStat')) & 0x08,
      (await cpu.read8('MainIntStat')) & 0x80,
      bench.pin('XINT'),
    ];
  };
  await plugIn(bench);
  await cpu.write8('DeviceIntEnb', 0x08);
  await cpu.write8('MainIntEnb', 0x80);
  await transactions(bench).setup({ length: 0 });
  expect(await seen()).toEqual([0x08, 0x80, 0]);
  await cpu.write8('HostDeviceSel', 1);
  expect(await seen()).toEqual([0, 0, 1]);
  await cpu.write8('HostDeviceSel', 0);
  expect(await seen()).toEqual([0x08, 0x80, 0]);
});
