// DMAx_Control at its corners, and accesses that the channel did not ask for.
import { enterPowerState, finishDma, readCount, stopDma, writeCount } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { bringUpFifos, drain, FIFO, fill, takeAll } from '../fifo/testing/fifos.js';
import { levelsOf } from '../fifo/testing/levels.js';
import { expectEachReachesXint } from '../fifo/testing/xint.js';
import {
  CHANNELS,
  completeBit,
  countUpBit,
  DMA_GO,
  DMA_RUNNING,
  DMA_STOP,
  isRequesting,
  start,
} from './testing/channels.js';
import { isOurChip } from '../testing/latencies.js';

const { media } = FIFO;
const lawless = testWith({ rules: 'off' });

for (const channel of CHANNELS) {
  const control = `DMA${channel}_Control`;
  const count = `DMA${channel}_Count`;

  test(`DMA_Stop outranks DMA_Go on DMA${channel}, and a count of 0 ends at once`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    for (const [bytes, written, state, status] of [
      [2, DMA_STOP, 0, 0],
      [2, DMA_STOP | DMA_GO, 0, 0],
      [0, DMA_GO, 0, completeBit(channel)],
      [2, DMA_GO, DMA_RUNNING, 0],
      [2, 0, DMA_RUNNING, 0],
      [2, DMA_STOP | DMA_GO, 0, completeBit(channel)],
    ]) {
      await writeCount(bench, count, bytes);
      await bench.cpu.write8(control, written);
      expect([await takeAll(bench, 'CPU_IntStat'), await bench.cpu.read8(control)]).toEqual([status, state]);
    }
  });

  test(`a new start of DMA${channel} owes nothing to a burst that was cut short`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    await fill(bench, media, new Uint8Array(20));
    await start(bench, channel, media, { direction: 'read', burst: 16 });
    await bench.dma[channel].read(6);
    expect(await isRequesting(bench, channel)).toBe(true);
    await stopDma(bench, channel);
    await start(bench, channel, media, { direction: 'read', burst: 16 });
    expect(await isRequesting(bench, channel)).toBe(false);
  });

  test(`both statuses of DMA${channel} reach XINT through their own enables`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    await start(bench, channel, media, { direction: 'write' });
    await writeCount(bench, count, 0xffffffff);
    await bench.dma[channel].write([1, 2]);
    await bench.cpu.write8(control, DMA_STOP);
    await expectEachReachesXint(bench, 'CPU_IntStat', completeBit(channel) | countUpBit(channel), {
      MainIntEnb: 0x20,
    });
  });

  lawless(
    `DMA${channel} moves nothing against Dir, past its count, or once it has ended`,
    async ({ bench }) => {
      const dma = bench.dma[channel];
      await bringUpFifos(bench, 'active60');
      await fill(bench, media, [1, 2]);
      await start(bench, channel, media, { direction: 'write', count: 1 });
      await dma.read(2);
      await dma.write([3, 0xe1, 0xe2, 0xe3], { ignoreRequest: true });
      await finishDma(bench, channel);
      await start(bench, channel, media, { direction: 'read', count: 1 });
      await dma.write([0xe4, 0xe5]);
      expect((await dma.read(4, { ignoreRequest: true }))[0]).toBe(1);
      expect(await levelsOf(bench, [media])).toEqual([2]);
      expect([...(await drain(bench, media, 2, { offset: 1 }))]).toEqual([2, 3]);
    },
  );

  test(`a word from DMA${channel} at a byte boundary counts as its low side alone`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    await fill(bench, media, [1]);
    await start(bench, channel, media, { direction: 'write', count: 8 });
    await bench.dma[channel].write([0xee, 2, 3, 4]);
    await stopDma(bench, channel);
    expect(await readCount(bench, count)).toBe(5);
    expect([...(await drain(bench, media, 4))]).toEqual([1, 2, 3, 4]);
  });

  test(`XDREQ${channel} is negated in Snooze, and by a reset`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    await start(bench, channel, media, { direction: 'write', count: 8 });
    for (const state of ['snooze', 'active60']) {
      await enterPowerState(bench, state);
      // The manual does not say what XDREQ does without a clock.
      if (state === 'active60' || isOurChip(bench))
        expect(await isRequesting(bench, channel)).toBe(state === 'active60');
    }
    await bench.reset();
    await bringUpFifos(bench, 'active60');
    expect(await isRequesting(bench, channel)).toBe(false);
  });
}

test.for(CHANNELS)(
  'after DMA_Stop, DMA_Go alone moves the rest of the count of DMA%i',
  async (channel, { bench }) => {
    await bringUpFifos(bench, 'active60');
    await start(bench, channel, media, { direction: 'write', count: 6 });
    await bench.dma[channel].write([1, 2]);
    await stopDma(bench, channel);
    await bench.cpu.write8(`DMA${channel}_Control`, DMA_GO);
    await bench.dma[channel].write([3, 4, 5, 6]);
    await finishDma(bench, channel);
    expect([...(await drain(bench, media, 6))]).toEqual([1, 2, 3, 4, 5, 6]);
  },
);
