import { ChipConfig } from '../../../spec/generated/bits.js';
import { Out } from '../../../spec/generated/slots.js';
import { SLOT_OF_INDEX } from '../../../spec/register-index.js';
import { getRegister } from '../../../spec/registers/index.js';
import type { CoverGroup } from './group.js';

const EVENTS = ['raised', 'on XINT', 'masked', 'cleared'] as const;

interface StatusBit {
  readonly status: number;
  readonly enable: number;
  readonly mask: number;
  /** The summary bits between it and XINT. */
  readonly above: readonly StatusBit[];
  readonly points: Readonly<Record<(typeof EVENTS)[number], string>>;
}

function bitsFrom(name: string, above: readonly StatusBit[]): StatusBit[] {
  const register = getRegister(name);
  const status = SLOT_OF_INDEX[register.index];
  const enable = SLOT_OF_INDEX[getRegister(register.enable!).index];
  return register.fields.flatMap(({ name: field, mask, source }) => {
    const points = Object.fromEntries(EVENTS.map((event) => [event, `${name}.${field} ${event}`]));
    const bit = { status, enable, mask, above, points } as StatusBit;
    return [bit, ...(source ? bitsFrom(source, [bit, ...above]) : [])];
  });
}

const BITS = bitsFrom('MainIntStat', []);
const GATES = [Out.XINT, ...new Set(BITS.flatMap(({ status, enable }) => [status, enable]))];

/** A pending bit is masked where its own enable is all that keeps XINT idle. */
export const INTERRUPTS: CoverGroup = {
  name: 'Interrupts',
  points: BITS.flatMap(({ points }) => Object.values(points)),
  watch(chip, hit) {
    const { outputs, registers, mode } = chip;
    for (const { status, mask, points } of BITS) {
      chip.onChange(status, (now, before, known) => {
        if ((now ^ before) & known & mask) hit(now & mask ? points.raised : points.cleared);
      });
    }
    const isEnabled = ({ enable, mask }: StatusBit): boolean => (registers.get(enable) & mask) !== 0;
    outputs.on(GATES, () => {
      const level = outputs.value[Out.XINT] | outputs.z[Out.XINT];
      const isAsserted = level === (mode.config & ChipConfig.IntLevel ? 1 : 0);
      for (const bit of BITS) {
        if ((registers.get(bit.status) & bit.mask) === 0 || !bit.above.every(isEnabled)) continue;
        if (isEnabled(bit) === isAsserted) hit(isAsserted ? bit.points['on XINT'] : bit.points.masked);
      }
    });
  },
};
