import {
  issueSectorCommand,
  readCount,
  resetDrive,
  setIdeMode,
  startIdeTransfer,
  clearFifo,
} from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { drain, FIFO, fill, takeAll } from '../fifo/testing/fifos.js';
import { levelsOf } from '../fifo/testing/levels.js';
import { closeBurst, openBurst, startWith, strobeWords, until, wordsOf } from './testing/by-hand.js';
import {
  AT_REST,
  bringUpCable,
  bringUpDisk,
  DIR,
  DIRECTIONS,
  IDE_CMP,
  outputsOf,
  readDisk,
  SECTOR,
  sectorsOf,
  takeIdeStatus,
} from './testing/ide.js';
import { recordCable, writesOn } from './testing/times.js';
import { isOurChip } from '../testing/latencies.js';

const MEDIA_IDE_CMP = 0x40;
const { media } = FIFO;

for (const mode of ['pio4', 'mwdma2', 'udma2']) {
  for (const direction of DIRECTIONS) {
    test(`clearing IDE_Go aborts a ${direction} in ${mode} cleanly, with no IDE_Cmp`, async ({ bench }) => {
      const { image } = await bringUpDisk(bench, mode);
      // The drive checks that every pulse and every burst ends as ATA demands.
      for (let delay = 0; delay < 30; delay += 3) {
        await clearFifo(bench, 'media');
        await fill(bench, media, new Uint8Array(direction === 'write' ? 64 : 0), { kept: ['ide'] });
        await issueSectorCommand(bench, direction, 1, 1);
        await startIdeTransfer(bench, direction, SECTOR);
        await bench.wait(delay);
        await bench.cpu.write8('IDE_Control', DIR[direction]);
        await bench.wait(isOurChip(bench) ? 60 : 120);
        expect(outputsOf(bench)).toEqual(AT_REST);
        expect((await takeIdeStatus(bench)) & IDE_CMP).toBe(0);
        expect((await takeAll(bench, 'MediaFIFO_IntStat')) & MEDIA_IDE_CMP).toBe(0);
        if (direction === 'read') {
          const [level] = await levelsOf(bench, [media]);
          expect(level).toBeLessThanOrEqual(SECTOR - (await readCount(bench, 'IDE_Count')));
          expect(await drain(bench, media, level)).toEqual(sectorsOf(image, 1).subarray(0, level));
        }
        await resetDrive(bench);
        await setIdeMode(bench, mode);
      }
      await clearFifo(bench, 'media');
      expect(await readDisk(bench, 2, 1)).toEqual(sectorsOf(image, 2));
    });
  }
}

test('an abort discards the words that wait for room in the FIFO', async ({ bench }) => {
  await bringUpCable(bench);
  await startWith(bench, 'ultra', 'read', 100, 62);
  await openBurst(bench);
  await strobeWords(bench, [1, 2, 3, 4]);
  await bench.cpu.write8('IDE_Control', 0);
  await until(bench, 'XHIOW', 1);
  await closeBurst(bench);
  await clearFifo(bench, 'media');
  await startIdeTransfer(bench, 'read', 2);
  await bench.wait(20);
  expect(await levelsOf(bench, [media])).toEqual([0]);
});

test.for(['pio', 'multiword'])(
  'the words that an aborted %s write has sent are the right ones',
  async (mode, { bench }) => {
    await bringUpCable(bench);
    await bench.cpu.write8('IDE_Tmod', 0x33);
    const pins = recordCable(bench);
    bench.drive('HDMARQ', 1);
    for (let delay = 0; delay < 14; delay++) {
      const from = bench.cycle;
      const words = wordsOf(await startWith(bench, mode, 'write', 40));
      await until(bench, 'XHIOW', 0);
      await bench.wait(delay);
      await bench.cpu.write8('IDE_Control', DIR.write);
      await bench.wait(120);
      const sent = writesOn(pins, from).map(([, word]) => word);
      expect(sent.length).toBeLessThan(words.length);
      expect(sent).toEqual(words.slice(0, Math.max(1, sent.length)));
    }
  },
);
