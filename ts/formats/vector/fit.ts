import { didYouMean } from '../../trace/errors.js';
import { type Signal, SignalSet, type SignalTable } from '../../trace/signals.js';
import { FormatError } from '../file-error.js';
import { foldCase } from './checksum.js';

/** Looks names up as they are spelt, or else in any case if only one fits then. */
export function nameFinder<T extends { readonly name: string }>(
  items: readonly T[],
): (name: string) => T | undefined {
  const exact = new Map(items.map((item) => [item.name, item]));
  const folded = new Map<string, T | undefined>();
  for (const item of items)
    folded.set(foldCase(item.name), folded.has(foldCase(item.name)) ? undefined : item);
  return (name) => exact.get(name) ?? folded.get(foldCase(name));
}

/** The signals that a vector declares, as `table` has them. Throws if one is not there, or differs in width. */
export function fitTo(path: string, declared: SignalTable, table: SignalTable): SignalTable {
  const [inputs, outputs] = (['inputs', 'outputs'] as const).map((side) => {
    const find = nameFinder(table[side].signals);
    const found = new Set<Signal>();
    for (const { name, width } of declared[side].signals) {
      const refuse = (cause: string): never => {
        throw new FormatError(path, undefined, `The vector's "${name}" ${cause}`);
      };
      const known = (): string[] => table[side].signals.map((other) => other.name);
      const signal = find(name) ?? refuse(`is not among the design's ${side}.${didYouMean(name, known())}`);
      if (signal.width !== width) refuse(`has ${width} bits, but ${signal.width} in the design.`);
      if (found.has(signal)) refuse('is declared twice.');
      found.add(signal);
    }
    return new SignalSet(table[side].signals.filter((signal) => found.has(signal)));
  });
  return { inputs, outputs, clockHz: declared.clockHz };
}
