import picomatch from 'picomatch';
import { didYouMean, InputError } from '../../../trace/errors.js';
import type { Signal, SignalTable } from '../../../trace/signals.js';
import type { RtlConfig } from './schema.js';

/** A place in the design, such as `u_dma0.count[31:24]`. */
export interface Reference {
  /** As Verilog would write it, without the `!`. */
  readonly text: string;
  /** A port, or a path below the top module, without the selects at its end. */
  readonly path: string;
  /** Array elements; one more than the variable has unpacked dimensions picks a bit. */
  readonly indices: readonly number[];
  readonly slice?: { readonly msb: number; readonly lsb: number };
  /** Written with a leading `!`: an active-low enable. */
  readonly inverted: boolean;
}

/** Where one signal of a table is in the design. */
export interface Binding {
  readonly signal: Signal;
  /** Concatenated, most significant first. */
  readonly parts: readonly Reference[];
  /** For an output: one bit, or one for each bit, that is 1 while it drives. */
  readonly enable?: readonly Reference[];
  /** Whether the config names it. If not, it is the port of the same name, and the design may lack it. */
  readonly explicit: boolean;
}

export interface Mapping {
  readonly inputs: readonly Binding[];
  readonly outputs: readonly Binding[];
}

type Places = string | readonly string[];

export function parseReference(written: string): Reference {
  const inverted = /^\s*[!~]/.test(written);
  const text = written.replace(/^\s*[!~]|\s/g, '');
  const match = /^(.*?[^\]])((?:\[-?\d+\])*)(?:\[(-?\d+):(-?\d+)\])?$/.exec(text);
  if (!match)
    throw new InputError(`"${written}" is no port or path. Write it like "u_dma.count" or "file[3][7:0]".`);
  const [, path, indices, msb, lsb] = match;
  const slice = msb === undefined ? undefined : { msb: Number(msb), lsb: Number(lsb) };
  return { text, path, indices: (indices.match(/-?\d+/g) ?? []).map(Number), slice, inverted };
}

/** A port or one of its elements, whatever characters its name has. */
export function portReference(name: string, indices: readonly number[] = []): Reference {
  return { text: name + indices.map((index) => `[${index}]`).join(''), path: name, indices, inverted: false };
}

function references(places: Places, mayInvert = false): Reference[] {
  const parts = [places].flat().map(parseReference);
  const inverted = parts.find((part) => part.inverted);
  if (inverted && !mayInvert) throw new InputError(`"!${inverted.text}": only an "enable" may be inverted.`);
  return parts;
}

/** The signals that a key of rtl.json stands for: one by name, a group, or those that a glob matches. */
export function signalsMatching(key: string, signals: readonly Signal[]): Signal[] {
  const named = signals.filter((signal) => signal.name === key);
  if (named.length > 0) return named;
  const matches = picomatch(key);
  return signals.filter((signal) => signal.group === key || matches(signal.name));
}

export function unknownSignal(section: string, key: string, signals: readonly Signal[]): InputError {
  const known = signals.flatMap((signal) => [signal.name, signal.group ?? []].flat());
  return new InputError(`"${section}" names "${key}", but there is no such signal.${didYouMean(key, known)}`);
}

/** Each register's place, or null for none. An exact name wins, then the first group or glob. */
function registerPlaces(config: RtlConfig, { outputs }: SignalTable): Map<Signal, Places | null> {
  const places = new Map<Signal, Places | null>();
  const registers = outputs.signals.filter((signal) => signal.kind === 'register');
  for (const [key, entry] of Object.entries(config.registers ?? {})) {
    const named = outputs.find(key);
    const signals = named ? [named] : signalsMatching(key, registers);
    if (signals.length === 0) throw unknownSignal('registers', key, outputs.signals);
    for (const signal of signals) {
      if (!named && places.has(signal)) continue;
      if (entry === null || typeof entry === 'string' || Array.isArray(entry)) {
        if (entry !== null && signals.length > 1)
          throw new InputError(`"registers.${key}" stands for many registers, so it needs { "array": … }.`);
        places.set(signal, entry);
      } else if (signal.address === undefined) {
        throw new InputError(`"registers.${key}": ${signal.name} has no address to index an array with.`);
      } else places.set(signal, `${entry.array}[${signal.address + (entry.offset ?? 0)}]`);
    }
  }
  return places;
}

function checkPins(config: RtlConfig, { inputs, outputs, crystal }: SignalTable): void {
  for (const [name, entry] of Object.entries(config.pins ?? {})) {
    if (name === crystal?.pin) continue;
    if (!inputs.find(name) && !outputs.find(name))
      throw unknownSignal('pins', name, [...inputs.signals, ...outputs.signals]);
    if (config.registers && name in config.registers)
      throw new InputError(`"${name}" is in both "pins" and "registers".`);
    if (entry === null || typeof entry === 'string' || Array.isArray(entry)) continue;
    if (entry.in && !inputs.find(name)) throw new InputError(`"pins.${name}" has "in", but is no input.`);
    if (entry.out && !outputs.find(name)) throw new InputError(`"pins.${name}" has "out", but is no output.`);
    if (!entry.out && (entry.enable || !entry.in)) throw new InputError(`"pins.${name}" lacks "out".`);
  }
}

/** Says where `pins` and `registers` put each signal of a table, without looking at the design. */
export function mapSignals(config: RtlConfig, table: SignalTable): Mapping {
  checkPins(config, table);
  const pins = new Map(Object.entries(config.pins ?? {}));
  const registers = registerPlaces(config, table);
  const bind = (signal: Signal, side: 'in' | 'out'): Binding[] => {
    const entry = registers.has(signal) ? registers.get(signal) : pins.get(signal.name);
    if (entry === null) return [];
    if (entry === undefined) return [{ signal, parts: [portReference(signal.name)], explicit: false }];
    if (typeof entry === 'string' || 'length' in entry)
      return [{ signal, parts: references(entry), explicit: true }];
    const places = entry[side];
    const enable = side === 'out' && entry.enable ? references(entry.enable, true) : undefined;
    return places ? [{ signal, parts: references(places), enable, explicit: true }] : [];
  };
  return {
    inputs: table.inputs.signals.flatMap((signal) => bind(signal, 'in')),
    outputs: table.outputs.signals.flatMap((signal) => bind(signal, 'out')),
  };
}

/** The places that a config names itself, which must therefore exist. */
export function namedReferences({ inputs, outputs }: Mapping): Reference[] {
  const named = [...inputs, ...outputs].filter(({ explicit }) => explicit);
  return named.flatMap(({ parts, enable = [] }) => [...parts, ...enable]);
}

export function pathsOf(places: readonly Reference[]): string[] {
  return [...new Set(places.map(({ path }) => path))].sort();
}
