import type { Bench } from 's1r72v05-cosim';
import { bringUp } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  CD_HIGH,
  CD_LOW,
  CELLS,
  cellsAt,
  driving,
  OUTPUT_CELLS,
  OUTPUTS,
  walkingOne,
} from './testing/cells.js';
import { ofOurScanChain } from '../testing/latencies.js';

function drivenPins(bench: Bench) {
  return Object.fromEntries(OUTPUTS.map((pin) => [pin, bench.pin(pin)]).filter(([, level]) => level !== 'z'));
}

ofOurScanChain()(
  'under EXTEST every output cell drives its own pin alone, and samples it',
  async ({ bench }) => {
    const { jtag } = bench;
    await jtag.reset();
    await jtag.select('EXTEST');
    for (const [pin, first, width] of OUTPUT_CELLS) {
      for (const level of walkingOne(width)) {
        await jtag.scan(CELLS, driving(first, width, level));
        expect(drivenPins(bench)).toEqual({ [pin]: level });
        expect(cellsAt(await jtag.scan(CELLS), first, width + 1)).toBe((1 << width) | level);
      }
    }
  },
);

ofOurScanChain()('under EXTEST each byte of CD has its own cells and enable', async ({ bench }) => {
  const { jtag } = bench;
  await jtag.reset();
  await jtag.select('EXTEST');
  for (const level of walkingOne(16)) {
    await jtag.scan(CELLS, driving(CD_HIGH, 8, level >> 8) | driving(CD_LOW, 8, level & 0xff));
    expect(drivenPins(bench)).toEqual({ CD: level });
  }
  await jtag.scan(CELLS, driving(CD_LOW, 8, 0xa5));
  const cells = await jtag.scan(CELLS);
  expect([cellsAt(cells, CD_LOW, 9), cellsAt(cells, CD_HIGH + 8, 1)]).toEqual([0x1a5, 0]);
});

ofOurScanChain()('CLAMP holds the preloaded levels while data passes the bypass bit', async ({ bench }) => {
  const { jtag } = bench;
  const levels = { XINT: 0, VBUSEN_A: 1, HDA: 5, HDD: 0xbeef };
  await jtag.reset();
  await jtag.preload(levels);
  await jtag.select('CLAMP');
  expect(drivenPins(bench)).toEqual(levels);
  expect(await jtag.scan(9, 0xff)).toBe(0x1fen);
  expect(drivenPins(bench)).toEqual(levels);
});

test('HIGHZ floats every output while the chip runs on beneath it', async ({ bench }) => {
  const { jtag, cpu } = bench;
  await bringUp(bench);
  await cpu.write8('IDE_Config_1', 0x84);
  await jtag.reset();
  const before = drivenPins(bench);
  expect(before).toMatchObject({ XINT: 1, XHCS0: 1, XHRESET: 1 });
  await jtag.preload({ XINT: 0 });
  await jtag.select('HIGHZ');
  await cpu.write8('IDE_Config_0', 0x40);
  await bench.wait(10);
  expect(drivenPins(bench)).toEqual({});
  await jtag.select('BYPASS');
  expect(drivenPins(bench)).toEqual({ ...before, XHRESET: 0 });
});
