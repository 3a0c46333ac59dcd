import { FormatError } from '../../formats/file-error.js';
import type { Header } from '../../formats/vcd/header.js';
import type { Bit } from '../../formats/vcd/header.js';
import { Nets, plainPath } from './nets.js';
import {
  type Binding,
  mapSignals,
  parseReference,
  portReference,
  type Reference,
} from '../../harness/design/config/mapping.js';
import type { RtlConfig } from '../../harness/design/config/schema.js';
import { didYouMean } from '../../trace/errors.js';
import type { Signal } from '../../trace/signals.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';

/** Without these the model cannot follow the CPU, and a pass would mean nothing. */
const REQUIRED = ['XCS', 'XRD', 'XWRL', 'CA', 'CD'];
const CLOCK_NAMES = ['clk', 'clock'];

/** Where one of our signals is in a dump. */
export interface LocatedSignal {
  readonly signal: Signal;
  readonly bits: readonly Bit[];
  /** As many as `bits`; `inverted` is a mask of those that are active low. */
  readonly enable?: { readonly bits: readonly Bit[]; readonly inverted: number };
}

/** The chip, in a dump. */
export interface LocatedChip {
  readonly scope: string;
  readonly inputs: readonly LocatedSignal[];
  readonly outputs: readonly LocatedSignal[];
  readonly clock: Bit | undefined;
}

export interface LocateOptions {
  readonly scope?: string;
  /** A path from the scope or from any above it, or `'none'`. */
  readonly clock?: string;
}

type Candidate = Omit<LocatedChip, 'clock'>;

/** Finds our signals under the names that the config gives them, or else under their own. */
export function locateChip(
  path: string,
  header: Header,
  config: RtlConfig,
  options: LocateOptions,
): LocatedChip {
  const fail = (reason: string, line?: number): never => {
    throw new FormatError(path, line, reason);
  };
  const mapping = mapSignals(config, CHIP_SIGNALS);
  const clocks = (options.clock ? [options.clock] : [config.clock ?? [], CLOCK_NAMES].flat()).map(
    parseReference,
  );
  const pathsOf = ({ signal, parts, enable = [] }: Binding): string[] =>
    [...parts, ...enable].map((part) => part.path).concat(signal.name);
  const nets = new Nets(header.variables, [
    ...[...mapping.inputs, ...mapping.outputs].flatMap(pathsOf),
    ...clocks.map((clock) => clock.path),
  ]);

  const required = mapping.inputs.filter(({ signal }) => REQUIRED.includes(signal.name));
  const scopes = [...new Set(required.flatMap(pathsOf).flatMap((name) => nets.scopesWith(name)))];
  const asked = options.scope === undefined ? scopes : scopesNamed(options.scope, scopes);
  const missingPinsIn = (scope: string): string[] =>
    REQUIRED.filter((name) => !findAll(nets, scope, required).some(({ signal }) => signal.name === name));
  const fitting = asked.filter((scope) => missingPinsIn(scope).length === 0);
  if (fitting.length === 0) {
    const [nearest] = asked.toSorted((a, b) => missingPinsIn(a).length - missingPinsIn(b).length);
    const hint = options.scope === undefined ? '' : didYouMean(options.scope, scopes);
    const cause =
      nearest === undefined
        ? `${options.scope === undefined ? 'The dump' : `The scope "${options.scope}"`} has none of the pins of the S1R72V05's CPU bus (${REQUIRED.join(', ')}).`
        : `No scope has the whole CPU bus: ${label(nearest)} lacks ${missingPinsIn(nearest).join(', ')}.`;
    fail(
      `${cause}${hint || ' See its signals with --list, and map other names in an rtl.json.'}`,
      header.endLine,
    );
  }

  const chips = distinctChips(
    fitting.map((scope) => ({
      scope,
      inputs: findAll(nets, scope, mapping.inputs),
      outputs: findAll(nets, scope, mapping.outputs),
    })),
  );
  if (chips.length > 1) {
    const names = chips.slice(0, 8).map(({ scope }) => label(scope));
    fail(`Several scopes have the chip's pins: ${names.join(', ')}. Choose one with --scope.`);
  }
  const [chip] = chips;
  for (const { signal, bits, enable } of [...chip.inputs, ...chip.outputs]) {
    const wrong = [bits, enable?.bits ?? bits].find(({ length }) => length !== signal.width);
    if (!wrong) continue;
    const { name, line } = wrong[0].variable;
    const widths = `${name} gives ${wrong.length} bits, but ${signal.name} has ${signal.width}`;
    fail(`${widths}. Map the right ones in an rtl.json.`, line);
  }

  if (options.clock === 'none') return { ...chip, clock: undefined };
  const [clock] = enclosing(chip.scope)
    .flatMap((scope) => clocks.map((reference) => nets.find(scope, reference)))
    .flatMap((bits) => (bits?.length === 1 ? bits : []));
  if (!clock && options.clock) fail(`There is no clock "${options.clock}" in or above ${label(chip.scope)}.`);
  return { ...chip, clock };
}

export function label(scope: string): string {
  return scope === '' ? 'the top level' : scope;
}

/** A whole path, or failing that the end of one. */
function scopesNamed(name: string, scopes: readonly string[]): string[] {
  const wanted = plainPath(name);
  const tests = [
    (scope: string) => scope === wanted,
    (scope: string) => scope.toLowerCase() === wanted.toLowerCase(),
    (scope: string) => scope.toLowerCase().endsWith(`.${wanted.toLowerCase()}`),
  ];
  return tests.map((test) => scopes.filter(test)).find((found) => found.length > 0) ?? [];
}

/** The scope, and those around it, inside out. */
function enclosing(scope: string): string[] {
  const names = scope.split('.');
  return [...names.map((_, i) => names.slice(0, names.length - i).join('.')), ''];
}

/**
 * What is not where the config says may be under our own name. That goes for registers only if more of them are
 * found so, since a design's inner nets may have such names by chance.
 */
function findAll(nets: Nets, scope: string, bindings: readonly Binding[]): LocatedSignal[] {
  const mapped = bindings.map((binding) => find(nets, scope, binding));
  const own = bindings.map(({ signal }) =>
    find(nets, scope, { signal, parts: [portReference(signal.name)], explicit: false }),
  );
  const isRegister = (found: LocatedSignal | undefined): boolean => found?.signal.kind === 'register';
  const hasOurRegisters = own.filter(isRegister).length > mapped.filter(isRegister).length;
  return mapped.flatMap((found, i) => found ?? (hasOurRegisters || !isRegister(own[i]) ? own[i] : []) ?? []);
}

function find(nets: Nets, scope: string, { signal, parts, enable }: Binding): LocatedSignal | undefined {
  const gather = (references: readonly Reference[], elementWidth = 1): Bit[][] | undefined => {
    const found = references.map((reference) => nets.find(scope, reference, elementWidth));
    return found.every((bits) => bits !== undefined) ? found : undefined;
  };
  const bits = gather(parts, parts.length === 1 ? signal.width : 1)?.flat();
  const enables = enable && gather(enable);
  if (!bits || (enable && !enables)) return undefined;
  if (!enables) return { signal, bits };
  const each = enables.flatMap((part, i) => part.map((bit) => ({ bit, isLow: enable[i].inverted })));
  // One enable may serve the whole pin, or a byte lane.
  const spread = each.flatMap((one) => Array<typeof one>(Math.ceil(signal.width / each.length)).fill(one));
  const inverted = spread.reduce((mask, { isLow }) => (mask << 1) | Number(isLow), 0);
  return { signal, bits, enable: { bits: spread.map(({ bit }) => bit), inverted } };
}

/**
 * A testbench, the chip in it and the chip's bus block all have the pins, and are one chip: the scope with
 * the most signals stands for it. Two scopes side by side whose outputs are different nets are two chips.
 */
function distinctChips(candidates: readonly Candidate[]): Candidate[] {
  const size = ({ inputs, outputs }: Candidate): number => inputs.length + outputs.length;
  const pins = ({ outputs }: Candidate): number => outputs.filter(({ signal }) => !signal.kind).length;
  const net = ({ bits }: LocatedSignal): string =>
    bits.map((bit) => `${bit.variable.code}:${bit.offset}`).join();
  const areSeparateChips = (a: Candidate, b: Candidate): boolean =>
    !enclosing(a.scope).includes(b.scope) &&
    !enclosing(b.scope).includes(a.scope) &&
    a.outputs.some((one) =>
      b.outputs.some((other) => one.signal === other.signal && net(one) !== net(other)),
    );
  const [best] = candidates.toSorted((a, b) => size(b) - size(a) || a.scope.length - b.scope.length);
  // One with half the output pins or fewer is a block, or a model of the CPU.
  const whole = candidates.filter((candidate) => pins(candidate) > pins(best) / 2);
  const apart = whole.filter((one) => whole.some((other) => areSeparateChips(one, other)));
  return apart.length > 0 ? apart : [best];
}
