import type { SignalTable } from '../../../trace/signals.js';
import type { Checks } from '../config/checks.js';
import type { Plan } from './addon.js';

/** The pins to watch while the clock is low: the compared bits, and whether a bidirectional pin is driven. */
export function lowHalfPins(
  { inputs, outputs }: SignalTable,
  present: ReadonlySet<string>,
  { compared, waivers }: Checks,
): Plan['lowHalfPins'] {
  return outputs.bySlot.flatMap(({ name, kind = 'pin', slot: first }, slot) => {
    if (kind !== 'pin' || !present.has(name)) return [];
    const waived = waivers.reduce((all, { signal, bits }) => (signal === name ? all | bits : all), 0n);
    const unwaived = ~Number(BigInt.asIntN(32, waived >> BigInt(32 * (slot - first))));
    const mask = outputs.mask(slot);
    return {
      slot,
      name,
      bits: compared.has(name) ? mask & unwaived : 0,
      zBits: inputs.find(name) ? mask : 0,
    };
  });
}
