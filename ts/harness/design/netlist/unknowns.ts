import { listInstances } from './instances.js';

/** Verilator keeps the value of each X in the source, and of each read outside an array, in such a variable. */
const UNKNOWN = /^ *\S+\/\*(\d+):0\*\/ (\w*__Vxrand\w*);/gm;

/**
 * A line of C++ for each X that the design goes on reading, for native/design/model.cpp to draw it again.
 * Undefined if there are some, but they are not declared in the way that is known.
 */
export function listUnknowns(generated: ReadonlyMap<string, string>): string[] | undefined {
  const read = new Set(
    [...generated].flatMap(([name, text]) =>
      /(?<!__Slow)\.cpp$/.test(name) ? (text.match(/(?<=->|\.)\w*__Vxrand\w*/g) ?? []) : [],
    ),
  );
  const found = new Set<string>();
  const lines = listInstances(generated).flatMap(({ instance, header }) =>
    [...header.matchAll(UNKNOWN)]
      .filter(([, , name]) => read.has(name) && found.add(name))
      .map(([, msb, name]) => `draw(symbols->${instance}.${name}, ${Number(msb) + 1});`),
  );
  return found.size === read.size ? lines : undefined;
}
