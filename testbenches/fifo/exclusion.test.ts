// What the chip does when firmware breaks the Join rules of §6.6.1.5.6, or moves bytes that are not there.
import { fifoWritable, joinFifo, readCount, stopDma } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { CHANNELS, start } from '../dma/testing/channels.js';
import { bringUpFifos, drain, FIFO, fifosIn, fill, USB_STATES } from './testing/fifos.js';

const lawless = testWith({ rules: 'off' });
const REMAIN_OF = { cpuWrite: 'FIFO_WrRemain', dma0: 'DMA0_Remain', dma1: 'DMA1_Remain' };

for (const state of USB_STATES) {
  lawless(`in ${state} the newer of two Joins to a port wins`, async ({ bench }) => {
    const fifos = fifosIn(state);
    await bringUpFifos(bench, state);
    for (const [port, remain] of Object.entries(REMAIN_OF)) {
      for (const { name, size } of [...fifos, ...fifos.toReversed()]) {
        await joinFifo(bench, name, port);
        expect(await readCount(bench, remain), `${name} at ${port}`).toBe(size);
      }
      for (const { name } of fifos.slice(1)) await joinFifo(bench, name);
      expect(await readCount(bench, remain)).toBe(64);
      await joinFifo(bench, 'media');
      expect(await readCount(bench, remain)).toBe(0);
    }
  });

  for (const channel of CHANNELS) {
    lawless(`in ${state} JoinDMA${channel} cannot be changed while the channel runs`, async ({ bench }) => {
      const fifos = fifosIn(state);
      await bringUpFifos(bench, state);
      for (const joined of fifos) {
        await start(bench, channel, joined, { direction: 'write' });
        await bench.cpu.write8(joined.clearJoins, 0x0f);
        for (const fifo of fifos) {
          await bench.cpu.write8(fifo.join, fifo === joined ? 0 : 0x04 << channel);
          expect(await bench.cpu.read8(fifo.join)).toBe(fifo === joined ? 0x04 << channel : 0);
        }
        expect(await readCount(bench, `DMA${channel}_Remain`)).toBe(joined.size);
        await stopDma(bench, channel);
        await joinFifo(bench, joined.name);
      }
    });
  }
}

test('a Join holds only in its own map, and the media FIFO’s in both', async ({ bench }) => {
  await bringUpFifos(bench, 'actDevice');
  await joinFifo(bench, 'EPa', 'cpuWrite');
  await joinFifo(bench, 'media', 'dma1');
  for (const [map, room] of [
    [1, 0],
    [0, FIFO.EPa.size],
  ]) {
    await bench.cpu.write8('HostDeviceSel', map);
    expect(await fifoWritable(bench)).toBe(room);
    expect(await readCount(bench, 'DMA1_Remain')).toBe(64);
  }
});

for (const fifo of [FIFO.media, FIFO.EPc, FIFO.CH0]) {
  lawless(
    `${fifo.name} loses nothing to a write when full, a read when empty, or no Join`,
    async ({ bench }) => {
      const { cpu } = bench;
      await bringUpFifos(bench, fifo.state);
      await joinFifo(bench, fifo.name, 'cpuRead');
      for (const port of ['FIFO_Rd_0', 'FIFO_ByteRd']) await cpu.read8(port);
      await cpu.write16('FIFO_Wr_0', 0x1234);
      const bytes = await fill(bench, fifo, bench.random.bytes(fifo.size));
      await joinFifo(bench, fifo.name, 'cpuWrite');
      await cpu.write16('FIFO_Wr_0', 0x5678);
      await cpu.read16('FIFO_Rd_0');
      expect(await drain(bench, fifo, fifo.size)).toEqual(bytes);
    },
  );
}

// §7.4.83 keeps the channel's bit, and §7.4.46 allows only one of the four.
lawless.for(CHANNELS)(
  'no other port of the CPU bus joins the FIFO of a running DMA%i',
  async (channel, { bench }) => {
    const own = 0x04 << channel;
    await bringUpFifos(bench, 'active60');
    await start(bench, channel, FIFO.media, { direction: 'write' });
    for (const other of [0x01, 0x02, own ^ 0x0c]) {
      await bench.cpu.write8('MediaFIFO_Join', 0x80 | other);
      expect(await bench.cpu.read8('MediaFIFO_Join')).toBe(0x80 | own);
    }
  },
);
