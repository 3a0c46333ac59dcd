import { InputError } from './errors.js';

/** A number of cycles, or a time such as `'300us'` or `'1.5 ms'`. */
export type Duration = number | `${number}${'' | ' '}${'ns' | 'us' | 'µs' | 'ms' | 's'}`;

const UNITS_A_SECOND: Record<string, number> = { ns: 1e9, us: 1e6, µs: 1e6, μs: 1e6, ms: 1e3, s: 1 };

/** Rounds a time up to whole cycles. */
export function toCycles(duration: Duration, clockHz: number): number {
  if (typeof duration === 'number') {
    if (Number.isSafeInteger(duration) && duration >= 0) return duration;
    throw new InputError(`${duration} is not a number of cycles: it must be whole and not negative.`);
  }
  const match = /^\s*(\d+\.?\d*|\.\d+)\s*([nuµμm]?s)\s*$/.exec(String(duration));
  if (!match) {
    throw new InputError(
      `"${duration}" is not a duration. Give cycles as a number, or a time in ns, us, ms or s.`,
    );
  }
  // The margin keeps 0.1 ms from becoming 6,001 cycles through floating point.
  return Math.max(0, Math.ceil((Number(match[1]) * clockHz) / UNITS_A_SECOND[match[2]] - 1e-6));
}

/** The time at which a cycle starts, in the largest unit that keeps it above 1. */
export function formatTime(cycle: number, clockHz: number): string {
  const seconds = cycle / clockHz;
  const unit = ['s', 'ms', 'µs'].find((name) => seconds * UNITS_A_SECOND[name] >= 1) ?? 'ns';
  return `${Number((seconds * UNITS_A_SECOND[unit]).toFixed(3))} ${unit}`;
}
