import type { Bench } from 's1r72v05-cosim';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { ofOurScanChain } from '../testing/latencies.js';

const IDCODE = 0x1000f17dn;

async function holdXintLow(bench: Bench) {
  await bench.jtag.reset();
  await bench.jtag.preload({ XINT: 0 });
  await bench.jtag.select('CLAMP');
  expect(bench.pin('XINT')).toBe(0);
}

for (const [pin, level] of [
  ['TRST', 0],
  ['TEST', 1],
] as const) {
  ofOurScanChain()(
    `${pin} at ${level} hands the pins back, holds the port, and empties the latch`,
    async ({ bench }) => {
      const { jtag } = bench;
      await holdXintLow(bench);
      bench.drive(pin, level);
      await bench.wait(4);
      expect(bench.pin('XINT')).toBe(1);
      for (const tms of [0, 1, 0, 0, 0]) expect(await jtag.clock(tms)).toBe('z');
      bench.drive(pin, 1 - level);
      await bench.wait(4);
      await jtag.clock(0);
      expect(await jtag.scan(32)).toBe(IDCODE);
      await jtag.select('CLAMP');
      expect(bench.pin('XINT')).toBe('z');
    },
  );

  test(`${pin} at ${level} floats TDO in the middle of a shift`, async ({ bench }) => {
    await bench.jtag.reset();
    for (const tms of [1, 0, 0, 0]) await bench.jtag.clock(tms);
    expect(bench.pin('TDO')).not.toBe('z');
    bench.drive(pin, level);
    await bench.wait(4);
    expect(bench.pin('TDO')).toBe('z');
  });
}

ofOurScanChain()('five clocks with TMS high hand the pins back, even from a shift', async ({ bench }) => {
  await holdXintLow(bench);
  for (const tms of [1, 0, 0, 1, 1, 1, 1, 1]) await bench.jtag.clock(tms);
  expect(bench.pin('XINT')).toBe(1);
  await bench.jtag.clock(0);
  expect(await bench.jtag.scan(32)).toBe(IDCODE);
});

ofOurScanChain()('XRESET and AllReset leave the port alone', async ({ bench }) => {
  await holdXintLow(bench);
  await bench.reset();
  await bench.cpu.write8('ChipReset', 0x01);
  await bench.wait(10);
  expect(bench.pin('XINT')).toBe(0);
});

test('a scan broken off under SAMPLE may leave floating levels in the latch', async ({ bench }) => {
  await bench.jtag.reset();
  await bench.jtag.select('SAMPLE_PRELOAD');
  await bench.jtag.scan(1);
  expect(bench.breaches).toEqual([]);
});

testWith({ rules: 'warn', targets: ['lockstep', 'model'] })(
  'a floating TMS is a breach',
  async ({ bench }) => {
    await bench.jtag.reset();
    bench.release('TMS');
    await bench.wait(4);
    expect(bench.breaches).toEqual([]);
    bench.drive('TCK', 1);
    await bench.wait(4);
    expect(bench.breaches).toMatchObject([{ rule: 'jtag-floating-input', subject: 'TMS' }]);
  },
);
