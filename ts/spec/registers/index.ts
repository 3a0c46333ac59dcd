import { didYouMean, InputError } from '../../trace/errors.js';
import { DEVICE_MAP } from './device-map.js';
import { HOST_MAP } from './host-map.js';
import { checkRegisters } from './schema.js';
import { SHARED_MAP } from './shared-map.js';
import {
  ADDRESS_COUNT,
  FIRST_BANKED_ADDRESS,
  HOST_INDEX_OFFSET,
  type Register,
  type RegisterMap,
} from './types.js';

export * from './types.js';

/** Every register: the shared map, then the device map, then the host map, each by address. */
export const REGISTERS = checkRegisters([...SHARED_MAP, ...DEVICE_MAP, ...HOST_MAP]);

const BY_NAME = new Map<string, Register>();
const BY_INDEX: (Register | undefined)[] = [];
const BY_SWAPPED_INDEX: (Register | undefined)[] = [];
for (const register of REGISTERS) {
  BY_NAME.set(register.name, register);
  if (register.alias) BY_NAME.set(register.alias, register);
  BY_INDEX[register.index] = register;
  BY_SWAPPED_INDEX[register.index - register.address + register.swappedAddress] = register;
}

/** The register with exactly this name or alias. */
export function findRegister(name: string): Register | undefined {
  return BY_NAME.get(name);
}

/** Like `findRegister`, but an unknown name is an `InputError` that suggests the closest one. */
export function getRegister(name: string): Register {
  const register = BY_NAME.get(name);
  if (register) return register;
  throw new InputError(`There is no register "${name}".${didYouMean(name, [...BY_NAME.keys()])}`);
}

/**
 * The register that the CPU finds at a byte address while `map` is selected; undefined where it is reserved.
 * The device and host maps include the shared registers. With `swapped`, the bus swap is on.
 */
export function registerAt(map: RegisterMap, address: number, swapped = false): Register | undefined {
  const isBanked = address >= FIRST_BANKED_ADDRESS;
  if (address >= ADDRESS_COUNT || (isBanked && map === 'shared')) return undefined;
  const index = isBanked && map === 'host' ? address + HOST_INDEX_OFFSET : address;
  return (swapped ? BY_SWAPPED_INDEX : BY_INDEX)[index];
}

/** By index, the reserved addresses that read 0: device 0xF1 (§7.5.12), and host 0xEB to 0xEF (§7.6.12). */
export const RESERVED_AS_ZERO: readonly number[] = [
  0xf1,
  ...[0xeb, 0xec, 0xed, 0xee, 0xef].map((address) => address + HOST_INDEX_OFFSET),
];
