import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  Control,
  empty,
  enable,
  ENDPOINTS,
  fill,
  NO_BYTES,
  plugIn,
  plugInWithAreas,
  transactions,
} from './testing/device.js';

for (const name of ENDPOINTS) {
  for (const [register, value] of [
    [`D_${name}Control`, Control.Nak],
    ['D_EPnControl', 0x80],
  ] as const) {
    test(`ForceNAK by ${register} waits for the transaction on ${name} to end`, async ({ bench }) => {
      const pc = transactions(bench);
      await plugInWithAreas(bench, 'full');
      await enable(bench, name, 0x01);
      const bytes = bench.random.bytes(64);
      const reply = pc.out(1, 'DATA0', bytes);
      // The packet takes 45 µs.
      await bench.wait('20us');
      await bench.cpu.write8(register, value);
      expect(await bench.cpu.read8(`D_${name}Control`)).toBe(0);
      expect(await reply).toBe('ACK');
      expect(await bench.cpu.read8(`D_${name}Control`)).toBe(Control.Toggle | Control.Nak);
      expect(await pc.out(1, 'DATA1', [1])).toBe('NAK');
      expect(await empty(bench, name)).toEqual(bytes);
    });
  }
}

test('each direction of EP0 holds back only its own ForceNAK', async ({ bench }) => {
  const pc = transactions(bench);
  const controls = () => Promise.all([bench.cpu.read8('D_EP0ControlIN'), bench.cpu.read8('D_EP0ControlOUT')]);
  await plugIn(bench, 'full');
  for (const isIn of [false, true]) {
    await bench.cpu.write8('D_EP0Control', isIn ? 0x80 : 0);
    await bench.cpu.writePair('D_EP0ControlIN', Control.Clear * 0x0101);
    // The IN transaction sends back what the OUT transaction brought.
    const reply = isIn ? pc.in(0) : pc.out(0, 'DATA0', new Uint8Array(64));
    await bench.wait('20us');
    await bench.cpu.write8('D_EPnControl', 0x80);
    expect(await controls()).toEqual(isIn ? [0, Control.Nak] : [Control.Nak, 0]);
    await reply;
    const ended = Control.Nak | Control.Toggle;
    expect(await controls()).toEqual(isIn ? [ended, Control.Nak] : [Control.Nak, ended]);
  }
});

test('a ForceSTALL in mid-transaction counts from the next one', async ({ bench }) => {
  const pc = transactions(bench);
  await plugInWithAreas(bench, 'full');
  await enable(bench, 'EPa', 0x01);
  const reply = pc.out(1, 'DATA0', new Uint8Array(64));
  await bench.wait('20us');
  await bench.cpu.write8('D_EPnControl', 0x40);
  expect(await reply).toBe('ACK');
  expect(await pc.out(1, 'DATA1')).toBe('STALL');
  expect(await pc.out(0, 'DATA0')).toBe('ACK');
});

test('AllForceNAK reaches all five control registers, and EPrForceSTALL all but those of EP0', async ({
  bench,
}) => {
  const names = [
    'D_EP0ControlIN',
    'D_EP0ControlOUT',
    'D_EPaControl',
    'D_EPbControl',
    'D_EPcControl',
  ] as const;
  await plugIn(bench);
  for (const [command, controls] of [
    [0x40, [0, 0, 1, 1, 1]],
    [0x80, [2, 2, 3, 3, 3]],
    [0x00, [2, 2, 3, 3, 3]],
  ] as const) {
    await bench.cpu.write8('D_EPnControl', command);
    expect(await Promise.all(names.map((name) => bench.cpu.read8(name)))).toEqual(controls);
  }
});

test.for([
  ['ForceNAK', Control.Nak, true, 0, 'NAK'],
  ['ForceNAK', Control.Nak, false, 0, 'NAK'],
  ['ForceSTALL', Control.Stall, true, Control.Stall, 'STALL'],
  ['EnShortPkt', Control.Short, true, Control.Short, ['DATA1', NO_BYTES]],
] as const)(
  '%s, set during an IN (%i, with ACK %s), counts from the next one',
  async ([, bit, ack, meanwhile, next], { bench }) => {
    const pc = transactions(bench);
    await plugInWithAreas(bench, 'full');
    await enable(bench, 'EPa', 0x81);
    const bytes = bench.random.bytes(64);
    await fill(bench, 'EPa', bytes);
    const reply = pc.in(1, { ack });
    await bench.wait('20us');
    await bench.cpu.write8('D_EPaControl', bit);
    expect(await bench.cpu.read8('D_EPaControl')).toBe(meanwhile);
    expect(await reply).toEqual(['DATA0', bytes]);
    expect(await bench.cpu.read8('D_EPaControl')).toBe(bit | (ack ? Control.Toggle : 0));
    expect(await pc.in(1)).toEqual(next);
  },
);

test("ForceNAK does not wait for another endpoint's transaction, and outlasts a faulty one of its own", async ({
  bench,
}) => {
  await plugInWithAreas(bench, 'full');
  await enable(bench, 'EPa', 0x01);
  bench.usbHost.injectFault('data-crc');
  const reply = transactions(bench).out(1, 'DATA0', new Uint8Array(64));
  await bench.wait('20us');
  await bench.cpu.write8('D_EPnControl', 0x80);
  const controls = () => Promise.all(ENDPOINTS.map((name) => bench.cpu.read8(`D_${name}Control`)));
  expect(await controls()).toEqual([0, Control.Nak, Control.Nak]);
  expect(await reply).toBe('no reply');
  expect(await controls()).toEqual([Control.Nak, Control.Nak, Control.Nak]);
});
