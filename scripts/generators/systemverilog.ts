import { hex } from '../../ts/trace/hex.js';
import {
  FIRST_BANKED_ADDRESS,
  getRegister,
  HOST_INDEX_OFFSET,
  INDEX_COUNT,
  POWER_STATE_CODES,
  POWER_STATES,
  REGISTERS,
  type Register,
} from '../../ts/spec/registers/index.js';

const LABELS_PER_LINE = 4;
const BYTES_PER_ROW = 32;
/** A word is an index, halved. */
const WORD = 'input logic [8:0] word';

function literal(width: number, value: number): string {
  return `${width}'h${hex(value, width).slice(2)}`;
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

function caseItem(labels: readonly string[], statement: string): string[] {
  const lines: string[] = [];
  for (let i = 0; i < labels.length; i += LABELS_PER_LINE) {
    const isLast = i + LABELS_PER_LINE >= labels.length;
    lines.push(labels.slice(i, i + LABELS_PER_LINE).join(', ') + (isLast ? `: ${statement}` : ','));
  }
  return lines;
}

function caseStatement(subject: string, items: readonly string[], target: string, width: number): string[] {
  return [
    `case (${subject})`,
    ...indent([...items, `default: ${target} = ${literal(width, 0)};`]),
    'endcase',
  ];
}

/** One case item for each value but 0, which is the default. */
function lookup(target: string, width: number, valueOf: (register: Register) => number): string[] {
  const values = [...new Set(REGISTERS.map(valueOf))].filter((value) => value !== 0).sort((a, b) => a - b);
  const items = values.flatMap((value) => {
    const labels = REGISTERS.filter((register) => valueOf(register) === value).map(({ name }) => `A_${name}`);
    return caseItem(labels, `${target} = ${literal(width, value)};`);
  });
  return caseStatement('index', items, target, width);
}

function svFunction(comment: string, name: string, width: number, inputs: string, body: string[]): string[] {
  const type = width === 1 ? 'logic' : `logic [${width - 1}:0]`;
  const header = `function automatic ${type} ${name}(${inputs});`;
  return [`// ${comment}`, header, ...indent(body), 'endfunction', ''];
}

function byIndex(
  comment: string,
  name: string,
  width: number,
  valueOf: (register: Register) => number,
): string[] {
  return svFunction(comment, name, width, 'input logic [9:0] index', lookup(name, width, valueOf));
}

/**
 * A constant with a byte for each index, the first on the left. Verilator would turn a `case` this dense
 * into a tree of thousands of branches at every call.
 */
function byteTable(name: string, valueOf: (register: Register) => number): string[] {
  const bytes = Array.from({ length: INDEX_COUNT }, () => '00');
  for (const register of REGISTERS) bytes[register.index] = hex(valueOf(register), 8).slice(2);
  const rows: string[] = [];
  for (let first = 0; first < INDEX_COUNT; first += BYTES_PER_ROW) {
    const row = bytes.slice(first, first + BYTES_PER_ROW);
    const comma = first + BYTES_PER_ROW < INDEX_COUNT ? ',' : ' ';
    rows.push(`${8 * row.length}'h${row.join('_')}${comma} // ${hex(first, 12)}`);
  }
  return [`localparam logic [8*REGISTER_COUNT-1:0] ${name} = {`, ...indent(rows), '};'];
}

function tableEntry(table: string): string {
  return `${table}[8*REGISTER_COUNT-1-16*32'(word)-:16]`;
}

function maskByWord(comment: string, name: string, valueOf: (register: Register) => number): string[] {
  const table = `${name.toUpperCase()}S`;
  return [
    ...byteTable(table, valueOf),
    '',
    ...svFunction(comment, name, 16, WORD, [`${name} = ${tableEntry(table)};`]),
  ];
}

function maskByPowerState(comment: string, name: string, masks: 'readIn' | 'writeIn'): string[] {
  const tableOf = (state: string): string => `${name.toUpperCase()}S_${state}`;
  const items = POWER_STATES.map((state) => `PM_${state}: ${name} = ${tableEntry(tableOf(state))};`);
  return [
    ...POWER_STATES.flatMap((state) => byteTable(tableOf(state), (register) => register.masks[masks][state])),
    '',
    ...svFunction(
      comment,
      name,
      16,
      `${WORD}, input logic [3:0] state`,
      caseStatement('state', items, name, 16),
    ),
  ];
}

function keepsLanes(): string[] {
  const name = 'word_keeps_lanes';
  const moved = REGISTERS.filter(({ address, swappedAddress }) => address !== swappedAddress);
  const oddBytes = moved.filter(({ index }) => index & 1).map((register) => `A_${register.name}`);
  const body = caseStatement("{word, 1'b1}", caseItem(oddBytes, `${name} = 1'h1;`), name, 1);
  return svFunction('Whether the even byte stays on CD[15:8] under the bus swap.', name, 1, WORD, body);
}

function constants({ name, index, fields }: Register): string[] {
  return [
    `localparam logic [9:0] A_${name} = ${literal(10, index)};`,
    ...fields.map((field) => `localparam int B_${name}_${field.name} = ${field.lsb};`),
  ];
}

export function svPackage(): string {
  const body = [
    '/* verilator lint_off UNUSEDPARAM */',
    `localparam int REGISTER_COUNT = ${INDEX_COUNT};`,
    `localparam logic [9:0] HOST_OFFSET = ${literal(10, HOST_INDEX_OFFSET)};`,
    `localparam logic [9:0] FIRST_BANKED = ${literal(10, FIRST_BANKED_ADDRESS)};`,
    `localparam logic [9:0] FIRST_HOST_INDEX = ${literal(10, FIRST_BANKED_ADDRESS + HOST_INDEX_OFFSET)};`,
    ...POWER_STATES.map(
      (state) => `localparam logic [3:0] PM_${state} = ${literal(4, POWER_STATE_CODES[state])};`,
    ),
    '',
    '// A_: index in the register array, which is the address, plus HOST_OFFSET in the host map.',
    "// B_: the number of a field's lowest bit.",
    ...REGISTERS.flatMap(constants),
    '/* verilator lint_on UNUSEDPARAM */',
    '',
    ...byIndex('The value after reset, with undefined bits as 0.', 'reg_reset', 8, ({ reset }) => reset),
    '// A word is an index, halved. Its even byte is in bits 15:8 of a mask.',
    '',
    ...maskByWord('Bits that store what is written.', 'word_stored_mask', ({ masks, port }) =>
      port ? 0 : masks.rw | masks.w | masks.go,
    ),
    ...maskByWord('Status bits that a written 1 clears.', 'word_w1c_mask', ({ masks }) => masks.w1c),
    ...maskByPowerState('Bits that a read shows in a power state.', 'word_readable_mask', 'readIn'),
    ...maskByPowerState('Bits on which a write acts in a power state.', 'word_writable_mask', 'writeIn'),
    ...byIndex(
      'For any byte of a latched count, the index of its top byte; else 0.',
      'reg_latch_top',
      10,
      ({ latchGroup }) => (latchGroup ? getRegister(latchGroup[0]).index : 0),
    ),
    ...keepsLanes(),
  ];
  return ['package s1r72v05_pkg;', ...indent(body), 'endpackage', ''].join('\n');
}
