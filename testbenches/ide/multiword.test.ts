// §8.4.4.3 and §8.4.4.4. The symbols are the read's; the write's are 10 higher.
import { finishIdeTransfer, joinFifo, readCount, readFifo, writeFifo } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { startWith, until } from './testing/by-hand.js';
import {
  ACTIVE_IDE,
  bringUpCable,
  bringUpDisk,
  DELAY_STROBE,
  DETECT_TERM,
  DIR,
  DIRECTIONS,
  INTERLOCK,
  readDisk,
  sectorsOf,
  STROBE,
  SWAP,
  takeIdeStatus,
  writeDisk,
} from './testing/ide.js';
import { gaps } from './testing/pin-record.js';
import { driven, expectTime, recordCable } from './testing/times.js';
import { isOurChip } from '../testing/latencies.js';

for (const direction of DIRECTIONS) {
  const strobe = STROBE[direction];

  test(`a multiword ${direction} keeps the manual's times, whatever HIORDY does`, async ({ bench }) => {
    await bringUpCable(bench);
    const pins = recordCable(bench);
    bench.drive('HIORDY', 0);
    for (const [ap, np, delay] of [
      [0, 0, 0],
      [1, 0, 2],
      [5, 10, 0],
      [10, 5, 2],
      [15, 15, 0],
    ]) {
      await bench.cpu.write8('IDE_Config_1', ACTIVE_IDE | (delay ? DELAY_STROBE : 0));
      await bench.cpu.write8('IDE_Tmod', (ap << 4) | np);
      const from = bench.cycle;
      await startWith(bench, 'multiword', direction, 6);
      await bench.wait(20);
      bench.drive('HDMARQ', 1);
      await finishIdeTransfer(bench);
      bench.drive('HDMARQ', 0);

      const [falls, rises] = [pins.falls(strobe, from), pins.rises(strobe, from)];
      expect(falls).toHaveLength(3);
      expectTime('T343', driven(pins.rises('HDMARQ', from)), pins.falls('XHDMACK', from), 17);
      expect(gaps(pins.falls('XHDMACK', from), falls), 'T345').toEqual([delay]);
      expect(gaps(falls, rises), 'T346').toEqual([ap + 4]);
      expect(gaps(rises, falls), 'T347').toEqual([np + 4]);
      expectTime('T348', rises.slice(-1), pins.rises('XHDMACK', from), 30, 90);
      if (direction === 'read') continue;
      expectTime('T359', falls, pins.changes('HDD', from), 0, 10);
      expectTime('T35a', rises, pins.floats('HDD', from), 33, 45);
    }
    expect(pins.falls('XHCS0')).toEqual([]);
  });

  test(`a multiword ${direction} that is aborted at any moment lets go of XHDMACK in time`, async ({
    bench,
  }) => {
    await bringUpCable(bench);
    const pins = recordCable(bench);
    await bench.cpu.write8('IDE_Tmod', 0xbb);
    bench.drive('HDMARQ', 1);
    for (let delay = 0; delay < 30; delay++) {
      const from = bench.cycle;
      await startWith(bench, 'multiword', direction, 40);
      await until(bench, strobe, 0);
      await bench.wait(delay);
      await bench.cpu.write8('IDE_Control', DIR[direction]);
      await until(bench, 'XHDMACK', 1);
      await bench.wait(40);
      expectTime('T348', pins.rises(strobe, from).slice(-1), pins.rises('XHDMACK', from), 30, 90);
    }
  });

  for (const interlock of [0, INTERLOCK]) {
    const effect = interlock ? 'keeps XHDMACK under InterLock' : 'gives up XHDMACK';
    test(`a multiword ${direction} that waits for the FIFO ${effect}`, async ({ bench }) => {
      await bringUpCable(bench);
      await bench.cpu.write8('IDE_Config_1', ACTIVE_IDE | interlock);
      await bench.cpu.write8('IDE_Tmod', 0x10);
      bench.drive('HDMARQ', 1);
      // Two words can move, and a spare byte is not enough for a third.
      await startWith(bench, 'multiword', direction, 8, direction === 'write' ? 5 : 59);
      await bench.wait(80);
      // Another master may read on into its buffer.
      if (direction === 'read' && !isOurChip(bench)) return;
      expect(await readCount(bench, 'IDE_Count')).toBe(4);
      expect(bench.pin('XHDMACK')).toBe(interlock ? 0 : 1);
      expect(await bench.cpu.read8('IDE_Status')).toBe(interlock ? 0xd0 : 0x90);

      await joinFifo(bench, 'media', 'ide', direction === 'write' ? 'cpuWrite' : 'cpuRead');
      await (direction === 'write' ? writeFifo(bench, [1, 2, 3], { offset: 1 }) : readFifo(bench, 3));
      await finishIdeTransfer(bench);
      expect(bench.pin('XHDMACK')).toBe(1);
    });
  }
}

for (const [mode, options, burstWords] of [
  ['mwdma0', DELAY_STROBE, 100],
  ['mwdma1', INTERLOCK, 1],
  ['mwdma2', DELAY_STROBE | INTERLOCK, 7],
]) {
  test(`${mode} carries on over a drive's bursts of ${burstWords} words`, async ({ bench }) => {
    const { image } = await bringUpDisk(bench, mode, { burstWords, pauseCycles: 3 });
    await bench.cpu.write8('IDE_Config_1', ACTIVE_IDE | SWAP | options);
    const pins = recordCable(bench);
    const written = await writeDisk(bench, 5, 1);
    expect(sectorsOf(image, 5)).toEqual(written);
    expect(await readDisk(bench, 5, 1)).toEqual(written);
    expect(pins.falls('XHDMACK')).toHaveLength(2 * Math.ceil(256 / burstWords));
    expectTime('T341', pins.rises('XHCS0'), pins.falls('XHDMACK'), 70);
    expect((await takeIdeStatus(bench)) & DETECT_TERM).toBe(0);
  });
}

testWith({ rules: 'off' })(
  'Ultra and DMA keep their values until the transfer is over',
  async ({ bench }) => {
    const rewrite = (mode) =>
      bench.cpu.write8('IDE_Config_0', mode).then(() => bench.cpu.read8('IDE_Config_0'));
    await bringUpCable(bench);
    await startWith(bench, 'multiword', 'read', 4);
    for (const mode of [0, 2, 3]) expect(await rewrite(mode)).toBe(1);
    bench.drive('HDMARQ', 1);
    await finishIdeTransfer(bench);
    expect(await rewrite(3)).toBe(3);
  },
);
