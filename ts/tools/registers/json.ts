import type { Register } from '../../spec/registers/index.js';

const VERSION = 1;

/** The keys are picked one by one, since other tools rely on them and `Register` is free to change. */
function entry(register: Register): object {
  const { name, alias, title, section, map, address, swappedAddress } = register;
  const { reset, unknown, uncertain, port, enable, latchGroup } = register;
  const fields = register.fields.map((field) => {
    const { msb, lsb, access, readIn, writeIn, live = false, source, valueLsb, values } = field;
    return { name: field.name, msb, lsb, access, readIn, writeIn, live, source, valueLsb, values };
  });
  const place = { name, alias, title, section, map, address, swappedAddress };
  return { ...place, reset, unknown, uncertain, port, enable, latchGroup, fields };
}

export function toJson(registers: readonly Register[]): string {
  return `${JSON.stringify({ version: VERSION, registers: registers.map(entry) }, null, 2)}\n`;
}
