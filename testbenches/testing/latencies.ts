import { testWith } from 's1r72v05-cosim/vitest';

/** Whether the chip has our latencies, and our readings where the manual is silent. Other RTL need not. */
export const isOurChip = (bench) => bench.target === 'lockstep' || bench.target === 'model';

/** A test of such a reading, or of what follows a breach of the rules. */
export const ofOurChip = (options = {}) => testWith({ ...options, targets: ['lockstep', 'model'] });

/** A test that knows our boundary register, which the manual does not lay out. */
export const ofOurScanChain = (options = {}) =>
  testWith({ ...options, targets: ['lockstep', 'model', 'rtl'] });

/** The cycles by which other RTL may be later than ours. */
export const lateness = (bench) => (isOurChip(bench) ? 0 : 12);

/** Waits until an event has reached the registers and the pins, at the longest latencies that `follow` allows. */
export const settle = (bench, cycles = 8) => bench.wait(cycles + lateness(bench));
