import { didYouMean, InputError } from '../../trace/errors.js';
import { BOUNDARY, DRIVABLE_GROUPS, type ScannedPinName } from '../../spec/jtag.js';

/** The level of each scanned pin; `'z'` for an output that the chip does not drive. */
export type SampledPins = Record<ScannedPinName, number | 'z'>;

/** Levels for the boundary register to drive. A pin that is left out, or `'z'`, floats. */
export type DrivenPins = Partial<SampledPins>;

export function cellsToPins(cells: bigint): SampledPins {
  const pins: DrivenPins = {};
  for (const { pin, direction, lsb, width, firstCell } of BOUNDARY.groups) {
    const bits = Number(BigInt.asUintN(width + 1, cells >> BigInt(firstCell)));
    const floats = direction === 'output' && bits >> width === 0;
    pins[pin] = floats ? 'z' : Number(pins[pin] ?? 0) | ((bits & ~(1 << width)) << lsb);
  }
  return pins as SampledPins;
}

export function pinsToCells(pins: DrivenPins): bigint {
  let cells = 0n;
  for (const [name, level] of Object.entries(pins)) {
    const groups = DRIVABLE_GROUPS.filter(({ pin }) => pin === name);
    if (groups.length === 0) {
      const known = DRIVABLE_GROUPS.map(({ pin }) => pin);
      throw new InputError(`The boundary register drives no pin "${name}".${didYouMean(name, known)}`);
    }
    if (level === 'z' || level === undefined) continue;
    const limit = 2 ** groups.reduce((sum, { width }) => sum + width, 0);
    if (!Number.isInteger(level) || level < 0 || level >= limit) {
      throw new InputError(`${name} takes 0 to ${limit - 1} or 'z', not ${level}.`);
    }
    for (const { lsb, width, firstCell } of groups) {
      const enable = 1 << width;
      cells |= BigInt(enable | ((level >> lsb) & (enable - 1))) << BigInt(firstCell);
    }
  }
  return cells;
}
