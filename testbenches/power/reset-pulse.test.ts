import { bringUp } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { settle } from '../testing/latencies.js';

const RESETS = {
  // The first whole number of cycles above the 40 ns of §8.4.1.
  '50 ns of XRESET': async (bench) => {
    bench.drive('XRESET', 0);
    await bench.wait(3);
    bench.drive('XRESET', 1);
  },
  AllReset: (bench) => bench.cpu.write8('ChipReset', 0x01),
};

describe.for(Object.keys(RESETS))('%s', (kind) => {
  test.for(['sleep', 'snooze', 'active60', 'actDevice', 'actHost'])(
    'resets a chip in %s',
    async (state, { bench }) => {
      await bringUp(bench, state);
      await bench.cpu.write16('WakeupTim_H', 0x1234);
      await settle(bench);
      await RESETS[kind](bench);
      await settle(bench);
      expect(await bench.cpu.read8('PM_Control_1')).toBe(0);
      expect(await bench.cpu.read16('WakeupTim_H')).toBe(0);
    },
  );
});
