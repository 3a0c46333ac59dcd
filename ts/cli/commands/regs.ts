import type { Command } from 'commander';
import { didYouMean, InputError } from '../../trace/errors.js';
import { toCHeader } from '../../tools/registers/c-header.js';
import { toJson } from '../../tools/registers/json.js';
import { toMarkdown } from '../../tools/registers/markdown.js';
import { addressText } from '../../tools/registers/notation.js';
import { toSystemRdl } from '../../tools/registers/systemrdl.js';
import { toListing, toText } from '../../tools/registers/text.js';
import { ADDRESS_COUNT, getRegister, REGISTERS, type Register } from '../../spec/registers/index.js';

const FORMATS = new Map([
  ['text', toText],
  ['json', toJson],
  ['c', toCHeader],
  ['systemrdl', toSystemRdl],
  ['markdown', toMarkdown],
]);
const FORMAT_NAMES = [...FORMATS.keys()];

interface RegsOptions {
  readonly format?: string;
  readonly json?: boolean;
}

/** `0x22`, `22h` as the manual writes it, or decimal. */
function parseAddress(text: string): number | undefined {
  if (/^(0x[\da-f]+|\d+)$/.test(text)) return Number(text);
  return /^[\da-f]+h$/.test(text) ? parseInt(text, 16) : undefined;
}

function registersAt(address: number, text: string): Register[] {
  if (address >= ADDRESS_COUNT) {
    throw new InputError(`Address ${text} is past the last one, ${addressText(ADDRESS_COUNT - 1)}.`);
  }
  const found = REGISTERS.filter((register) => register.address === address);
  if (found.length === 0) throw new InputError(`Address ${addressText(address)} is reserved in every map.`);
  return found;
}

/** Several registers for an address that two maps use, or for the name of a count without its suffix. */
function select(query: string): Register[] {
  const lower = query.toLowerCase();
  const address = parseAddress(lower);
  if (address !== undefined) return registersAt(address, query);
  const found = REGISTERS.filter(({ name, alias }) =>
    [name, alias, name.replace(/_(M|[HL]{1,2}|\d|[01][\dA-F])$/, '')].some(
      (form) => form?.toLowerCase() === lower,
    ),
  );
  return found.length > 0 ? found : [getRegister(query)];
}

function render(query: string | undefined, { json, format = json ? 'json' : 'text' }: RegsOptions): string {
  const write = FORMATS.get(format);
  if (!write) {
    const hint = didYouMean(format, FORMAT_NAMES);
    throw new InputError(
      `There is no format "${format}"; the formats are ${FORMAT_NAMES.join(', ')}.${hint}`,
    );
  }
  if (json && format !== 'json') throw new InputError(`--json contradicts --format ${format}.`);
  if (query !== undefined) return write(select(query));
  return format === 'text' ? toListing(REGISTERS) : write(REGISTERS);
}

export function addRegsCommand(program: Command): void {
  program
    .command('regs')
    .description('show a register, or export the register map')
    .argument('[name]', 'a name in any case, or an address such as 0x22; all registers if left out')
    .option('--format <format>', `${FORMAT_NAMES.join(', ')} (default: text)`)
    .option('--json', 'the same as --format json')
    .action((name: string | undefined, options: RegsOptions) => {
      process.stdout.write(render(name, options));
    });
}
