// §6.2.1, §7.5.55 and §7.5.57: an endpoint's number, direction, packet size and enable.
import { setDeviceAreas } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  Control,
  empty,
  enable,
  ENDPOINTS,
  Ep,
  expectStatus,
  fill,
  plugIn,
  plugInWithAreas,
  transactions,
} from './testing/device.js';

const NUMBERS = Array.from({ length: 15 }, (_, at) => at + 1);

test.for(ENDPOINTS)(
  '%s answers to its own number, from 1 to 15, and to no other',
  async (name, { bench }) => {
    const pc = transactions(bench);
    await plugInWithAreas(bench);
    for (const number of NUMBERS) {
      await enable(bench, name, 0x80 | number);
      const others = [1, 2, 4, 8].map((bit) => number ^ bit).filter((other) => other !== 0);
      for (const other of others) expect(await pc.in(other), `${other} for ${number}`).toBe('no reply');
      expect(await pc.in(number)).toBe('NAK');
    }
  },
);

test('one number serves an IN and an OUT endpoint, each with its own FIFO, toggle and status', async ({
  bench,
}) => {
  const pc = transactions(bench);
  await plugInWithAreas(bench, 'full');
  await enable(bench, 'EPa', 0x83);
  await enable(bench, 'EPc', 0x03);
  const [sent, received] = [bench.random.bytes(64), bench.random.bytes(64)];
  await fill(bench, 'EPa', sent);
  expect(await pc.out(3, 'DATA0', received)).toBe('ACK');
  expect(await pc.in(3)).toEqual(['DATA0', sent]);
  expect(await empty(bench, 'EPc')).toEqual(received);
  await expectStatus(bench, 'D_EPaIntStat', Ep.InAck);
  await expectStatus(bench, 'D_EPbIntStat', 0);
  await expectStatus(bench, 'D_EPcIntStat', Ep.OutAck);
});

test.for([
  ['full', 'bulk', [8, 16, 32, 64]],
  ['full', 'interrupt', [24, 56]],
  ['high', 'interrupt', [8, 136, 264, 504]],
] as const)(
  'MaxSize parts whole from short packets, for %s-speed %s',
  async ([speed, type, sizes], { bench }) => {
    const pc = transactions(bench);
    await plugInWithAreas(bench, speed);
    for (const [at, size] of sizes.entries()) {
      const name = ENDPOINTS[at % 3];
      const bytes = bench.random.bytes(2 * size - 1);
      await enable(bench, name, type === 'bulk' ? 0x01 : 0x41, size);
      await bench.cpu.write8(`D_${name}Control`, Control.Clear);
      await pc.out(1, 'DATA0', new Uint8Array(size + 1));
      await expectStatus(bench, `D_${name}IntStat`, Ep.OutErr, ~Ep.InAck);
      await pc.out(1, 'DATA0', bytes.subarray(0, size));
      await expectStatus(bench, `D_${name}IntStat`, Ep.OutAck, ~Ep.InAck);
      await pc.out(1, 'DATA1', bytes.subarray(size));
      await expectStatus(bench, `D_${name}IntStat`, Ep.OutAck | Ep.Short, ~Ep.InAck);

      await enable(bench, name, 0x81, size);
      await bench.cpu.write8(`D_${name}Control`, Control.Short);
      expect(await pc.in(1)).toEqual(['DATA0', bytes.subarray(0, size)]);
      expect(await pc.in(1)).toEqual(['DATA1', bytes.subarray(size)]);
      await bench.cpu.write8(`D_${name}Config_0`, 0);
    }
  },
);

test('an OUT needs room for MaxSize, however short its packet is', async ({ bench }) => {
  const pc = transactions(bench);
  await plugIn(bench);
  await setDeviceAreas(bench, { EPa: 0, EPb: 512, EPc: 0 });
  await enable(bench, 'EPb', 0x01);
  await bench.cpu.write8('D_EPbControl', Control.NoShortNak);
  expect(await pc.out(1, 'DATA0', [1])).toBe('NYET');
  await expectStatus(bench, 'D_EPbIntStat', Ep.OutAck | Ep.Short);
  expect(await pc.out(1, 'DATA1')).toBe('NAK');
  await expectStatus(bench, 'D_EPbIntStat', Ep.OutNak);
});

test('without EnEndpoint, OUT and PING are ignored, even under ForceSTALL', async ({ bench }) => {
  const pc = transactions(bench);
  await plugInWithAreas(bench);
  await enable(bench, 'EPb', 0x01);
  await bench.cpu.write8('D_EPbConfig_0', 0x01);
  for (const control of [0, Control.Stall]) {
    await bench.cpu.write8('D_EPbControl', control);
    expect([await pc.out(1, 'DATA0', [1]), await pc.ping(1)]).toEqual(['no reply', 'no reply']);
  }
  await expectStatus(bench, 'D_EPbIntStat', 0);
  expect(await empty(bench, 'EPb')).toHaveLength(0);
});
