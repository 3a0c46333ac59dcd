// §6.8.4.1 and §8.4.4.5. XHIOW is STOP, XHIOR is HDMARDY and HIORDY is the drive's strobe.
import { finishIdeTransfer, readCount } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { drain, FIFO } from '../fifo/testing/fifos.js';
import { levelsOf } from '../fifo/testing/levels.js';
import { closeBurst, crcOf, openBurst, startWith, strobeWords, until, wordsOf } from './testing/by-hand.js';
import { bringUpCable, DETECT_TERM, IDE_CMP, IDE_GO, takeIdeStatus } from './testing/ide.js';
import { driven, expectTime, recordCable } from './testing/times.js';
import { ofOurChip } from '../testing/latencies.js';

const { media } = FIFO;

async function begin(bench, count, level = 0) {
  await bringUpCable(bench);
  const pins = recordCable(bench);
  await startWith(bench, 'ultra', 'read', count, level);
  await openBurst(bench);
  return pins;
}

function expectEnding(pins) {
  const released = pins.rises('XHDMACK');
  const dropped = driven(pins.falls('HDMARQ'));
  expectTime('T374', dropped, pins.changes('HDD'), 70);
  expectTime('T375', dropped, released, 160);
  expectTime('T376', driven(pins.rises('HIORDY')), released, 110);
  expectTime('T378', pins.changes('HDD').slice(0, 1), released, 75);
  expectTime('T379', released, pins.floats('HDD'), 12);
}

for (const cycles of [1, 2, 7]) {
  test(`the host ends a read at its count, with a word every ${cycles} cycles`, async ({ bench }) => {
    const pins = await begin(bench, 42);
    const bytes = bench.random.bytes(42);
    await strobeWords(bench, wordsOf(bytes), cycles);
    await until(bench, 'XHIOW', 1);
    await bench.wait(3);
    expect(await closeBurst(bench)).toBe(crcOf(wordsOf(bytes)));
    expect(await takeIdeStatus(bench)).toBe(IDE_CMP);
    expect(await readCount(bench, 'IDE_CRC')).toBe(crcOf(wordsOf(bytes)));
    expect(await drain(bench, media, 42)).toEqual(bytes);

    expectTime('T362', driven(pins.rises('HDMARQ')), pins.falls('XHDMACK'), 65);
    for (const pin of ['XHIOR', 'XHIOW']) expectTime('T363', pins.falls('XHDMACK'), pins.falls(pin), 28, 40);
    expectTime('T371', pins.rises('XHIOR'), pins.rises('XHIOW'), 180);
    expectEnding(pins);
  });
}

test('a device termination sets DetectTerm, and the next burst has a CRC of its own', async ({ bench }) => {
  const pins = await begin(bench, 16);
  const bytes = bench.random.bytes(16);
  const words = wordsOf(bytes);
  await strobeWords(bench, words.slice(0, 3), 3);
  expect(await closeBurst(bench)).toBe(crcOf(words.slice(0, 3)));
  expect(await takeIdeStatus(bench)).toBe(DETECT_TERM);
  expect(await bench.cpu.read8('IDE_Control')).toBe(IDE_GO);
  expect(await readCount(bench, 'IDE_Count')).toBe(10);
  expectTime('T37a', driven(pins.falls('HDMARQ')), pins.rises('XHIOR'), 20, 38);
  expectEnding(pins);

  await openBurst(bench);
  await strobeWords(bench, words.slice(3), 3);
  expect(await closeBurst(bench)).toBe(crcOf(words.slice(3)));
  expect(await takeIdeStatus(bench)).toBe(IDE_CMP);
  expect(await drain(bench, media, 16)).toEqual(bytes);
});

test('words past the count enter the CRC, and not the FIFO', async ({ bench }) => {
  await begin(bench, 4);
  const words = wordsOf(bench.random.bytes(10));
  await strobeWords(bench, words);
  expect(await closeBurst(bench)).toBe(crcOf(words));
  await finishIdeTransfer(bench);
  expect(await readCount(bench, 'IDE_Count')).toBe(0);
  expect(await levelsOf(bench, [media])).toEqual([4]);
});

// ATA lets a drive send 3 more words; the buffer of 8 is this project's choice.
ofOurChip()('a full FIFO pauses the drive, and words that still come are kept', async ({ bench }) => {
  await begin(bench, 18, 62);
  const bytes = bench.random.bytes(18);
  await strobeWords(bench, wordsOf(bytes).slice(0, 3), 4);
  expect(bench.pin('XHIOR')).toBe(1);
  await strobeWords(bench, wordsOf(bytes).slice(3));
  await closeBurst(bench);
  // IDE_Cmp waits for the buffer to reach the FIFO.
  expect(await takeIdeStatus(bench)).toBe(0);
  await drain(bench, media, 62, { kept: ['ide'] });
  expect(await takeIdeStatus(bench)).toBe(IDE_CMP);
  expect(await drain(bench, media, 18)).toEqual(bytes);
});
