import picomatch from 'picomatch';
import { didYouMean, InputError } from '../trace/errors.js';
import type { Note } from '../trace/notes.js';
import { type Part, type PartName, PARTS, SUB_PARTS } from '../spec/parts.js';
import { type Field, findRegister, INDEX_COUNT, type Register, REGISTERS } from '../spec/registers/index.js';

const isPartName = (name: string): name is PartName => Object.hasOwn(PARTS, name);
const ENABLES: ReadonlySet<string | undefined> = new Set(REGISTERS.map(({ enable }) => enable));
const resolved = new Map<string, Lacks>();

/** The `lacks` of an rtl.json, worked out bit by bit and pin by pin. */
export class Lacks {
  /** By register index, the bits that the design does not have. */
  readonly bits = new Uint8Array(INDEX_COUNT);
  /** Of `bits`, those that may be written without using their part: its settings and interrupt enables. */
  readonly inertBits = new Uint8Array(INDEX_COUNT);
  private readonly entryOfField = new Map<Field, string>();
  private readonly entryOfPin = new Map<string, string>();
  private readonly controlPins = new Set<string>();

  private constructor(readonly entries: readonly string[]) {
    for (const entry of entries) this.add(entry, isPartName(entry) ? PARTS[entry] : registersNamed(entry));
  }

  /** Throws `InputError` for an entry that names nothing. */
  static of(entries: readonly string[] = []): Lacks {
    const key = JSON.stringify(entries);
    if (!resolved.has(key)) resolved.set(key, new Lacks(entries));
    return resolved.get(key)!;
  }

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** What a verdict says of it. */
  get notes(): Note[] {
    const text = `${this.entries.join(', ')}, which "lacks" in rtl.json names.`;
    return this.isEmpty ? [] : [{ kind: 'unchecked', text }];
  }

  includes(part: PartName): boolean {
    return this.entries.some(
      (entry) => entry === part || (isPartName(entry) && SUB_PARTS[entry]?.includes(part)),
    );
  }

  /** Whether the design has none of a register's bits. */
  lacksWhole({ index, masks }: Register): boolean {
    return this.bits[index] === masks.defined;
  }

  /** The entry that some of these bits of a register belong to. */
  entryOfBits({ fields }: Register, bits = 0xff): string | undefined {
    return fields.flatMap((field) => (field.mask & bits ? (this.entryOfField.get(field) ?? []) : []))[0];
  }

  /** The entry that a whole pin, register or signal of the core port belongs to. */
  entryOfSignal(name: string): string | undefined {
    if (name.startsWith('core_')) return this.includes('usb') ? 'usb' : undefined;
    if (name.startsWith('pad_ide_')) return this.includes('ide') ? 'ide' : undefined;
    const register = findRegister(name);
    if (register) return this.lacksWhole(register) ? this.entryOfBits(register) : undefined;
    return this.entryOfPin.get(name);
  }

  /** Whether moving this input uses a part that the design lacks. */
  isControlPin(name: string): boolean {
    return this.controlPins.has(name);
  }

  /** Of some outputs, those that the design has. */
  outputsLeft(names: Iterable<string>): Set<string> {
    return new Set([...names].filter((name) => this.entryOfSignal(name) === undefined));
  }

  private add(
    entry: string,
    { maps = [], fields = [], settings = [], pins = [], controlPins = [] }: Part,
  ): void {
    const [isField, isSetting] = [matcher(fields), matcher(settings)];
    for (const register of REGISTERS) {
      for (const field of register.fields) {
        const isActing = maps.includes(register.map) || isField(register, field);
        if (this.entryOfField.has(field) || !(isActing || isSetting(register, field))) continue;
        this.entryOfField.set(field, entry);
        this.bits[register.index] |= field.mask;
        if (!isActing || ENABLES.has(register.name)) this.inertBits[register.index] |= field.mask;
      }
    }
    for (const pin of [...pins, ...controlPins]) this.entryOfPin.set(pin, entry);
    for (const pin of controlPins) this.controlPins.add(pin);
  }
}

/** Whether any of the globs, each `Register` or `Register.Field`, fits a field. */
function matcher(globs: readonly string[]): (register: Register, field: Field) => boolean {
  const tests = globs.map((glob) => {
    const [register, ...field] = glob.split('.');
    return [picomatch(register || '.'), picomatch(field.join('.') || '*')];
  });
  return ({ name, alias = name }, field) =>
    tests.some(([isRegister, isField]) => (isRegister(name) || isRegister(alias)) && isField(field.name));
}

function registersNamed(glob: string): Part {
  const fits = matcher([glob]);
  if (REGISTERS.some((register) => register.fields.some((field) => fits(register, field))))
    return { fields: [glob] };
  const known = [...Object.keys(PARTS), ...REGISTERS.map(({ name }) => name)];
  throw new InputError(
    `"lacks" names "${glob}", which is no part of the chip and fits no register.${didYouMean(glob, known)} ` +
      `The parts are ${Object.keys(PARTS).join(', ')}.`,
  );
}
