// §6.7.3.2.7 and §6.7.3.2.8: an asserted XDREQ promises a whole burst, however slowly the other port works.
import { finishDma, joinFifo, readSectors, startDma, writeSectors } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { bringUpDisk, SECTOR, sectorsOf } from '../ide/testing/ide.js';

test.for([
  [0, 16, 'pio2'],
  [1, 32, 'mwdma1'],
  [0, 64, 'udma2'],
])(
  'DMA%i moves bursts of %i bytes while a drive in %s sets the pace',
  async ([channel, burst, mode], { bench }) => {
    const { image } = await bringUpDisk(bench, mode, { burstWords: 13 });
    const dma = bench.dma[channel];
    await joinFifo(bench, 'media', 'ide', `dma${channel}`);
    await startDma(bench, channel, { direction: 'read', count: SECTOR, burst });
    const [bytes] = await Promise.all([dma.read(SECTOR), readSectors(bench, 1, 1)]);
    await finishDma(bench, channel);
    expect(bytes).toEqual(sectorsOf(image, 1));

    await startDma(bench, channel, { direction: 'write', count: SECTOR, burst });
    await Promise.all([dma.write(bytes), writeSectors(bench, 2, 1)]);
    await finishDma(bench, channel);
    expect(sectorsOf(image, 2)).toEqual(bytes);
  },
);
