// §6.2.5.2 and §7.5.81: the EnShortPkt that the end of a DMA transfer sets.
import { finishDma, joinFifo, startDma, stopDma } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { Control, enable, fill, plugInWithAreas, transactions } from './testing/device.js';

async function prepare(bench, name, direction) {
  await plugInWithAreas(bench, 'full');
  await (name === 'EP0' ? bench.cpu.write8('D_EP0Control', direction) : enable(bench, name, direction | 1));
  await bench.cpu.write8('DMA1_FIFO_Control', 0x40);
}

test.for(['EP0', 'EPa', 'EPc'] as const)(
  '%s sends the odd rest of a transfer that DMA_Stop ends',
  async (name, { bench }) => {
    const pc = transactions(bench);
    const number = name === 'EP0' ? 0 : 1;
    await prepare(bench, name, 0x80);
    await joinFifo(bench, name, 'dma1');
    await startDma(bench, 1, { direction: 'write' });
    const bytes = bench.random.bytes(10);
    await bench.dma[1].write(bytes);
    expect(await pc.in(number)).toBe('NAK');
    await stopDma(bench, 1);
    expect(await pc.in(number)).toEqual(['DATA0', bytes]);
  },
);

test('a transfer of no bytes ends too, and sends what the CPU left in the FIFO', async ({ bench }) => {
  await prepare(bench, 'EPa', 0x80);
  await fill(bench, 'EPa', [1, 2]);
  await joinFifo(bench, 'EPa', 'dma1');
  await bench.cpu.write8('DMA1_Control', 0x01);
  await finishDma(bench, 1);
  expect(await transactions(bench).in(1)).toEqual(['DATA0', Uint8Array.of(1, 2)]);
});

test.for([
  ['EP0', 0x00, 1],
  ['EPa', 0x00, 1],
  ['EPa', 0x80, 0],
] as const)(
  "DMA1's bit does nothing for %s with INxOUT %i on DMA%i",
  async ([name, direction, channel], { bench }) => {
    await prepare(bench, name, direction);
    await joinFifo(bench, name, `dma${channel}`);
    await startDma(bench, channel, { direction: 'write', count: 10 });
    await bench.dma[channel].write(new Uint8Array(10));
    await finishDma(bench, channel);
    await bench.wait('1us');
    expect((await bench.cpu.read8(name === 'EP0' ? 'D_EP0ControlIN' : 'D_EPaControl')) & Control.Short).toBe(
      0,
    );
  },
);
