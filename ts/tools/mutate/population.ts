import { dirname, relative, resolve } from 'node:path';
import { didYouMean, InputError } from '../../trace/errors.js';
import { findMutants, type Mutant } from './mutants/mutants.js';
import type { SourceFile } from './mutants/sources.js';

/** `file` is relative to the rtl.json. */
export type NamedMutant = Mutant & { readonly file: string };

export interface Population {
  readonly mutants: readonly NamedMutant[];
  /** The generated files that have no mutants in `mutants`, and how many they would have. */
  readonly leftOut: readonly { readonly file: string; readonly mutants: number }[];
}

export interface Scope {
  /** Each is `FILE`, `FILE:LINE` or `FILE:FIRST-LAST`. */
  readonly at?: readonly string[];
  readonly generated?: boolean;
}

/** The mutants that a sample is drawn from. A file that `at` names counts even if it is generated. */
export function findPopulation(
  files: readonly SourceFile[],
  rtl: string,
  { at = [], generated }: Scope,
): Population {
  const named = files.map((source) => {
    const file = relative(rtl.endsWith('.json') ? dirname(rtl) : rtl, source.path);
    return { ...source, file, mutants: findMutants(source).map((mutant) => ({ ...mutant, file })) };
  });
  if (at.length === 0) {
    const left = named.filter(({ isGenerated }) => isGenerated && !generated);
    const mutants = named.filter((source) => !left.includes(source)).flatMap((source) => source.mutants);
    if (mutants.length === 0)
      throw new InputError(`The rules find nothing to change.${left.length > 0 ? ' Try --generated.' : ''}`);
    return { mutants, leftOut: left.map(({ file, mutants: { length } }) => ({ file, mutants: length })) };
  }
  const chosen = at.flatMap((place) => {
    const [, name, first, last = first] = /^(.*?)(?::(\d+)(?:-(\d+))?)?$/s.exec(place)!;
    const sources = named.filter(
      ({ path, file }) => file === name || path === resolve(name) || path.endsWith(`/${name}`),
    );
    if (sources.length === 0) {
      const likely = didYouMean(
        name,
        named.map(({ file }) => file),
      );
      throw new InputError(`"${name}" is none of the design's sources.${likely}`);
    }
    const mutants = sources
      .flatMap((source) => source.mutants)
      .filter(({ line }) => first === undefined || (line >= Number(first) && line <= Number(last)));
    if (mutants.length === 0) throw new InputError(`The rules find nothing to change at ${place}.`);
    return mutants;
  });
  return { mutants: [...new Set(chosen)], leftOut: [] };
}
