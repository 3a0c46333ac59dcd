import {
  ACCESS_KINDS,
  HOST_INDEX_OFFSET,
  POWER_STATES,
  type Access,
  type Field,
  type PowerState,
  type Register,
  type RegisterMap,
  type RegisterMasks,
} from './types.js';

/** When a field can be read and written. A field's own overrides its register's, and that its map's. */
export type Power = Partial<Pick<Field, 'readIn' | 'writeIn'>>;
type FieldOptions = Power & Pick<Field, 'live' | 'valueLsb' | 'values'>;
export type FieldDraft = FieldOptions & Pick<Field, 'name' | 'msb' | 'lsb' | 'access'>;
export type RegisterOptions = Power &
  Partial<
    Pick<
      Register,
      'alias' | 'swappedAddress' | 'reset' | 'unknown' | 'uncertain' | 'port' | 'enable' | 'latchGroup'
    >
  >;

/** A register as the map files write it. `section` is a number within the map's chapter, or an appendix. */
export interface RegisterDraft extends RegisterOptions, Pick<Register, 'address' | 'name' | 'title'> {
  readonly section: number | string;
  readonly fields: readonly FieldDraft[];
}

/** Address, section, name and title. */
export type Heading = readonly [address: number, section: number, name: string, title: string];

const ACTIVE: readonly PowerState[] = ['Active60', 'ActDevice', 'ActHost'];
/** For what needs no clock. */
export const ALWAYS: Power = { readIn: POWER_STATES, writeIn: POWER_STATES };

const MAP_DEFAULTS = {
  shared: { chapter: '7.4', readIn: ACTIVE, writeIn: ACTIVE },
  device: { chapter: '7.5', readIn: ACTIVE, writeIn: ['ActDevice'] },
  host: { chapter: '7.6', readIn: ACTIVE, writeIn: ['ActHost'] },
} as const;

export function field(
  access: Access,
  bits: number | readonly [msb: number, lsb: number],
  name: string,
  options: FieldOptions = {},
): FieldDraft {
  const [msb, lsb] = typeof bits === 'number' ? [bits, bits] : bits;
  return { name, msb, lsb, access, ...options };
}

/** One-bit fields from bit `top` down. In `names`, a dash skips a bit. */
export function flags(access: Access, top: number, names: string, options?: FieldOptions): FieldDraft[] {
  return names.split(' ').flatMap((name, i) => (name === '-' ? [] : field(access, top - i, name, options)));
}

export function register(
  [address, section, name, title]: Heading,
  fields: readonly (FieldDraft | readonly FieldDraft[])[],
  options: RegisterOptions = {},
): RegisterDraft {
  return { address, section, name, title, fields: fields.flat(), ...options };
}

/** A status register, and its enable register 0x10 above it. */
export function interrupts(
  heading: Heading,
  enableSection: number,
  fields: readonly (FieldDraft | readonly FieldDraft[])[],
  options: RegisterOptions = {},
): RegisterDraft[] {
  const [address, , name, subject] = heading;
  const enable = name.replace('IntStat', 'IntEnb');
  const status = {
    ...register(heading, fields, { ...options, enable }),
    title: `${subject} interrupts: status`,
  };
  const enables = status.fields.map((bit): FieldDraft => ({ ...bit, name: `En${bit.name}`, access: 'rw' }));
  return [
    status,
    register([address + 0x10, enableSection, enable, `${subject} interrupts: enable`], enables),
  ];
}

const BYTE_SUFFIXES: Record<number, readonly string[]> = {
  2: ['H', 'L'],
  3: ['H', 'M', 'L'],
  4: ['HH', 'HL', 'LH', 'LL'],
};

interface NumberOptions extends Power {
  /** Reading the most significant byte latches the rest. */
  readonly latched?: boolean;
  /** Of the whole number. */
  readonly reset?: number;
  /** A flag in a spare bit of the most significant byte. */
  readonly flag?: FieldDraft;
}

/** The registers that hold bits `msb` to `lsb` of one number. They change places under the bus swap. */
export function multiByte(
  [first, section, stem, title]: Heading,
  { name, access, msb, lsb }: FieldDraft,
  { latched, reset = 0, flag, ...power }: NumberOptions = {},
): RegisterDraft[] {
  const names = BYTE_SUFFIXES[(msb >> 3) + 1].map((suffix) => `${stem}_${suffix}`);
  return names.map((byteName, i) => {
    const base = 8 * (names.length - 1 - i);
    const [high, low] = [Math.min(msb, base + 7), Math.max(lsb, base)];
    const slice = field(access, [high - base, low - base], name, { valueLsb: low });
    const heading: Heading = [first + i, section + i, byteName, `${title}, bits ${high}:${low}`];
    return register(heading, flag && i === 0 ? [flag, slice] : [slice], {
      swappedAddress: (first + i) ^ 1,
      reset: (reset >> base) & 0xff,
      ...(latched && { latchGroup: names }),
      ...power,
    });
  });
}

/** `count` whole bytes in a row, `STEM_0` onwards, each with one field: its name, less the map or channel. */
export function byteRun(
  [first, section, stem, title]: Heading,
  count: number,
  access: Access,
  options?: RegisterOptions,
): RegisterDraft[] {
  return Array.from({ length: count }, (_, i) => {
    const digits = i.toString(16).toUpperCase();
    const name = `${stem}_${count > 16 ? digits.padStart(2, '0') : digits}`;
    const fields = [field(access, [7, 0], name.replace(/^[DH]_/, '').replace(/^DMA\d/, 'DMA'))];
    return register([first + i, section + i, name, `${title}, byte ${i}`], fields, options);
  });
}

function completeField(draft: FieldDraft, power: Required<Power>): Field {
  const { access, name, msb, lsb } = draft;
  return {
    ...draft,
    mask: (2 << msb) - (1 << lsb),
    readIn: access === 'pulse' || access === 'w' ? [] : (draft.readIn ?? power.readIn),
    writeIn: access === 'r' || access === 'summary' ? [] : (draft.writeIn ?? power.writeIn),
    ...(access === 'summary' && { source: name }),
  };
}

function masksOf(fields: readonly Field[]): RegisterMasks {
  const union = (test: (bits: Field) => unknown): number =>
    fields.reduce((mask, bits) => (test(bits) ? mask | bits.mask : mask), 0);
  const table = <K extends string>(
    keys: readonly K[],
    test: (bits: Field, key: K) => boolean,
  ): Record<K, number> =>
    Object.fromEntries(keys.map((key) => [key, union((bits) => test(bits, key))])) as Record<K, number>;
  const defined = union(() => true);
  return {
    ...table(ACCESS_KINDS, (bits, access) => bits.access === access),
    defined,
    reserved: 0xff & ~defined,
    live: union((bits) => bits.live),
    readIn: table(POWER_STATES, (bits, state) => bits.readIn.includes(state)),
    writeIn: table(POWER_STATES, (bits, state) => bits.writeIn.includes(state)),
  };
}

function completeRegister(map: RegisterMap, draft: RegisterDraft): Register {
  const defaults = MAP_DEFAULTS[map];
  const { readIn = defaults.readIn, writeIn = defaults.writeIn, section, ...rest } = draft;
  const fields = draft.fields
    .map((bits) => completeField(bits, { readIn, writeIn }))
    .sort((a, b) => b.msb - a.msb);
  return {
    swappedAddress: draft.address,
    reset: 0,
    unknown: draft.port ? 0xff : 0,
    uncertain: 0,
    port: false,
    ...rest,
    section: typeof section === 'number' ? `${defaults.chapter}.${section}` : section,
    map,
    index: draft.address + (map === 'host' ? HOST_INDEX_OFFSET : 0),
    fields,
    masks: masksOf(fields),
  };
}

/** Fills in the defaults and the derived masks, and sorts by address. */
export function completeMap(
  map: RegisterMap,
  drafts: readonly (RegisterDraft | readonly RegisterDraft[])[],
): Register[] {
  return drafts
    .flat()
    .map((draft) => completeRegister(map, draft))
    .sort((a, b) => a.address - b.address);
}
