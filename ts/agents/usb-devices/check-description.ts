import { checkRange } from '../../trace/check-input.js';
import { InputError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import { type DeviceDescription, FULL_SPEED_SIZES } from '../../formats/usb/descriptors.js';
import { ENDPOINT_IN } from '../../formats/usb/index.js';
import { checkSpeed } from './device.js';

/** Refuses a device that USB does not allow, which would only show as a transfer that fails. */
export function checkDescription({ speed, maxPacketSize0 = 64, endpoints = [] }: DeviceDescription): void {
  checkSpeed(speed);
  if (!FULL_SPEED_SIZES.includes(maxPacketSize0)) {
    throw new InputError(`maxPacketSize0 is 8, 16, 32 or 64, not ${maxPacketSize0}.`);
  }
  const seen = new Set<number>();
  for (const { address, type, maxPacketSize = 1, interval = 0 } of endpoints) {
    const number = address >= ENDPOINT_IN ? address - ENDPOINT_IN : address;
    checkRange("An endpoint's address, less 0x80 for IN,", number, 1, 15);
    const name = `Endpoint ${hex(address)}`;
    if (seen.has(address)) throw new InputError(`${name} is described twice.`);
    seen.add(address);
    if (type !== 'bulk' && type !== 'interrupt') {
      throw new InputError(`${name} must be of type 'bulk' or 'interrupt', not ${String(type)}.`);
    }
    if (type === 'bulk' && speed === 'low') throw new InputError(`${name} cannot be bulk at low speed.`);
    checkRange(`${name}'s maxPacketSize`, maxPacketSize, 1, 512);
    checkRange(`${name}'s interval`, interval, 0, 255);
  }
}
