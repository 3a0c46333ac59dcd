// §6.8.2 to §6.8.4: what must have happened before a transfer counts as complete.
import { finishIdeTransfer, joinFifo, startIdeTransfer } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { drain, FIFO, fill, takeAll } from '../fifo/testing/fifos.js';
import { closeBurst, openBurst, startWith, strobeWords, until } from './testing/by-hand.js';
import {
  AT_REST,
  bringUpCable,
  DETECT_TERM,
  DIR,
  DIRECTIONS,
  IDE_CMP,
  IDE_GO,
  outputsOf,
  takeIdeStatus,
} from './testing/ide.js';

async function expectUnderWay(bench, direction) {
  await bench.wait(200);
  expect(await takeIdeStatus(bench)).toBe(0);
  expect(await bench.cpu.read8('IDE_Control')).toBe(DIR[direction] | IDE_GO);
}

test.for(['pio', 'multiword'])(
  'a %s read is not complete until its last word is in the FIFO',
  async (mode, { bench }) => {
    await bringUpCable(bench);
    bench.drive('HDMARQ', 1);
    bench.drive('HDD', 0x0201);
    await startWith(bench, mode, 'read', 4, 62);
    await expectUnderWay(bench, 'read');
    await drain(bench, FIFO.media, 62, { kept: ['ide'] });
    await finishIdeTransfer(bench);
    expect([...(await drain(bench, FIFO.media, 4))]).toEqual([1, 2, 1, 2]);
  },
);

test('a PIO write is not complete while the drive stretches its last strobe', async ({ bench }) => {
  await bringUpCable(bench);
  bench.drive('HIORDY', 0);
  await startWith(bench, 'pio', 'write', 2);
  await expectUnderWay(bench, 'write');
  expect((await takeAll(bench, 'MediaFIFO_IntStat')) & 0x40, 'MediaIDE_Cmp').toBe(0);
  bench.drive('HIORDY', 1);
  await finishIdeTransfer(bench);
});

test.for(DIRECTIONS)(
  'after DetectTerm, firmware ends an Ultra DMA %s with no IDE_Cmp',
  async (direction, { bench }) => {
    await bringUpCable(bench);
    await startWith(bench, 'ultra', direction, 16);
    await openBurst(bench);
    if (direction === 'read') await strobeWords(bench, [1, 2], 3);
    await closeBurst(bench);
    expect(await takeIdeStatus(bench)).toBe(DETECT_TERM);
    await expectUnderWay(bench, direction);
    await bench.cpu.write8('IDE_Control', DIR[direction]);
    await bench.wait(60);
    bench.drive('HDMARQ', 1);
    await bench.wait(100);
    expect(outputsOf(bench)).toEqual(AT_REST);
    expect(await takeIdeStatus(bench)).toBe(0);
  },
);

test('a transfer through an endpoint sets no MediaIDE_Cmp', async ({ bench }) => {
  await bringUpCable(bench, 'actDevice');
  await fill(bench, FIFO.EPb, [1, 2]);
  await joinFifo(bench, 'EPb', 'ide');
  await startIdeTransfer(bench, 'write', 2);
  await until(bench, 'XHIOW', 0);
  await bench.wait(100);
  expect(await takeIdeStatus(bench)).toBe(IDE_CMP);
  expect(await takeAll(bench, 'MediaFIFO_IntStat')).toBe(0);
});
