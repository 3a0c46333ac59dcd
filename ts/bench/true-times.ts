import type { SharedBus } from '../agents/cpu/shared-bus.js';
import { BUS_TIMES } from '../spec/cpu.js';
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
  bus.useTimes(pins, typeof busTimes === 'string' ? BUS_TIMES[cvdd][busTimes] : busTimes);
}
