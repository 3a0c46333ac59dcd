import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wrapperPorts } from '../netlist/wrapper.js';
import type { Verilated } from './verilate.js';

/** Each compilation pays for Verilator's headers, so files share one until there is this much in it. */
const UNIT_BYTES = 2_000_000;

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
  { ports, behaviour }: Verilated,
  foreignSources: readonly string[],
): void {
  const generated = readdirSync(folder).sort();
  const files = generated.filter((name) => name.endsWith('.cpp'));
  const isCold = (name: string): boolean => /__(Slow|Syms|Dpi)\b/.test(name);
  const write = (name: string, parts: readonly string[]): void =>
    writeFileSync(join(folder, name), includes(['shim.h', ...parts]));
  const prelude = ['Vdesign__Syms.h', 'interruptible.h'];

  group(
    folder,
    files.filter((name) => !isCold(name)),
  ).forEach((unit, index) =>
    write(`hot${index}.cpp`, [...(index === 0 ? ['model.cpp'] : []), ...prelude, ...unit]),
  );
  group(folder, files.filter(isCold)).forEach((unit, index) =>
    write(`cold${index}.cpp`, [...prelude, ...unit]),
  );
  foreignSources.forEach((source, index) => {
    write(`foreign${index}.cpp`, [...generated.filter((name) => name === 'Vdesign__Dpi.h'), source]);
  });
  const addresses = ports.flatMap(wrapperPorts).map((name) => `&top->${name},\n`);
  writeFileSync(join(folder, 'ports.inc'), addresses.join(''));
  const { lastClockLevel } = behaviour;
  writeFileSync(join(folder, 'clock.inc'), lastClockLevel ? `&top->rootp->${lastClockLevel}\n` : 'nullptr\n');
}
