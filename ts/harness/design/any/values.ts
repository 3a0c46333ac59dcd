import { InputError } from '../../../trace/errors.js';
import type { DesignPort } from './ports.js';

/** A number up to 32 bits, a bigint above, and for an unpacked array a list, lowest index first. */
export type PortValue = number | bigint | readonly PortValue[];

type Format = Pick<DesignPort, 'width' | 'signed'>;

/** The bits of a value for the port called `name`, which must be wide enough. */
export function toBits(name: string, { width, signed }: Format, value: unknown): bigint {
  if (typeof value !== 'bigint' && typeof value !== 'boolean' && !Number.isSafeInteger(value)) {
    const hint = Number.isInteger(value) ? ' Above 2^53, use a bigint.' : '';
    const given = typeof value === 'string' ? `"${value}"` : Array.isArray(value) ? 'an array' : value;
    throw new InputError(`"${name}" takes a whole number, not ${String(given)}.${hint}`);
  }
  const whole = BigInt(value as number);
  const bits = BigInt.asUintN(width, whole);
  if (whole === bits || (signed && whole === BigInt.asIntN(width, whole))) return bits;
  if (whole < 0n && !signed) throw new InputError(`"${name}" is unsigned, so it cannot take ${whole}.`);
  const needed = whole < 0n ? (~whole << 1n).toString(2).length : whole.toString(2).length;
  const text = needed > 64 ? 'The value' : String(whole);
  throw new InputError(
    `${text} is too wide for "${name}": it needs ${needed} bits, and the port has ${width}.`,
  );
}

export function fromBits({ width, signed }: Format, bits: bigint): number | bigint {
  const value = signed ? BigInt.asIntN(width, bits) : bits;
  return width > 32 ? value : Number(value);
}
