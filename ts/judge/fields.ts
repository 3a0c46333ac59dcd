import { hex } from '../trace/hex.js';
import { REGISTER_IN_SLOT } from '../spec/register-index.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';

const { outputs } = CHIP_SIGNALS;

/** By slot, the masks of the parts that change as one: a register's fields and reserved bits, or a whole pin. */
export const FIELDS: readonly (readonly number[])[] = outputs.bySlot.map((_, slot) => {
  const register = REGISTER_IN_SLOT[slot];
  if (!register) return [outputs.mask(slot)];
  return [...register.fields.map(({ mask }) => mask), register.masks.reserved].filter((mask) => mask !== 0);
});

/** By slot, all its parts together. */
export const ALL_FIELDS = Int32Array.from(FIELDS, (fields) => fields.reduce((all, field) => all | field, 0));

/** The whole fields that these bits are in. */
export function widenToFields(slot: number, bits: number): number {
  const fields = FIELDS[slot];
  let whole = 0;
  for (let i = 0; i < fields.length; i++) if (fields[i] & bits) whole |= fields[i];
  return whole;
}

/** `MainIntStat.FinishedPM`, or `XINT`. */
export function fieldName(slot: number, bits: number): string {
  const { name } = outputs.bySlot[slot];
  const register = REGISTER_IN_SLOT[slot];
  if (!register) return name;
  return `${name}.${register.fields.find(({ mask }) => mask & bits)?.name ?? '(reserved)'}`;
}

/** The value of one field of a slot, for a message. */
export function fieldText(field: number, value: number, unknown = 0, z = 0): string {
  if (z & field) return 'Z';
  if (unknown & field) return 'X';
  const shifted = (value & field) >>> (31 - Math.clz32(field & -field));
  return shifted < 10 ? String(shifted) : hex(shifted);
}
