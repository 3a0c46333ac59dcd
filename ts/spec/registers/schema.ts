import { z } from 'zod';
import { hex } from '../../trace/hex.js';
import {
  ACCESS_KINDS,
  ADDRESS_COUNT,
  FIRST_BANKED_ADDRESS,
  POWER_STATES,
  REGISTER_MAPS,
  type Register,
} from './types.js';

const identifier = z.string().regex(/^[A-Za-z]\w*$/, 'must be an identifier');
const bitNumber = z.int().min(0).max(7);
const byte = z.int().min(0).max(0xff);
const address = z.int().min(0).lt(ADDRESS_COUNT);
const powerStates = z.array(z.enum(POWER_STATES));

const fieldSchema = z.object({
  name: identifier,
  msb: bitNumber,
  lsb: bitNumber,
  access: z.enum(ACCESS_KINDS),
  readIn: powerStates,
  writeIn: powerStates,
  values: z.record(identifier, byte).optional(),
});

const registersSchema = z.array(
  z.object({
    name: identifier,
    alias: identifier.optional(),
    title: z.string().min(1),
    section: z.string().regex(/^(7\.[4-6]\.[1-9]\d*|Appendix [DE])$/, 'must be a section of the manual'),
    map: z.enum(REGISTER_MAPS),
    address,
    swappedAddress: address,
    reset: byte,
    unknown: byte,
    uncertain: byte,
    fields: z.array(fieldSchema).min(1),
  }),
);

function* ownFaults(register: Register): Generator<string> {
  let taken = 0;
  for (const { name, msb, lsb, mask, values = {} } of register.fields) {
    if (msb < lsb) yield `${name} has its msb below its lsb`;
    if (taken & mask) yield `${name} overlaps another field`;
    taken |= mask;
    for (const [label, value] of Object.entries(values)) {
      if (value > mask >> lsb) yield `the value ${label} does not fit in ${name}`;
    }
  }
  if (new Set(register.fields.map(({ name }) => name)).size < register.fields.length) {
    yield 'two fields share a name';
  }
  if (register.reset & (~taken | register.masks.pulse)) yield 'the reset value sets a bit that holds nothing';
  if (register.reset & register.unknown) yield 'the reset value sets an unknown bit';
  if (register.uncertain & ~taken) yield 'a reserved bit is marked uncertain';
  if ((register.map === 'shared') !== register.address < FIRST_BANKED_ADDRESS) {
    yield `${hex(register.address)} is outside the ${register.map} map`;
  }
  if (register.swappedAddress >> 1 !== register.address >> 1) yield 'the bus swap moves it out of its word';
}

function* linkFaults(register: Register, byName: ReadonlyMap<string, Register>): Generator<string> {
  const status = register.masks.w1c | register.masks.summary;
  if (status !== (byName.get(register.enable ?? '')?.masks.rw ?? 0)) {
    yield 'its status bits and the bits of its enable register differ';
  }
  for (const { name, source } of register.fields) {
    if (source && !byName.get(source)?.enable) yield `${name} sums up no status register`;
  }
  const group = register.latchGroup;
  if (
    group &&
    (!group.includes(register.name) ||
      group.some((name) => byName.get(name)?.latchGroup?.join() !== group.join()))
  ) {
    yield 'the members of its latch group disagree';
  }
}

function* faults(registers: readonly Register[]): Generator<string> {
  const byName = new Map(registers.map((register) => [register.name, register]));
  const owners = new Map<string, string>();
  for (const register of registers) {
    const { name, alias, map } = register;
    for (const fault of [...ownFaults(register), ...linkFaults(register, byName)]) yield `${name}: ${fault}`;
    const claims = [
      `${map} address ${hex(register.address)}`,
      `swapped ${map} address ${hex(register.swappedAddress)}`,
      ...(alias ? [name, alias] : [name]).map((spelling) => `the name ${spelling.toLowerCase()}`),
    ];
    for (const claim of claims) {
      if (owners.has(claim)) yield `${name}: ${claim} belongs to ${owners.get(claim)}`;
      owners.set(claim, name);
    }
  }
}

/** Returns the description unchanged, or throws with every fault in it. */
export function checkRegisters(registers: readonly Register[]): readonly Register[] {
  const issues = registersSchema.safeParse(registers).error?.issues ?? [];
  const found = [
    ...issues.map(
      ({ path: [i, ...path], message }) => `${registers[Number(i)].name}: ${path.join('.')}: ${message}`,
    ),
    ...faults(registers),
  ];
  if (found.length > 0) throw new Error(`The register description is wrong:\n${found.join('\n')}`);
  return registers;
}
