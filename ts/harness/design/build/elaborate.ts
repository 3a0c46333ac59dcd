import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { didYouMean, InputError } from '../../../trace/errors.js';
import type { LoadedRtlConfig } from '../config/schema.js';
import { Hierarchy, type Port, type Variable } from '../netlist/hierarchy.js';
import { treeFromJson, treeFromXml, type TreeNode } from '../netlist/tree.js';
import { defaultsToText } from './parameters.js';
import { parameterLiterals, verilatorVersion, type Verilator } from './verilator.js';

/** The first release that is asked for JSON. Those before it still write XML without complaint. */
const JSON_SINCE = 5.036;

export interface Elaborated {
  readonly ports: readonly Port[];
  /** By the path that was asked for. */
  readonly variables: Readonly<Record<string, Variable>>;
}

function checkClock({ top, clock }: LoadedRtlConfig, ports: readonly Port[]): void {
  if (clock === undefined) return;
  const port = ports.find(({ name }) => name === clock);
  const names = ports.map(({ name }) => name);
  if (!port) throw new InputError(`The clock "${clock}" is no port of ${top}.${didYouMean(clock, names)}`);
  if (port.direction !== 'input' || port.shape.width !== 1 || port.shape.unpacked)
    throw new InputError(`The clock "${clock}" must be a one-bit input of ${top}.`);
}

/** A `line directive may name a file that is not there. */
function lineReader(folder: string): (file: string) => string[] {
  const known = new Map<string, string[]>();
  return (file) => {
    const path = resolve(folder, file);
    if (!known.has(path)) known.set(path, existsSync(path) ? readFileSync(path, 'latin1').split('\n') : []);
    return known.get(path)!;
  };
}

async function readTree(
  verilator: Verilator,
  parameters: Record<string, string>,
): Promise<{ tree: TreeNode; warnings: string }> {
  const { config, folder } = verilator;
  const usesJson = (await verilatorVersion()) >= JSON_SINCE;
  const warnings = await verilator.run(
    [
      ...(usesJson ? ['--json-only', '--json-only-output'] : ['--xml-only', '--xml-output']),
      'tree',
      ...['--top-module', config.top],
      ...Object.entries(parameters).map(([name, value]) => `-G${name}=${value}`),
    ],
    // Or else nets would be merged, and second drivers dropped, before the tree is written.
    ['-fno-dfg'],
  );
  const text = readFileSync(join(folder, 'tree'), 'utf8');
  return { tree: usesJson ? treeFromJson(text) : treeFromXml(text, lineReader(folder)), warnings };
}

/** Has Verilator find a design's ports and the variables at `paths`. */
export async function elaborate(
  verilator: Verilator,
  paths: readonly string[],
): Promise<Elaborated & { parameters: Record<string, string>; warnings: string; tree: TreeNode }> {
  const { config } = verilator;
  const given = Object.keys(config.parameters).filter((name) => typeof config.parameters[name] === 'string');
  const sources = given.length > 0 ? config.sources.map((file) => readFileSync(file, 'latin1')) : [];
  const texts = given.filter((name) => sources.some((source) => defaultsToText(source, config.top, name)));
  const guessed = parameterLiterals(config, texts);
  const first = await readTree(verilator, guessed);
  // Only now are the types known, and "0123" may turn out to be text.
  const typed = new Hierarchy(first.tree, config.top);
  const parameters = parameterLiterals(config, [...texts, ...given.filter((name) => typed.isString(name))]);
  const { tree, warnings } = isDeepStrictEqual(parameters, guessed)
    ? first
    : await readTree(verilator, parameters);
  const hierarchy = new Hierarchy(tree, config.top);
  const ports = hierarchy.ports();
  checkClock(config, ports);
  const arrays = ports.filter(({ direction, shape }) => direction === 'output' && shape.unpacked);
  const inside = paths.filter((path) => !ports.some(({ name }) => name === path));
  const variables = Object.fromEntries(
    [...inside, ...arrays.map(({ name }) => name)].map((path) => [path, hierarchy.find(path)]),
  );
  return { ports, variables, parameters, warnings, tree };
}
