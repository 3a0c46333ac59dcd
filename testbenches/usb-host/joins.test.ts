import {
  activateIde,
  clearFifo,
  finishDma,
  joinFifo,
  readSectors,
  resetDrive,
  setIdeMode,
  startDma,
  writeSectors,
} from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { BULK_CHANNELS, CHANNELS } from './testing/channels.js';
import { withEndpointFor } from './testing/endpoints.js';
import { expectInterrupts } from './testing/interrupts.js';

const [NOT_EMPTY, FULL, EMPTY] = [0x04, 0x02, 0x01];
const ROOM = { CH0: 464, CHa: 2048, CHb: 512, CHc: 512, CHd: 512, CHe: 512 };

async function takeFifoStatus({ cpu }) {
  const status = await cpu.read8('H_FIFO_IntStat');
  await cpu.write8('H_FIFO_IntStat', status);
  return status;
}

describe.for(CHANNELS)('%s', (channel) => {
  test.for([0, 1] as const)('DMA%i feeds an OUT transfer and empties an IN', async (dma, { bench }) => {
    const { send, fetch } = await withEndpointFor(bench, channel);
    const bytes = bench.random.bytes(600);
    await joinFifo(bench, channel, `dma${dma}`);
    await startDma(bench, dma, { direction: 'write', count: 600 });
    const [sent] = await Promise.all([send(600), bench.dma[dma].write(bytes)]);
    await finishDma(bench, dma);
    expect([sent, await takeFifoStatus(bench)]).toEqual([bytes, 0x10 << dma]);
    await startDma(bench, dma, { direction: 'read', count: 600 });
    const [fetched] = await Promise.all([bench.dma[dma].read(600), fetch(bytes.toReversed())]);
    await finishDma(bench, dma);
    expect([fetched, await takeFifoStatus(bench)]).toEqual([bytes.toReversed(), 0x10 << dma]);
  });

  test('JoinFIFO_Stat shows it filling and emptying', async ({ bench }) => {
    const { host, send, fetch } = await withEndpointFor(bench, channel);
    await host.fill(channel, new Uint8Array(ROOM[channel] - 64));
    expect(await takeFifoStatus(bench)).toBe(0);
    await joinFifo(bench, channel, 'status');
    expect(await takeFifoStatus(bench)).toBe(NOT_EMPTY);
    await fetch(new Uint8Array(64));
    expect(await takeFifoStatus(bench)).toBe(FULL);
    await send(ROOM[channel]);
    expect(await takeFifoStatus(bench)).toBe(EMPTY);
    await fetch(Uint8Array.of(1));
    expect(await takeFifoStatus(bench)).toBe(NOT_EMPTY);
  });
});

test.for(BULK_CHANNELS)(
  'the IDE disk feeds and empties %s, and raises FIFO_IDE_Cmp',
  async (channel, { bench }) => {
    const image = bench.random.bytes(4 * 512);
    bench.attachDisk({ image });
    const { send, fetch } = await withEndpointFor(bench, channel);
    await activateIde(bench);
    await resetDrive(bench);
    await setIdeMode(bench, 'udma2');
    await joinFifo(bench, channel, 'ide');
    const [sent] = await Promise.all([send(1024), readSectors(bench, 0, 2)]);
    expect([sent, await takeFifoStatus(bench)]).toEqual([image.subarray(0, 1024), 0x40]);
    await Promise.all([fetch(sent), writeSectors(bench, 2, 2)]);
    expect(image.subarray(1024)).toEqual(sent);
    await expectInterrupts(bench, 'H_FIFO_IntStat', 0x40, 0x04);
  },
);

test('FIFO_IDE_Cmp of an IN channel waits until the FIFO is empty', async ({ bench }) => {
  bench.attachDisk({ image: new Uint8Array(4 * 512) });
  const { fetch } = await withEndpointFor(bench, 'CHa');
  await activateIde(bench);
  await resetDrive(bench);
  await setIdeMode(bench, 'udma2');
  await fetch(new Uint8Array(512 + 64));
  await joinFifo(bench, 'CHa', 'ide');
  await writeSectors(bench, 0, 1);
  await bench.wait('10us');
  expect(await takeFifoStatus(bench)).toBe(0);
  await clearFifo(bench, 'CHa');
  await bench.wait('1us');
  expect(await takeFifoStatus(bench)).toBe(0x40);
});
