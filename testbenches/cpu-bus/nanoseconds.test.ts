// §8.4.3: accesses at the limits of the A.C. table, at any phase to the chip's clock. They need "timing" and `follow`.
import { CPU_WIRINGS } from 's1r72v05-cosim';
import { testWith } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { CHANNELS, CS_MODE, dmaRead, dmaWrite } from '../dma/testing/channels.js';
import { bringUpFifos, drain, FIFO, fill } from '../fifo/testing/fifos.js';

const { media } = FIFO;
const MODES = CPU_WIRINGS.flatMap((cpu) =>
  ['shortest-strobe', 'shortest-gap'].map((busTimes) => ({ ...cpu, busTimes })),
);

describe.for(MODES)('$bus, $endian endian, $busTimes', ({ busTimes, ...cpu }) => {
  const test = testWith({ cpu, busTimes, targets: ['follow'] });

  test('registers keep what the CPU writes, asleep and awake', async ({ bench }) => {
    const writeAndRead = async (name) => {
      for (let round = 0; round < 40; round++) {
        const value = bench.random.between(0, 0xff);
        // Asked for together, so that the read follows as soon as it may. A pause gives the next pair a new phase.
        const [, read] = await Promise.all([bench.cpu.write8(name, value), bench.cpu.read8(name)]);
        expect(read, name).toBe(value);
        await bench.wait(bench.random.between(0, 4));
      }
    };
    await bringUpFifos(bench, 'sleep');
    await writeAndRead('WakeupTim_L');
    await bringUpFifos(bench, 'active60');
    await writeAndRead('IDE_Tmod');
  });

  test('the CPU and each DMA channel fill and empty a FIFO', async ({ bench }) => {
    const chipConfig = busTimes === 'shortest-gap' ? CS_MODE : 0;
    await bringUpFifos(bench, 'active60', { chipConfig });
    for (const channel of CHANNELS.filter((each) => !bench.lacks(`dma${each}`))) {
      for (const acknowledge of ['xdack', 'address']) {
        const written = await dmaWrite(bench, channel, media, bench.random.bytes(media.size), {
          acknowledge,
        });
        expect(await drain(bench, media, media.size)).toEqual(written);
        const offered = await fill(bench, media, bench.random.bytes(media.size));
        expect(await dmaRead(bench, channel, media, media.size, { acknowledge })).toEqual(offered);
      }
    }
  });
});
