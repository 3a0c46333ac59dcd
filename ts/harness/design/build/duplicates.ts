import { dirname, resolve } from 'node:path';
import { InputError } from '../../../trace/errors.js';
import type { LoadedRtlConfig } from '../config/schema.js';

const DUPLICATE =
  /^%Warning-MODDUP: (.*):(\d+):\d+: Duplicate declaration of \w+: '(.*)'[^]*?^ +(\S.*):(\d+):\d+: \.\.\. Location of original/gm;

/**
 * Verilator keeps the first of two modules with one name, so the user's own could go untested. A library
 * is meant to give way, and a file that is read twice loses nothing.
 */
export function rejectDuplicates({ sources, verilatorArgs }: LoadedRtlConfig, warnings: string): void {
  const libraries = verilatorArgs.filter((_, i) => /^-[vy]$/.test(verilatorArgs[i - 1]));
  for (const [, written, line, name, firstFile, firstLine] of warnings.matchAll(DUPLICATE)) {
    const file = resolve(written);
    const [first, second] = [`${resolve(firstFile)}:${firstLine}`, `${file}:${line}`];
    const isLibrary =
      !sources.includes(file) && libraries.some((place) => [file, dirname(file)].includes(place));
    if (first !== second && !isLibrary)
      throw new InputError(
        `"${name}" is defined twice, at ${first} and at ${second}. Remove one, or add "-Wno-MODDUP" to "verilatorArgs" to use the first.`,
      );
  }
}
