import { hex } from '../../ts/trace/hex.js';
import type { Signal } from '../../ts/trace/signals.js';
import { REGISTERS } from '../../ts/spec/registers/index.js';
import { CHIP_SIGNALS } from '../../ts/spec/signal-table.js';

function enumeration(comment: string, name: string, members: readonly string[]): string {
  return `/** ${comment} */\nexport enum ${name} {\n${members.map((member) => `  ${member},\n`).join('')}}\n`;
}

function slots(signals: readonly Signal[]): string[] {
  return signals.map(({ name, slot }) => `${name} = ${slot}`);
}

export function slotsModule(): string {
  const { inputs, outputs } = CHIP_SIGNALS;
  const registers = outputs.signals.filter(({ kind }) => kind === 'register');
  const others = outputs.signals.filter(({ kind }) => kind !== 'register');
  const names = REGISTERS.flatMap(({ name, alias }) => (alias ? [name, alias] : [name]));
  return [
    enumeration('The output slot of each register that holds state.', 'Reg', slots(registers)),
    enumeration('The slot of each input.', 'In', slots(inputs.signals)),
    enumeration('The slot of each output that is no register.', 'Out', slots(others)),
    '/** The name or alias of any register, data ports included. */',
    `export type RegisterName =${names.map((name) => `\n  | '${name}'`).join('')};\n`,
  ].join('\n');
}

export function bitsModule(): string {
  return REGISTERS.map(({ name, title, fields }) =>
    enumeration(
      `${title}.`,
      name,
      fields.map((field) => `${field.name} = ${hex(field.mask)}`),
    ),
  ).join('\n');
}
