import { ACCESS_MEANINGS, type Register } from '../../spec/registers/index.js';
import { addressText, bitsText, fieldLabel, remarks, resetText, statesText, valuesText } from './notation.js';

function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, i) => Math.max(...rows.map((cells) => cells[i].length)));
  return rows.map((cells) =>
    cells
      .map((cell, i) => cell.padEnd(widths[i]))
      .join('  ')
      .trimEnd(),
  );
}

/** One line a register. */
export function toListing(registers: readonly Register[]): string {
  const rows = registers.map((register) => [
    register.map,
    addressText(register.address),
    register.name,
    resetText(register),
    register.title,
  ]);
  return `${columns([['Map', 'Address', 'Name', 'Reset', 'Purpose'], ...rows]).join('\n')}\n`;
}

function detail(register: Register): string {
  const { name, title, map, address, section, fields } = register;
  const rows = fields.map((field) => [
    bitsText(field),
    fieldLabel(field),
    field.live ? `${field.access}, live` : field.access,
    statesText(field.readIn),
    statesText(field.writeIn),
    valuesText(field),
  ]);
  const kinds = [...new Set(fields.map(({ access }) => access))];
  const state = register.port ? 'a data port' : `reset ${resetText(register)}`;
  return [
    `${name}: ${title}`,
    `${addressText(address)} in the ${map} map, ${state} (manual: ${section})`,
    ...remarks(register),
    '',
    ...columns([['Bits', 'Field', 'Access', 'Read in', 'Written in', 'Values'], ...rows]),
    '',
    ...kinds.map((access) => `${access}: ${ACCESS_MEANINGS[access]}`),
    '',
  ].join('\n');
}

/** Each register with all its fields. */
export function toText(registers: readonly Register[]): string {
  return registers.map(detail).join('\n');
}
