// FIFO0_Cmp and FIFO1_Cmp. A clear stands in for USB, which would empty the FIFO.
import { clearFifo, finishDma, joinFifo, stopDma } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { bringUpFifos, FIFO, fifosIn, fill, pointUsb, takeAll, USB_STATES } from '../fifo/testing/fifos.js';
import { CHANNELS, start } from './testing/channels.js';

const FIFO_RUNNING = 0x80;

for (const channel of CHANNELS) {
  const FIFO_CMP = 0x10 << channel;
  const isRunning = async (bench) => (await bench.cpu.read8(`D_DMA${channel}_FIFO_Control`)) === FIFO_RUNNING;

  for (const state of USB_STATES) {
    // An IN endpoint and an IN channel wait for an empty FIFO; OUT ones do not.
    const [inward, outward] = state === 'actDevice' ? ['write', 'read'] : ['read', 'write'];

    async function transfer(bench, fifo, direction, suitedTo = direction) {
      await pointUsb(bench, fifo, suitedTo === 'write' ? 'drains' : 'fills');
      await fill(bench, fifo, new Uint8Array(8));
      await start(bench, channel, fifo, { direction, count: 4 });
      expect(await takeAll(bench, fifo.status)).toBe(0);
      await bench.dma[channel][direction](direction === 'read' ? 4 : [1, 2, 3, 4]);
      await finishDma(bench, channel);
    }

    test(`in ${state} FIFO${channel}_Cmp of an IN FIFO waits until that is empty`, async ({ bench }) => {
      await bringUpFifos(bench, state);
      for (const fifo of fifosIn(state).slice(1)) {
        await transfer(bench, fifo, inward);
        expect(await takeAll(bench, fifo.status), fifo.name).toBe(0);
        await clearFifo(bench, fifo.name);
        expect(await takeAll(bench, fifo.status), fifo.name).toBe(FIFO_CMP);
        expect(await takeAll(bench, fifo.status), fifo.name).toBe(0);
        await joinFifo(bench, fifo.name);
      }
    });

    test(`in ${state} FIFO${channel}_Cmp goes by the pipe's direction, and not by Dir`, async ({ bench }) => {
      await bringUpFifos(bench, state);
      for (const fifo of fifosIn(state).slice(1)) {
        await transfer(bench, fifo, inward, outward);
        expect(await takeAll(bench, fifo.status), fifo.name).toBe(FIFO_CMP);
        await clearFifo(bench, fifo.name);
        await joinFifo(bench, fifo.name);
        await transfer(bench, fifo, outward, inward);
        expect(await takeAll(bench, fifo.status), fifo.name).toBe(0);
        await clearFifo(bench, fifo.name);
        expect(await takeAll(bench, fifo.status), fifo.name).toBe(FIFO_CMP);
        await joinFifo(bench, fifo.name);
      }
    });

    // The manual does not foresee this; docs/timing/fifo-and-dma.md has the status go by the present direction.
    testWith({ targets: ['lockstep', 'model'] })(
      `in ${state} FIFO${channel}_Cmp waits no more once the pipe is OUT`,
      async ({ bench }) => {
        await bringUpFifos(bench, state);
        const [, fifo] = fifosIn(state);
        await transfer(bench, fifo, inward);
        await pointUsb(bench, fifo, outward === 'write' ? 'drains' : 'fills');
        await bench.wait(4);
        expect(bench.register(fifo.status) & FIFO_CMP).toBe(FIFO_CMP);
      },
    );

    test(`in ${state} FIFO${channel}_Cmp of an OUT FIFO comes with the transfer's end`, async ({ bench }) => {
      await bringUpFifos(bench, state);
      for (const fifo of fifosIn(state).slice(1)) {
        await transfer(bench, fifo, outward);
        expect(await takeAll(bench, fifo.status), fifo.name).toBe(FIFO_CMP);
        await joinFifo(bench, fifo.name);
      }
    });
  }

  test(`FIFO_Running of DMA${channel} lasts from DMA_Go until the endpoint is empty`, async ({ bench }) => {
    await bringUpFifos(bench, 'actDevice');
    await pointUsb(bench, FIFO.EPb, 'drains');
    await joinFifo(bench, 'EPb', `dma${channel}`);
    expect(await isRunning(bench)).toBe(false);
    await start(bench, channel, FIFO.EPb, { direction: 'write' });
    expect(await isRunning(bench)).toBe(true);
    await bench.dma[channel].write([1, 2]);
    await stopDma(bench, channel);
    expect(await isRunning(bench)).toBe(true);
    await clearFifo(bench, 'EPb');
    expect(await takeAll(bench, 'D_FIFO_IntStat')).toBe(FIFO_CMP);
    expect(await isRunning(bench)).toBe(false);
  });

  test(`FIFO_Running of DMA${channel} outlasts FIFO${channel}_Cmp while an OUT endpoint holds data`, async ({
    bench,
  }) => {
    await bringUpFifos(bench, 'actDevice');
    await pointUsb(bench, FIFO.EPb, 'fills');
    await fill(bench, FIFO.EPb, new Uint8Array(8));
    await start(bench, channel, FIFO.EPb, { direction: 'read', count: 4 });
    await bench.dma[channel].read(4);
    await finishDma(bench, channel);
    expect(await takeAll(bench, 'D_FIFO_IntStat')).toBe(FIFO_CMP);
    expect(await isRunning(bench)).toBe(true);
    await clearFifo(bench, 'EPb');
    expect(await takeAll(bench, 'D_FIFO_IntStat')).toBe(0);
    expect(await isRunning(bench)).toBe(false);
  });

  test(`DMA${channel} on the media FIFO is no endpoint's business`, async ({ bench }) => {
    await bringUpFifos(bench, 'actDevice');
    await fill(bench, FIFO.media, [1, 2]);
    await start(bench, channel, FIFO.media, { direction: 'read', count: 2 });
    expect(await isRunning(bench)).toBe(false);
    await bench.dma[channel].read(2);
    await finishDma(bench, channel);
    expect(await takeAll(bench, 'D_FIFO_IntStat')).toBe(0);
    expect(await takeAll(bench, 'MediaFIFO_IntStat')).toBe(0x05);
  });
}
