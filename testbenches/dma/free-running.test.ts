import { joinFifo, readCount, stopDma, writeCount } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { bringUpFifos, drain, FIFO, fill, takeAll } from '../fifo/testing/fifos.js';
import { CHANNELS, countUpBit, DMA_GO, DMA_RUNNING, isRequesting, start } from './testing/channels.js';
import { settle } from '../testing/latencies.js';

const FREE_RUN = 0x80;
const COUNTER_CLR = 0x10;

async function runFrom(bench, channel, count) {
  await joinFifo(bench, 'media', `dma${channel}`);
  await bench.cpu.write8(`DMA${channel}_Config`, FREE_RUN);
  await writeCount(bench, `DMA${channel}_Count`, count);
  await bench.cpu.write8(`DMA${channel}_Control`, DMA_GO);
}

async function countOf(bench, channel) {
  await settle(bench);
  return readCount(bench, `DMA${channel}_Count`);
}

for (const channel of CHANNELS) {
  test(`DMA${channel} runs free in both directions, and counts the bytes`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    const bytes = bench.random.bytes(64);
    await start(bench, channel, FIFO.media, { direction: 'write' });
    await bench.dma[channel].write(bytes);
    expect(await countOf(bench, channel)).toBe(64);
    expect(await bench.cpu.read8(`DMA${channel}_Control`)).toBe(DMA_RUNNING);
    expect(await takeAll(bench, 'CPU_IntStat')).toBe(0);
    await stopDma(bench, channel);
    expect(await drain(bench, FIFO.media, 64)).toEqual(bytes);

    // A last single byte is not offered.
    await fill(bench, FIFO.media, bytes.subarray(0, 11));
    await start(bench, channel, FIFO.media, { direction: 'read' });
    expect(await bench.dma[channel].read(10)).toEqual(bytes.subarray(0, 10));
    expect(await isRequesting(bench, channel)).toBe(false);
    expect(await countOf(bench, channel)).toBe(10);
    expect(await readCount(bench, `DMA${channel}_Remain`)).toBe(1);
  });

  for (const [bus, from] of [
    ['strobe16', 0xfffffffc],
    ['be16', 0xfffffffd],
    ['8bit', 0xfffffffc],
  ]) {
    testWith({ cpu: { bus } })(
      `DMA${channel} overflows with CountUp on ${bus}, and carries on`,
      async ({ bench }) => {
        const dma = bench.dma[channel];
        await bringUpFifos(bench, 'active60');
        await runFrom(bench, channel, from);
        await dma.write([1, 2]);
        expect(await takeAll(bench, 'CPU_IntStat')).toBe(0);
        await dma.write([3, 4]);
        expect(await takeAll(bench, 'CPU_IntStat')).toBe(countUpBit(channel));
        await dma.write([5, 6]);
        expect(await takeAll(bench, 'CPU_IntStat')).toBe(0);
        expect(await countOf(bench, channel)).toBe(from + 6 - 2 ** 32);
      },
    );
  }

  test(`DMA${channel} carries into each byte of its count without CountUp`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    for (const from of [0xfe, 0xfffe, 0xfffffe, 0x7ffffffe]) {
      await runFrom(bench, channel, from);
      await bench.dma[channel].write([1, 2, 3, 4]);
      await stopDma(bench, channel);
      expect(await countOf(bench, channel)).toBe(from + 4);
    }
    expect(await takeAll(bench, 'CPU_IntStat')).toBe(0);
  });

  test(`CounterClr clears the count of DMA${channel}, but not while it runs`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    await runFrom(bench, channel, 0x12345678);
    await bench.cpu.write8(`DMA${channel}_Control`, COUNTER_CLR);
    expect(await countOf(bench, channel)).toBe(0x12345678);
    await stopDma(bench, channel);
    await bench.cpu.write8(`DMA${channel}_Control`, COUNTER_CLR);
    expect(await countOf(bench, channel)).toBe(0);
  });
}
