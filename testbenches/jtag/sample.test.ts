import { bringUp } from 's1r72v05-cosim/firmware';
import { expect } from 'vitest';
import { CD_HIGH, CD_LOW, CELLS, cellsAt, INPUT_CELLS, OUTPUT_CELLS, walkingOne } from './testing/cells.js';
import { ofOurScanChain } from '../testing/latencies.js';

// Walking a level over the CPU's pins makes accesses that no CPU would.
ofOurScanChain({ rules: 'off' })('every input cell samples its own pin', async ({ bench }) => {
  await bench.jtag.reset();
  await bench.jtag.select('SAMPLE_PRELOAD');
  for (const [walked, , walkedWidth] of INPUT_CELLS) {
    for (const zeros of walkingOne(walkedWidth)) {
      const levels = INPUT_CELLS.map(([pin, , width]) => (2 ** width - 1) ^ (pin === walked ? zeros : 0));
      INPUT_CELLS.forEach(([pin], i) => bench.drive(pin, levels[i]));
      const cells = await bench.jtag.scan(CELLS);
      expect(INPUT_CELLS.map(([, first, width]) => cellsAt(cells, first, width))).toEqual(levels);
    }
  }
});

ofOurScanChain()('the cells of CD sample what the board drives', async ({ bench }) => {
  await bench.jtag.reset();
  await bench.jtag.select('SAMPLE_PRELOAD');
  for (const level of walkingOne(16)) {
    bench.drive('CD', level);
    const cells = await bench.jtag.scan(CELLS);
    expect([cellsAt(cells, CD_HIGH, 9), cellsAt(cells, CD_LOW, 9)]).toEqual([level >> 8, level & 0xff]);
  }
});

ofOurScanChain()(
  'SAMPLE sees the outputs of a running chip, and PRELOAD leaves them to it',
  async ({ bench }) => {
    const { jtag, cpu } = bench;
    await jtag.reset();
    expect(await jtag.preload({ XINT: 0, XHRESET: 1 })).toMatchObject({ XINT: 1, VBUSEN_A: 0, XHRESET: 'z' });
    await bringUp(bench);
    await cpu.write8('IDE_Config_1', 0x84);
    await cpu.write8('IDE_Config_0', 0x40);
    expect(await jtag.exchange({ XINT: 0, XHRESET: 1 })).toMatchObject({ XINT: 1, XHCS0: 1, XHRESET: 0 });
    expect([bench.pin('XINT'), bench.pin('XHRESET')]).toEqual([1, 0]);
  },
);

ofOurScanChain()(
  'an output that floats is captured as 0, whatever its data cells hold',
  async ({ bench }) => {
    const { jtag } = bench;
    const outputs = OUTPUT_CELLS.filter(([pin]) => pin !== 'HDD');
    const ones = outputs.reduce(
      (cells, [, first, width]) => cells | (BigInt(2 ** width - 1) << BigInt(first)),
      0n,
    );
    await jtag.reset();
    await jtag.select('SAMPLE_PRELOAD');
    await jtag.scan(CELLS, ones);
    await jtag.select('EXTEST');
    expect(outputs.map(([pin]) => bench.pin(pin))).toEqual(outputs.map(() => 'z'));
    expect((await jtag.scan(CELLS)) & ones).toBe(0n);
  },
);
