import { joinFifo, readCount, readFifo, stopDma } from 's1r72v05-cosim/firmware';
import { CPU_WIRINGS, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { bringUpFifos, drain, FIFO, fill, takeAll } from '../fifo/testing/fifos.js';
import { start } from './testing/channels.js';
import { ofOurChip } from '../testing/latencies.js';

const SETUPS = [
  [{}, {}],
  [{ acknowledge: 'address' }, { burst: 16 }],
  [{ burst: 32 }, { acknowledge: 'address' }],
];

for (const [index, cpu] of CPU_WIRINGS.entries()) {
  testWith({ cpu })(
    `both channels and the CPU share the bus on ${cpu.bus}, ${cpu.endian}-endian`,
    async ({ bench }) => {
      const reader = index % 2;
      const writer = 1 - reader;
      await bringUpFifos(bench, 'actDevice');
      for (const [readSetup, writeSetup] of SETUPS) {
        const forDma = await fill(bench, FIFO.EPa, bench.random.bytes(80));
        const forCpu = await fill(bench, FIFO.media, bench.random.bytes(40));
        const fromDma = bench.random.bytes(70);
        await start(bench, reader, FIFO.EPa, { direction: 'read', count: 80, ...readSetup });
        await start(bench, writer, FIFO.EPb, { direction: 'write', count: 70, ...writeSetup });
        await joinFifo(bench, 'media', 'cpuRead');

        const read = await Promise.all([
          bench.dma[reader].read(80),
          readFifo(bench, 40),
          bench.dma[writer].write(fromDma),
        ]);
        expect(read.slice(0, 2)).toEqual([forDma, forCpu]);
        expect(await takeAll(bench, 'CPU_IntStat')).toBe(0x05);
        await joinFifo(bench, 'media');
        expect(await drain(bench, FIFO.EPb, 70)).toEqual(fromDma);
      }
    },
  );
}

ofOurChip()(
  'an access that two channels could claim goes to an XDACK first, and to DMA0 first',
  async ({ bench }) => {
    const fifos = [FIFO.EPa, FIFO.EPb];
    await bringUpFifos(bench, 'actDevice');
    for (const [acknowledges, winner] of [
      [['xdack', 'xdack'], 0],
      [['xdack', 'address'], 0],
      [['address', 'xdack'], 1],
    ]) {
      for (const direction of ['write', 'read']) {
        for (const [channel, acknowledge] of acknowledges.entries()) {
          await start(bench, channel, fifos[channel], { direction, acknowledge });
        }
        const port = `DMA${1 - winner}_${direction === 'read' ? 'Rd' : 'Wr'}Data_0`;
        for (const pin of ['XDACK0', 'XDACK1']) bench.drive(pin, 0);
        await (direction === 'read' ? bench.cpu.read16(port) : bench.cpu.write16(port, 0x1234));
        for (const pin of ['XDACK0', 'XDACK1']) bench.drive(pin, 1);
        for (const channel of [0, 1]) {
          await stopDma(bench, channel);
          expect(await readCount(bench, `DMA${channel}_Count`)).toBe(channel === winner ? 2 : 0);
        }
      }
    }
  },
);
