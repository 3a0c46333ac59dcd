import { readFileSync } from 'node:fs';
import { parse } from 'jsonc-parser';
import { packagePath } from '../../trace/package-root.js';

const bundled = () => ({
  ...parse(readFileSync(packagePath('rtl-stubs/rtl.json'), 'utf8')),
  sources: [packagePath('rtl-stubs/sources.f')],
});

/** The bundled RTL, seen only at its pins and its core port. */
export const withoutRegisters = () => ({ ...bundled(), registers: {} });

/** The bundled RTL behind seeded delays, with all its registers mapped. */
export function delayed() {
  const config = bundled();
  const inChip = (place) => {
    if (Array.isArray(place)) return place.map(inChip);
    return typeof place === 'string' ? `chip.${place}` : place && { ...place, array: inChip(place.array) };
  };
  return {
    ...config,
    top: 'delayed',
    sources: [...config.sources, packagePath('ts/judge/fixtures/delayed.sv')],
    registers: Object.fromEntries(
      Object.entries(config.registers).map(([name, place]) => [name, inChip(place)]),
    ),
  };
}
