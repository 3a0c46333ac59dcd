import type { SharedBus } from '../agents/cpu/shared-bus.js';
import { BUS_TIMES, type BusTimes } from '../spec/cpu.js';
import { BUS_TIMES_RULE } from '../spec/rules.js';
import { MissingSignalError } from './missing-signals.js';
import type { Simulation } from './simulation.js';

/** Applies the option `busTimes`. A run without true times lacks them, so that the test is skipped. */
export function applyBusTimes(simulation: Simulation, bus: SharedBus): void {
  const { busTimes } = simulation.settings;
  if (busTimes === undefined) return;
  if (!simulation.trueTimes) {
    const what = 'times in nanoseconds ("timing" in rtl.json, and the target follow)';
    return simulation.skipFor(new MissingSignalError('This run', what));
  }
  const { pins, cvdd } = simulation.trueTimes;
  const times: BusTimes = typeof busTimes === 'string' ? BUS_TIMES[cvdd][busTimes] : busTimes;
  const { setup, strobe, hold, cycle = 0 } = times;
  const { 'shortest-strobe': short, 'shortest-gap': long } = BUS_TIMES[cvdd];
  // The model's rules time the strobe itself.
  for (const [symbol, ns, least] of [
    ['tcas', setup, short.setup],
    ['tcah', hold, long.hold],
    ['tsah', strobe + hold, short.strobe + short.hold],
    ['trcy', Math.max(cycle, setup + strobe + hold), short.cycle],
  ] as const) {
    if (ns < least) simulation.breaches.breach(BUS_TIMES_RULE, symbol, `busTimes gives ${ns} of ${least} ns`);
  }
  bus.useTimes(pins, times);
}
