import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wrapperPorts } from '../netlist/wrapper.js';
import type { Behaviour } from '../netlist/behaviour.js';
import type { Elaborated } from './elaborate.js';

/** Each compilation pays for Verilator's headers, so files share one until there is this much in it. */
const UNIT_BYTES = 2_000_000;
const SMALL_BYTES = 100_000;

/**
 * An X changes about once in `period` cycles, for so many `cycles` after an input's change. It must then stand still,
 * or no wait could be skipped. Nearly every design may read outside an array, so that alone must cost next to nothing.
 */
const UNKNOWNS = { assigned: { cycles: 128, period: 1 }, outsideArray: { cycles: 1, period: 8 } };

const isCold = (name: string): boolean => /__(Slow|Syms|Dpi)\b/.test(name);

function includes(files: readonly string[]): string {
  return files.map((file) => (file.includes('"') ? `#include <${file}>\n` : `#include "${file}"\n`)).join('');
}

function group(folder: string, files: readonly string[]): string[][] {
  const units: string[][] = [[]];
  let bytes = 0;
  for (const file of files) {
    if (bytes > UNIT_BYTES) [bytes] = [0, units.push([])];
    bytes += statSync(join(folder, file)).size;
    units.at(-1)!.push(file);
  }
  return units;
}

/** Writes what native/design/CMakeLists.txt compiles around the Verilated files in `folder`. */
export function writeUnits(
  folder: string,
  top: string,
  { ports, behaviour }: Elaborated & { readonly behaviour: Behaviour },
  foreignSources: readonly string[],
): void {
  const generated = readdirSync(folder).sort();
  const files = generated.filter((name) => name.endsWith('.cpp'));
  const write = (name: string, parts: readonly string[]): void =>
    writeFileSync(join(folder, name), includes(['shim.h', ...parts]));
  const prelude = ['Vdesign__Syms.h', 'read-memory.h', 'interruptible.h'];

  group(
    folder,
    files.filter((name) => !isCold(name)),
  ).forEach((unit, index) =>
    write(`hot${index}.cpp`, [...(index === 0 ? ['model.cpp'] : []), ...prelude, ...unit]),
  );
  group(folder, files.filter(isCold)).forEach((unit, index) =>
    write(`cold${index}.cpp`, [...prelude, ...unit]),
  );
  const dpiHeader = generated.filter((name) => name === 'Vdesign__Dpi.h');
  // The name that Verilator gives it by default.
  if (/^\w+$/.test(top) && top !== 'design')
    writeFileSync(join(folder, `V${top}__Dpi.h`), includes(dpiHeader));
  foreignSources.forEach((source, index) => {
    write(`foreign${index}.cpp`, ['dpi-scopes.h', ...dpiHeader, source]);
  });
  const addresses = ports.flatMap(wrapperPorts).map((name) => `&top->${name},\n`);
  writeFileSync(join(folder, 'ports.inc'), addresses.join(''));
  const { lastClockLevel } = behaviour;
  writeFileSync(join(folder, 'clock.inc'), lastClockLevel ? `&top->rootp->${lastClockLevel}\n` : 'nullptr\n');
}

export function writeUnknowns(folder: string, lines: readonly string[], assignsX: boolean): void {
  const { cycles, period } = UNKNOWNS[assignsX ? 'assigned' : 'outsideArray'];
  writeFileSync(
    join(folder, 'unknown-cycles.h'),
    `#define COSIM_UNKNOWN_CYCLES ${lines.length > 0 ? cycles : 0}\n#define COSIM_UNKNOWN_PERIOD ${period}\n`,
  );
  writeFileSync(join(folder, 'unknowns.inc'), lines.map((line) => `${line}\n`).join(''));
}

/**
 * The compiler's flag for the hot units in `folder`. -O2 takes a second more for Verilator's headers, which a small
 * netlist does not win back, and far longer on a huge one.
 */
export function optimisationFor(folder: string): string {
  const hot = readdirSync(folder).filter((name) => /^Vdesign.*\.cpp$/.test(name) && !isCold(name));
  const bytes = hot.reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  return bytes > SMALL_BYTES && bytes < UNIT_BYTES ? '-O2' : '-O1';
}
