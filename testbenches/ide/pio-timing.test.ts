// §8.4.4.1 and §8.4.4.2. The symbols are the read's; the write's are 10 higher.
import { finishIdeTransfer } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { access, startWith } from './testing/by-hand.js';
import {
  bringUpCable,
  bringUpDisk,
  DIRECTIONS,
  readDisk,
  sectorsOf,
  STROBE,
  writeDisk,
} from './testing/ide.js';
import { gaps } from './testing/pin-record.js';
import { drivenByAgent, expectTime, recordCable } from './testing/times.js';
import { isOurChip } from '../testing/latencies.js';

// Every value of AP, each with another NP.
const WIDTHS = Array.from({ length: 16 }, (_, ap) => [ap, (7 * ap + 5) % 16]);

function expectFraming(pins, direction, select, from) {
  const [falls, rises] = [pins.falls(STROBE[direction], from), pins.rises(STROBE[direction], from)];
  expectTime('T323', pins.falls(select, from), falls, 80);
  expectTime('T326', rises, pins.rises(select, from), 50);
  if (direction === 'read') return expect(pins.changes('HDD', from)).toEqual([]);
  expectTime('T337', falls, pins.changes('HDD', from), 0, 10);
  expectTime('T338', rises, pins.floats('HDD', from), 33, 45);
}

for (const direction of DIRECTIONS) {
  const strobe = STROBE[direction];

  test(`a PIO ${direction} has pulses of AP + 4 and NP + 4 cycles`, async ({ bench }) => {
    await bringUpCable(bench);
    const pins = recordCable(bench);
    for (const [ap, np] of WIDTHS) {
      await bench.cpu.write8('IDE_Tmod', (ap << 4) | np);
      const from = bench.cycle;
      await startWith(bench, 'pio', direction, 6);
      await finishIdeTransfer(bench);
      const [falls, rises] = [pins.falls(strobe, from), pins.rises(strobe, from)];
      expect(falls).toHaveLength(3);
      expect(gaps(falls, rises), 'T324').toEqual([ap + 4]);
      expect(gaps(rises, falls), 'T325').toEqual([np + 4]);
      expectFraming(pins, direction, 'XHCS0', from);
    }
  });

  test(`a task-file ${direction} is timed by IDE_Tmod at address 0, and by IDE_Rmod elsewhere`, async ({
    bench,
  }) => {
    await bringUpCable(bench);
    await bench.cpu.write8('IDE_Tmod', 0x96);
    const pins = recordCable(bench);
    for (const [address, [ap, np]] of WIDTHS.entries()) {
      const select = address < 8 ? 'XHCS0' : 'XHCS1';
      await bench.cpu.write8('IDE_Rmod', (ap << 4) | np);
      const from = bench.cycle;
      await access(bench, direction, address);
      const [falls, rises] = [pins.falls(strobe, from), pins.rises(strobe, from)];
      expect(gaps(falls, rises), 'T324').toEqual([(address === 0 ? 9 : ap) + 4]);
      // T326 asks only for 50 ns; we hold the chip select for the whole negate time.
      const hold = isOurChip(bench) ? (address === 0 ? 6 : np) + 4 : 3;
      expect(gaps(rises, pins.rises(select, from))[0]).toBeGreaterThanOrEqual(hold);
      expectFraming(pins, direction, select, from);
      const moves = [...pins.falls(select, from), ...pins.rises(select, from)];
      if (isOurChip(bench))
        expect(pins.changes('HDA', from), 'T321, T322').toEqual(address % 8 === 0 ? [] : moves);
    }
  });
}

for (const [mode, iordyCycles] of [
  ['pio0', 21],
  ['pio1', 20],
  ['pio2', 20],
  ['pio3', 7],
  ['pio4', 5],
]) {
  test(`in ${mode} each strobe waits for HIORDY, and ends within 25 ns of it`, async ({ bench }) => {
    const { image } = await bringUpDisk(bench, mode, { iordyCycles });
    const pins = recordCable(bench);
    const from = bench.cycle + 1;
    const written = await writeDisk(bench, 3, 1);
    expect(sectorsOf(image, 3)).toEqual(written);
    expect(await readDisk(bench, 3, 1)).toEqual(written);
    const ends = [...pins.rises('XHIOR'), ...pins.rises('XHIOW')].sort((a, b) => a - b);
    expect(pins.rises('HIORDY', from).length).toBeGreaterThan(512);
    expectTime('T329', drivenByAgent(pins.rises('HIORDY', from)), ends, 0, 25);
  });
}
