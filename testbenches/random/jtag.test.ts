import { randomTest } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { CD_HIGH, CD_LOW, CELLS, INPUT_CELLS, OUTPUT_CELLS } from '../jtag/testing/cells.js';
import { drawOperations, perform, times } from './testing/operations.js';
import { cellsOf, HIGHZ, Tap, tapWalks, valueOf } from './testing/tap.js';

const FREE_INPUTS = {
  CA: 0xff,
  XBEL: 1,
  XDACK0: 1,
  XDACK1: 1,
  VBUSFLG_A: 1,
  HDMARQ: 1,
  XHDASP: 1,
  XHPDIAG: 1,
};
/** What a sleeping chip drives by itself. */
const OWN_LEVELS = { XINT: 1, XDREQ0: 1, XDREQ1: 1, VBUSEN_A: 0 };

/** The level that the scoreboard expects on an output. */
function levelOf(tap, [pin, first, width]) {
  if (!tap.drivesFromLatch) return tap.instruction === HIGHZ ? 'z' : (OWN_LEVELS[pin] ?? 'z');
  const cells = tap.latch.slice(first, first + width);
  if (tap.latch[first + width] === 0) return 'z';
  return cells.includes(null) ? null : valueOf(cells);
}

/** Floating pins are unknown. */
function capture(bench, tap) {
  const cells = times(CELLS, () => null);
  for (const [pin, first, width] of INPUT_CELLS.filter(([name]) => name !== 'HDD')) {
    if (bench.pin(pin) !== 'z') cells.splice(first, width, ...cellsOf(bench.pin(pin), width));
  }
  for (const output of [...OUTPUT_CELLS, ['CD', CD_LOW, 8], ['CD', CD_HIGH, 8]]) {
    const [pin, first, width] = output;
    const level = levelOf(tap, output);
    cells[first + width] = Number(level !== 'z');
    const isOpen = level === null || (level === 'z' && (pin === 'CD' || pin === 'HDD'));
    if (!isOpen) cells.splice(first, width, ...cellsOf(level === 'z' ? 0 : level, width));
  }
  return cells;
}

randomTest('TDO and the pins follow any walk through the states', {
  // The scoreboard knows our boundary register, which the manual does not lay out.
  options: { targets: ['lockstep', 'model', 'rtl'] },

  generate(random) {
    const { select, scan, roam } = tapWalks(random);
    const drive = ([pin, most]) => ['drive', pin, random.between(0, most)];
    return drawOperations(random, 40, [
      [6, () => ['walk', ...select()]],
      [8, () => ['walk', ...scan()]],
      [3, () => ['walk', ...roam()]],
      [4, () => drive(random.pick(Object.entries(FREE_INPUTS)))],
      [1, () => ['reset']],
    ]);
  },

  async run(bench, operations) {
    const tap = new Tap(() => capture(bench, tap));
    const reset = async () => {
      await bench.jtag.reset();
      tap.reset();
      tap.rise(0, 0);
    };
    const walk = async (tmsDigits, tdiDigits) => {
      for (const [at, digit] of [...tmsDigits].entries()) {
        const [tms, tdi, expected] = [Number(digit), Number(tdiDigits[at] ?? 0), tap.tdo];
        tap.rise(tms, tdi);
        tap.fall();
        // That would be a breach of the rules.
        if (tap.hasUnknownEnable) return reset();
        const tdo = await bench.jtag.clock(tms, tdi);
        if (expected !== null && tdo !== expected) expect.fail(`TDO is ${tdo} at clock ${at} of the walk`);
      }
      const known = OUTPUT_CELLS.filter((output) => levelOf(tap, output) !== null);
      expect(known.map(([pin]) => [pin, bench.pin(pin)])).toEqual(
        known.map((one) => [one[0], levelOf(tap, one)]),
      );
    };
    await reset();
    await perform(bench, { walk, reset, drive: (pin, level) => bench.drive(pin, level) }, operations);
  },
});
