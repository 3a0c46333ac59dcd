// §6.8.4.2 and §8.4.4.6. XHIOW is STOP, XHIOR is the chip's strobe and HIORDY is DDMARDY.
import { readCount } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { FIFO, fill } from '../fifo/testing/fifos.js';
import { closeBurst, crcOf, openBurst, startWith, until, wordsOf } from './testing/by-hand.js';
import { bringUpCable, DETECT_TERM, IDE_CMP, takeIdeStatus } from './testing/ide.js';
import { gaps } from './testing/pin-record.js';
import { driven, expectTime, recordCable } from './testing/times.js';
import { settle } from '../testing/latencies.js';

/** The strobe's edges while STOP is negated. */
const edgesOn = (pins, from) => pins.changes('XHIOR', from).filter((at) => pins.levelAt('XHIOW', at) === 0);
const wordsOn = (pins, from) => edgesOn(pins, from).map((at) => pins.levelAt('HDD', at));

async function accept(bench) {
  await openBurst(bench);
  await bench.wait(3);
  bench.drive('HIORDY', 0);
}

test('a word takes UltraDMA_Cycle + 2 cycles, and the host ends the burst with its CRC', async ({
  bench,
}) => {
  await bringUpCable(bench);
  const pins = recordCable(bench);
  for (let cyc = 0; cyc < 16; cyc++) {
    await bench.cpu.write8('IDE_Umod', cyc);
    const from = bench.cycle;
    const words = wordsOf(await startWith(bench, 'ultra', 'write', 8 + 2 * (cyc % 2)));
    await accept(bench);
    await until(bench, 'XHIOW', 1);
    expect(await closeBurst(bench)).toBe(crcOf(words));
    expect(await takeIdeStatus(bench)).toBe(IDE_CMP);
    expect(await readCount(bench, 'IDE_CRC')).toBe(crcOf(words));
    expect(bench.pin('XHIOR')).toBe(1);

    const edges = edgesOn(pins, from);
    expect(wordsOn(pins, from)).toEqual(words);
    expectTime('T382', driven(pins.rises('HDMARQ', from)), pins.falls('XHDMACK', from), 65);
    expectTime('T384', pins.falls('XHDMACK', from), pins.falls('XHIOW', from), 28, 40);
    expectTime('T386', driven(pins.falls('HIORDY', from)), edges, 20);
    expect(gaps(pins.changes('HDD', edges[0]), edges), 'T387').toEqual([cyc + 1]);
    expectTime('T388', edges, pins.changes('HDD', from), 16);
    expect(
      edges.slice(1).map((at, i) => at - edges[i]),
      'T389',
    ).toEqual(words.slice(1).map(() => cyc + 2));
  }
});

test('the drive may pause, and terminate, at any point of a word', async ({ bench }) => {
  await bringUpCable(bench);
  await bench.cpu.write8('IDE_Umod', 2);
  const pins = recordCable(bench);
  for (let phase = 0; phase < 5; phase++) {
    const from = bench.cycle;
    const words = wordsOf(await startWith(bench, 'ultra', 'write', 24));
    await accept(bench);
    await bench.wait(6 + phase);
    bench.drive('HIORDY', 1);
    const paused = bench.cycle;
    await bench.wait(20);
    // With true times, an edge within the 38 ns may fall in the third cycle.
    expect(edgesOn(pins, paused + (bench.hasTrueTimes ? 4 : 3)), 'T38b').toEqual([]);
    bench.drive('HIORDY', 0);
    await bench.wait(6 + phase);

    const crc = await closeBurst(bench);
    const sent = wordsOn(pins, from).length;
    expect(crc).toBe(crcOf(words.slice(0, sent)));
    expect(await takeIdeStatus(bench)).toBe(DETECT_TERM);
    expect(await readCount(bench, 'IDE_Count')).toBe(24 - 2 * sent);

    await accept(bench);
    await until(bench, 'XHIOW', 1);
    expect(await closeBurst(bench)).toBe(crcOf(words.slice(sent)));
    expect(wordsOn(pins, from)).toEqual(words);
    expect(await takeIdeStatus(bench)).toBe(IDE_CMP);
  }
});

test('the host pauses while the FIFO lacks a whole word', async ({ bench }) => {
  await bringUpCable(bench);
  const pins = recordCable(bench);
  const from = bench.cycle;
  const first = await startWith(bench, 'ultra', 'write', 8, 5);
  await accept(bench);
  await bench.wait(40);
  expect(wordsOn(pins, from)).toHaveLength(2);
  expect([bench.pin('XHDMACK'), bench.pin('XHIOW')]).toEqual([0, 0]);
  await fill(bench, FIFO.media, [1, 2, 3], { offset: 1, kept: ['ide'] });
  await until(bench, 'XHIOW', 1);
  expect(wordsOn(pins, from)).toEqual(wordsOf([...first, 1, 2, 3]));
});

test('a last word that a termination held back goes out though the FIFO is empty', async ({ bench }) => {
  await bringUpCable(bench);
  const words = wordsOf(await startWith(bench, 'ultra', 'write', 2));
  await openBurst(bench);
  await settle(bench);
  expect(await closeBurst(bench)).toBe(crcOf([]));
  await accept(bench);
  await until(bench, 'XHIOW', 1);
  expect(await closeBurst(bench)).toBe(crcOf(words));
});
