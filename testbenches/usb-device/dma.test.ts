import { finishDma, joinFifo, setDeviceAreas, startDma, stopDma } from 's1r72v05-cosim/firmware';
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

const RUNNING = 0x80;
const AUTO_EN_SHORT = 0x40;

for (const channel of [0, 1] as const) {
  const fifoControl = `DMA${channel}_FIFO_Control` as const;
  const complete = [0x10, 0x20][channel];

  for (const [count, auto, isShort] of [
    [69, AUTO_EN_SHORT, true],
    [64, AUTO_EN_SHORT, false],
    [69, 0, false],
  ] as const) {
    const title = `${count} bytes by DMA${channel} with${auto ? '' : 'out'} AutoEnShort ${isShort ? 'set' : 'leave'} EnShortPkt`;
    test(title, async ({ bench }) => {
      const pc = transactions(bench);
      await plugInWithAreas(bench, 'full');
      await enable(bench, 'EPb', 0x81);
      await joinFifo(bench, 'EPb', `dma${channel}`);
      await bench.cpu.write8(fifoControl, auto);
      await startDma(bench, channel, { direction: 'write', count });
      const bytes = bench.random.bytes(count);
      await bench.dma[channel].write(bytes);
      await finishDma(bench, channel);
      expect(await bench.cpu.read8('D_EPbControl')).toBe(isShort ? Control.Short : 0);
      expect(await bench.cpu.read8(fifoControl)).toBe(RUNNING | auto);
      await expectStatus(bench, 'D_FIFO_IntStat', 0);

      expect(await pc.in(1)).toEqual(['DATA0', bytes.subarray(0, 64)]);
      expect(await pc.in(1)).toEqual(isShort ? ['DATA1', bytes.subarray(64)] : 'NAK');
      const isEmpty = isShort || count === 64;
      expect(await bench.cpu.read8(fifoControl)).toBe((isEmpty ? 0 : RUNNING) | auto);
      await expectStatus(bench, 'D_FIFO_IntStat', isEmpty ? complete : 0);
    });
  }

  test(`ForceNAK is set once the FIFO holds more than DMA${channel} will read`, async ({ bench }) => {
    const pc = transactions(bench);
    await plugIn(bench, 'full');
    await setDeviceAreas(bench, { EPa: 0, EPb: 0, EPc: 256 });
    await enable(bench, 'EPc', 0x02);
    await joinFifo(bench, 'EPc', `dma${channel}`);
    await startDma(bench, channel, { direction: 'read', count: 100 });
    const bytes = bench.random.bytes(128);
    expect(await pc.out(2, 'DATA0', bytes.subarray(0, 64))).toBe('ACK');
    expect(await bench.cpu.read8('D_EPcControl')).toBe(Control.Toggle);
    expect(await pc.out(2, 'DATA1', bytes.subarray(64))).toBe('ACK');
    expect(await bench.cpu.read8('D_EPcControl')).toBe(Control.Nak);
    expect(await pc.out(2, 'DATA0', [1])).toBe('NAK');

    expect(await bench.dma[channel].read(100)).toEqual(bytes.subarray(0, 100));
    await finishDma(bench, channel);
    await expectStatus(bench, 'D_FIFO_IntStat', complete);
    expect(await empty(bench, 'EPc')).toEqual(bytes.subarray(100));
  });
}

test('a count that starts below what the FIFO holds sets ForceNAK; free running never does', async ({
  bench,
}) => {
  await plugInWithAreas(bench, 'full');
  await enable(bench, 'EPa', 0x02);
  await joinFifo(bench, 'EPa', 'dma0');
  await startDma(bench, 0, { direction: 'read' });
  expect(await transactions(bench).out(2, 'DATA0', new Uint8Array(64))).toBe('ACK');
  await stopDma(bench, 0);
  expect(await bench.cpu.read8('D_EPaControl')).toBe(Control.Toggle);
  await startDma(bench, 0, { direction: 'read', count: 62 });
  await bench.wait('1us');
  expect(await bench.cpu.read8('D_EPaControl')).toBe(Control.Toggle | Control.Nak);
});

test("AutoEnShort goes by the endpoint's direction, and not by Dir", async ({ bench }) => {
  await plugInWithAreas(bench, 'full');
  await enable(bench, 'EPb', 0x81);
  await fill(bench, 'EPb', new Uint8Array(10));
  await joinFifo(bench, 'EPb', 'dma0');
  await bench.cpu.write8('DMA0_FIFO_Control', AUTO_EN_SHORT);
  await startDma(bench, 0, { direction: 'read', count: 4 });
  await bench.dma[0].read(4);
  await finishDma(bench, 0);
  await bench.wait('1us');
  expect(await bench.cpu.read8('D_EPbControl')).toBe(Control.Short);
});
