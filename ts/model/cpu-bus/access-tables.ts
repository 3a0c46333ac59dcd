import { DeviceIntStat, H_CHbConfig_1 } from '../../spec/generated/bits.js';
import { SLOT_OF_INDEX } from '../../spec/register-index.js';
import {
  getRegister,
  INDEX_COUNT,
  POWER_STATES,
  type Register,
  REGISTERS,
} from '../../spec/registers/index.js';

// The register description as flat tables by register index, for the path that every access takes.

export const REGISTER_AT: readonly (Register | undefined)[] = Array.from(
  { length: INDEX_COUNT },
  (_, index) => REGISTERS.find((register) => register.index === index),
);

function table(entry: (register: Register) => number, whereReserved = 0): Int16Array {
  return Int16Array.from(REGISTER_AT, (register) => (register ? entry(register) : whereReserved));
}

export const RESERVED = table(({ masks }) => masks.reserved, 0xff);
// The drivers that shipped give CHa a TranType like any other channel, and the chip ignores it.
RESERVED[getRegister('H_CHaConfig_1').index] &= ~H_CHbConfig_1.TranType;
export const STORED = table(({ masks }) => masks.rw | masks.w | masks.go);
export const CLEARED_BY_1 = table(({ masks }) => masks.w1c);
export const COMMANDS = table(({ masks, port }) => masks.w1c | masks.pulse | (port ? masks.w : 0));
export const UNDEFINED_ON_READ = table(({ masks, port }) => (port ? 0xff : masks.w));

/** The slot of the top register of the count that a register is part of, and the count's length. */
export const LATCH_TOP = table(
  ({ latchGroup }) => (latchGroup ? SLOT_OF_INDEX[getRegister(latchGroup[0]).index] : -1),
  -1,
);
export const LATCH_LENGTH = table(({ latchGroup }) => latchGroup?.length ?? 0);

/** By word, the index halved: 1 where the bus swap leaves the lanes alone (Appendix B). */
export const KEEPS_LANES = new Uint8Array(INDEX_COUNT / 2);
for (const { index, address, swappedAddress } of REGISTERS) {
  if (swappedAddress !== address) KEEPS_LANES[index >> 1] = 1;
}

/** One table for each power state in order, then one for ActDevice in 1-port mode. */
function byPowerState(access: 'readIn' | 'writeIn'): Int16Array[] {
  return [
    ...POWER_STATES.map((state) => table(({ masks }) => masks[access][state])),
    table(({ masks, map }) => masks[access][map === 'host' ? 'ActHost' : 'ActDevice']),
  ];
}

export const READABLE = byPowerState('readIn');
/** In host mode, RcvEP0SETUP is hidden too (§7.4.2). */
export const READABLE_AS_HOST = READABLE.map((row) => {
  const { index } = getRegister('DeviceIntStat');
  return row.map((bits, at) => (at === index ? bits & ~DeviceIntStat.RcvEP0SETUP : bits));
});
export const WRITABLE = byPowerState('writeIn');
export const ONE_PORT_ROW = POWER_STATES.length;
