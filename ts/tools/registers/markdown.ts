import {
  ACCESS_MEANINGS,
  POWER_STATES,
  REGISTER_MAPS,
  type Field,
  type PowerState,
  type Register,
} from '../../spec/registers/index.js';
import { addressText, bitsText, fieldLabel, remarks, resetText, valuesText } from './notation.js';

const STATE_LETTERS: Record<PowerState, string> = {
  Sleep: 'S',
  Snooze: 'Z',
  Active60: 'A',
  ActDevice: 'D',
  ActHost: 'H',
};

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function fieldText(field: Field): string {
  const states = [field.readIn, field.writeIn].map(
    (list) => list.map((state) => STATE_LETTERS[state]).join('') || '-',
  );
  const values = field.values ? ` (${valuesText(field)})` : '';
  return `${bitsText(field)} \`${fieldLabel(field)}\` ${field.access}${field.live ? ' live' : ''} ${states.join('/')}${values}`;
}

function row(register: Register): string[] {
  return [
    addressText(register.address),
    `\`${register.name}\``,
    resetText(register),
    register.fields.map(fieldText).join('<br>'),
    [register.title, ...remarks(register)].join('; '),
    register.section,
  ];
}

/** A reference page: a key, then one table for each map. */
export function toMarkdown(registers: readonly Register[]): string {
  const letters = POWER_STATES.map((state) => `${STATE_LETTERS[state]} ${state}`).join(', ');
  const parts = [
    '# S1R72V05 register reference',
    [
      'Each field shows its bits, its name, its access, and the power states in which it is read / written:',
      `${letters}. Bits without a field read 0. In a reset value, \`x\` is`,
      'undefined or follows a pin (`live`), and `port` marks a data port, which holds no state.',
    ].join('\n'),
    table(['Access', 'Meaning'], Object.entries(ACCESS_MEANINGS)),
  ];
  for (const map of REGISTER_MAPS) {
    const rows = registers.filter((register) => register.map === map).map(row);
    if (rows.length === 0) continue;
    parts.push(`## The ${map} map`, table(['Address', 'Name', 'Reset', 'Fields', 'Purpose', 'Manual'], rows));
  }
  return `${parts.join('\n\n')}\n`;
}
