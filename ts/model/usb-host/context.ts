import type { Reg } from '../../spec/generated/slots.js';
import type { RuleLog } from '../../spec/rules.js';
import type { UsbClock } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';

/** What every part of the host core is given. */
export interface HostContext {
  readonly port: CorePort;
  readonly clock: UsbClock;
  readonly rules: RuleLog;
}

function lowestBit(mask: number): number {
  return mask & -mask;
}

export function readField(port: CorePort, register: Reg, mask: number): number {
  return (port.read(register) & mask) / lowestBit(mask);
}

export function writeField(port: CorePort, register: Reg, mask: number, value: number): void {
  port.write(register, value * lowestBit(mask), mask);
}
