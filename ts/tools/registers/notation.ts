import { hex } from '../../trace/hex.js';
import { POWER_STATES, type Field, type PowerState, type Register } from '../../spec/registers/index.js';

export function addressText(address: number): string {
  return hex(address, 12);
}

/** `7` or `5:4`. */
export function bitsText({ msb, lsb }: Field): string {
  return msb === lsb ? `${msb}` : `${msb}:${lsb}`;
}

/** The field's name, with its bit range when it is a slice of a larger number: `DMA_Count[31:24]`. */
export function fieldLabel({ name, msb, lsb, valueLsb }: Field): string {
  return valueLsb === undefined ? name : `${name}[${valueLsb + msb - lsb}:${valueLsb}]`;
}

/** Hexadecimal, or binary with `x` for each bit that is unknown or follows a pin. */
export function resetText({ reset, unknown, masks, port }: Register): string {
  if (port) return 'port';
  const open = unknown | masks.live;
  if (open === 0) return hex(reset);
  const digits = [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => ((open >> bit) & 1 ? 'x' : (reset >> bit) & 1));
  return `0b${digits.join('')}`;
}

export function statesText(states: readonly PowerState[]): string {
  if (states.length === 0) return '-';
  return states.length === POWER_STATES.length ? 'always' : states.join(', ');
}

export function valuesText({ values = {} }: Field): string {
  return Object.entries(values)
    .map(([label, value]) => `${value} ${label}`)
    .join(', ');
}

/** What the columns of a listing leave out. */
export function remarks(register: Register): string[] {
  const { alias, address, swappedAddress, enable, latchGroup, uncertain, name } = register;
  return [
    alias && `also named ${alias}`,
    swappedAddress !== address && `at ${addressText(swappedAddress)} with the bus swap on`,
    enable && `enabled by ${enable}`,
    latchGroup &&
      (latchGroup[0] === name
        ? `a read latches ${latchGroup.slice(1).join(', ')}`
        : `latched by a read of ${latchGroup[0]}`),
    uncertain !== 0 && `bits ${hex(uncertain)} are uncertain`,
  ].filter((remark) => typeof remark === 'string');
}
