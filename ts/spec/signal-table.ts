import { SignalSet, type SignalSpec, type SignalTable } from '../trace/signals.js';
import { CORE_PORT_INPUTS, CORE_PORT_OUTPUTS } from './core-port.js';
import { CLOCK_HZ, PINS, TERMINATIONS, type PinSpec } from './pins.js';
import { REGISTERS, type Register } from './registers/index.js';

function pinsExcept(direction: PinSpec['direction']): PinSpec[] {
  return PINS.filter((pin) => pin.direction !== direction);
}

function registerSignal({ name, map, address, fields, uncertain }: Register): SignalSpec {
  return {
    name,
    width: 8,
    kind: 'register',
    group: map,
    address,
    fields: fields.map((field) => ({ name: field.name, msb: field.msb, lsb: field.lsb })),
    uncertain,
  };
}

/** All that the bus interface takes and shows. The registers come first, so their slots count from 0. */
export const CHIP_SIGNALS: SignalTable = {
  inputs: new SignalSet([...pinsExcept('output'), ...CORE_PORT_INPUTS]),
  outputs: new SignalSet([
    ...REGISTERS.filter((register) => !register.port).map(registerSignal),
    ...pinsExcept('input'),
    ...TERMINATIONS.map(({ name }): SignalSpec => ({ name, width: 1, kind: 'port' })),
    ...CORE_PORT_OUTPUTS,
  ]),
  clockHz: CLOCK_HZ,
  // §8.4.2.
  crystal: { pin: 'XI', register: 'ClkSelect', bit: 1, hz: [12e6, 24e6], atPowerOn: 24e6 },
  hasRegisteredPins: true,
};
