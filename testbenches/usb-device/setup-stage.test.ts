// §6.2.2.1 and §7.5.44: what a SETUP changes, what it leaves, and what ProtectEP0 locks.
import { corrupted, dataPacket, encodeSetup, tokenPacket } from 's1r72v05-cosim/agents';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { Control, empty, enable, fill, plugIn, plugInWithAreas, transactions } from './testing/device.js';

const { AutoNak, Clear, Nak, Short, Stall, Toggle } = Control;
const controls = (bench) => bench.cpu.readPair('D_EP0ControlIN');

test('a SETUP is taken with EP0 full, locked or turned to IN, and replaces the last', async ({ bench }) => {
  const pc = transactions(bench);
  await plugIn(bench);
  const bytes = bench.random.bytes(64);
  await fill(bench, 'EP0', bytes);
  await bench.cpu.write8('D_EP0Control', 0x80);
  for (const request of [0x11, 0x22]) {
    expect(await pc.setup({ request })).toBe('ACK');
    expect(await bench.cpu.read8('D_EP0SETUP_1')).toBe(request);
  }
  expect(await bench.cpu.read8('D_EP0Control')).toBe(0x80);
  expect(await empty(bench, 'EP0')).toEqual(bytes);
});

test('a faulty SETUP leaves the stall, the toggles and the lock as they were', async ({ bench }) => {
  const pc = transactions(bench);
  await plugIn(bench);
  await bench.cpu.writePair('D_EP0ControlIN', Stall * 0x0101);
  const request = encodeSetup({ request: 0x11 });
  for (const data of [corrupted(dataPacket('DATA0', request)), dataPacket('DATA0', [...request, 0])]) {
    expect(await pc.raw(tokenPacket('SETUP', 0, 0), data)).toBe('no reply');
  }
  expect([await controls(bench), await bench.cpu.read8('D_SETUP_Control')]).toEqual([Stall * 0x0101, 0]);
});

test('ProtectEP0 locks only ForceNAK and ForceSTALL, and only those of EP0', async ({ bench }) => {
  const { cpu } = bench;
  await plugInWithAreas(bench);
  await enable(bench, 'EPa', 0x01);
  await cpu.write8('D_EPaControl', Stall);
  await transactions(bench).setup({ request: 0x11 });
  expect(await cpu.read8('D_EPaControl')).toBe(Stall);
  await cpu.write8('D_EP0ControlIN', Short | Clear);
  await cpu.write8('D_EP0ControlOUT', AutoNak | Clear);
  await cpu.write8('D_EPaControl', Nak);
  expect(await controls(bench)).toBe(((Short | Nak) << 8) | AutoNak | Nak);
  expect(await cpu.read8('D_EPaControl')).toBe(Nak);
});

test('firmware can set ProtectEP0 itself, and it then holds against AllForceNAK too', async ({ bench }) => {
  const { cpu } = bench;
  await plugIn(bench);
  await cpu.writePair('D_EP0ControlIN', Stall * 0x0101);
  await cpu.write8('D_SETUP_Control', 1);
  await cpu.writePair('D_EP0ControlIN', Nak * 0x0101);
  await cpu.write8('D_EPnControl', 0x80);
  expect(await controls(bench)).toBe(Stall * 0x0101);
  await transactions(bench).setup({ request: 0x11 });
  expect(await controls(bench)).toBe((Toggle | Nak) * 0x0101);
});

// Appendix B: the bytes of a request keep their addresses, so its words read as USB means them.
testWith({ cpu: { endian: 'little' } })(
  'a little-endian CPU reads wValue, wIndex and wLength',
  async ({ bench }) => {
    await plugIn(bench);
    await transactions(bench).setup({ request: 0x11, value: 0x1234, index: 0x5678, length: 0x9abc });
    const words = await Promise.all([0x112, 0x114, 0x116].map((address) => bench.cpu.read16(address)));
    expect(words).toEqual([0x1234, 0x5678, 0x9abc]);
  },
);
