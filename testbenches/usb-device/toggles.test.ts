// §7.5.50, §7.5.51, §7.5.57 and §7.5.59: what moves a toggle sequence bit, and what does not.
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  Control,
  empty,
  enable,
  expectStatus,
  fill,
  plugIn,
  plugInWithAreas,
  transactions,
} from './testing/device.js';

const { AutoNak, Clear, Nak, Set, Stall, Toggle } = Control;
const CONTROLS = [
  'D_EP0ControlIN',
  'D_EP0ControlOUT',
  'D_EPaControl',
  'D_EPbControl',
  'D_EPcControl',
] as const;

test('ToggleClr outranks ToggleSet, ToggleStat is read-only, and each register has its own', async ({
  bench,
}) => {
  await plugIn(bench);
  const steps = [
    [Toggle, 0],
    [Set, Toggle],
    [0, Toggle],
    [Set | Clear, 0],
    [Set | Clear, 0],
    [Set, Toggle],
    [Clear, 0],
  ];
  for (const name of CONTROLS) {
    for (const [written, read] of steps) {
      await bench.cpu.write8(name, written);
      const all = await Promise.all(CONTROLS.map((other) => bench.cpu.read8(other)));
      expect(all, `${written} to ${name}`).toEqual(CONTROLS.map((other) => (other === name ? read : 0)));
    }
  }
});

test('always-toggle mode does not toggle for a NAK or a STALL', async ({ bench }) => {
  const pc = transactions(bench);
  await plugInWithAreas(bench);
  await enable(bench, 'EPc', 0xc1, 8);
  for (const [control, reply] of [
    [0, 'NAK'],
    [Stall, 'STALL'],
  ] as const) {
    await bench.cpu.write8('D_EPcControl', control);
    expect([await pc.in(1), await bench.cpu.read8('D_EPcControl')]).toEqual([reply, control]);
  }
  await bench.cpu.write8('D_EPcControl', 0);
  await fill(bench, 'EPc', new Uint8Array(16));
  expect([(await pc.in(1))[0], (await pc.in(1))[0]]).toEqual(['DATA0', 'DATA1']);
});

test('an interrupt OUT endpoint keeps the normal sequence', async ({ bench }) => {
  const pc = transactions(bench);
  await plugInWithAreas(bench);
  await enable(bench, 'EPa', 0x41, 8);
  const bytes = bench.random.bytes(8);
  bench.usbHost.injectFault('data-crc');
  await pc.out(1, 'DATA0', new Uint8Array(8));
  for (const payload of [bytes, new Uint8Array(8)]) expect(await pc.out(1, 'DATA0', payload)).toBe('ACK');
  expect(await empty(bench, 'EPa')).toEqual(bytes);
});

test('a repeated short packet sets no ForceNAK, and gets its ACK from a full FIFO', async ({ bench }) => {
  const pc = transactions(bench);
  await plugInWithAreas(bench);
  await enable(bench, 'EPb', 0x01);
  await bench.cpu.write8('D_EPbControl', Nak);
  await fill(bench, 'EPb', new Uint8Array(1024));
  await bench.cpu.write8('D_EPbControl', AutoNak);
  expect([await pc.out(1, 'DATA1', [1]), await bench.cpu.read8('D_EPbControl')]).toEqual(['ACK', AutoNak]);
  await expectStatus(bench, 'D_EPbIntStat', 0);
});
