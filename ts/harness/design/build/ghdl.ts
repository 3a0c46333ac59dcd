import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { didYouMean, InputError } from '../../../trace/errors.js';
import type { LoadedRtlConfig } from '../config/schema.js';
import {
  findDeclared,
  findEntities,
  findOwnLibrary,
  genericValue,
  withoutComments,
  type Declared,
} from '../vhdl/entities.js';
import { inoutsOf, joinInouts } from '../vhdl/inouts.js';
import { repairVerilog } from '../vhdl/repair.js';
import { runTool } from './scratch.js';
import { requireTool } from './tools.js';

export const VHDL_SOURCE = /\.vhdl?$/i;
/** Older code may use what 2008 reserves, such as `force` or `context`, as names. */
const STANDARDS = ['08', '93c'];
const FLAGS = ['-fsynopsys', '-frelaxed', '-fno-caret-diagnostics'];

function explainFailure(unit: string, output: string): string {
  const lines = output.split('\n').filter((line) => line && !/:\s*(note|warning):/.test(line));
  const crash = lines.find((line) => line.startsWith('raised '));
  if (!output.includes('GHDL Bug occurred'))
    return `GHDL rejected ${unit}:\n${lines.slice(0, 10).join('\n')}`;
  return `GHDL crashed on ${unit} (${crash}). One known cause is a slice whose place varies by less than its width.`;
}

/** Gives both forms of the netlist, and the components that no entity stands for. */
async function synthesise(
  unit: string,
  words: readonly string[],
  folder: string,
): Promise<{ verilog: string; vhdl: string; unbound: Set<string> }> {
  const run = async (standard: string, form: string): Promise<{ netlist: string; messages: string }> => {
    const command = [
      requireTool('ghdl'),
      '--synth',
      `--std=${standard}`,
      `--out=${form}`,
      ...FLAGS,
      ...words,
      '-e',
      unit,
    ];
    const path = join(folder, `cosim_netlist.${form}`);
    const messages = await runTool(command, folder, (log) => explainFailure(unit, log), path);
    return { netlist: readFileSync(path, 'utf8'), messages };
  };
  const failures: Error[] = [];
  for (const standard of STANDARDS) {
    const first = await run(standard, 'verilog').catch((error: Error) => void failures.push(error));
    if (!first) continue;
    const unbound = Array.from(
      first.messages.matchAll(/of component "(\w+)" is not bound/g),
      ([, name]) => name,
    );
    return {
      verilog: first.netlist,
      vhdl: (await run(standard, 'raw-vhdl')).netlist,
      unbound: new Set(unbound),
    };
  }
  throw failures[0];
}

/** GHDL numbers every vector down to 0. This gives a module's ports their own ranges back. */
function renumberPorts(module: string, declared: ReadonlyMap<string, Declared>): string {
  const indices = new Map<string, (bit: string) => number>();
  const header = module.replace(
    /^( {2}[ (](?:input|output|inout) +)\[(\d+):0\] (\w+)/gm,
    (whole, start: string, msb: string, name: string) => {
      const numbering = declared.get(name.toLowerCase())?.numbering?.(Number(msb) + 1);
      if (!numbering) return whole;
      const index = (bit: string): number => numbering.right + numbering.step * Number(bit);
      indices.set(name, index);
      return `${start}[${index(msb)}:${index('0')}] ${name}`;
    },
  );
  return header.replace(/\b(\w+)\[(\d+(?::\d+)?)\]/g, (whole, name: string, bits: string) =>
    indices.has(name) ? `${name}[${bits.split(':').map(indices.get(name)!).join(':')}]` : whole,
  );
}

function genericFlags(
  { top, parameters }: LoadedRtlConfig,
  declared: ReadonlyMap<string, Declared>,
): string[] {
  return Object.entries(parameters).map(([name, value]) => {
    const generic = declared.get(name.toLowerCase());
    if (!generic)
      throw new InputError(
        `${top} has no generic "${name}".${didYouMean(name.toLowerCase(), [...declared.keys()])}`,
      );
    return `-g${name}=${genericValue(value, generic.type)}`;
  });
}

/**
 * The config with Verilog in the place of its VHDL, written to `folder`. That is of the top entity, or else of each
 * entity that the Verilog names. `spell` gives a path as Verilator may see it.
 */
export async function withVhdlSynthesised(
  config: LoadedRtlConfig,
  folder: string,
  spell: (file: string) => string,
): Promise<LoadedRtlConfig> {
  const files = config.sources.filter((file) => VHDL_SOURCE.test(file));
  if (files.length === 0) return config;
  const others = config.sources.filter((file) => !VHDL_SOURCE.test(file));
  const texts = new Map(files.map((file) => [file, readFileSync(file, 'latin1')]));
  const code = [...texts.values()].map(withoutComments).join('\n');
  const entities = findEntities(code);
  const isTop = entities.has(config.top.toLowerCase());
  const verilog = others
    .map((file) => readFileSync(file, 'latin1').replace(/\/\/.*|\/\*[^]*?\*\//g, ' '))
    .join('\n');
  const instantiated = Array.from(verilog.matchAll(/\b(\w+)(?=\s*#|\s+\w+\s*\()/g), ([, name]) => name);
  const units = new Set([
    ...(isTop ? [config.top] : []),
    ...instantiated.filter((name) => entities.has(name.toLowerCase())),
  ]);
  if (!isTop && others.length === 0)
    throw new InputError(
      `No source has the entity "${config.top}".${didYouMean(config.top.toLowerCase(), [...entities.keys()])}`,
    );

  const library = findOwnLibrary(code);
  const onlyWarns = (file: string, line: number): boolean =>
    /\bseverity\s+(note|warning)\b/i.test(
      withoutComments(
        texts
          .get(file)
          ?.split('\n')
          .slice(line - 1, line + 9)
          .join('\n') ?? '',
      ).split(';')[0],
    );
  const modules = new Map<string, string>();
  for (const unit of units) {
    const declared = findDeclared(entities.get(unit.toLowerCase())!);
    const generics = unit === config.top ? genericFlags(config, declared) : [];
    const netlist = await synthesise(unit, [`--work=${library}`, ...generics, ...files], folder);
    const written = netlist.verilog.split(/^(?=module )/m);
    const inouts = new Map(written.map((module) => [/^module (\S+)/.exec(module)?.[1], inoutsOf(module)]));
    for (const text of written) {
      const module = joinInouts(text, (type, port) => inouts.get(type)?.has(port) ?? false);
      const name = /^module (\S+)/.exec(module)?.[1].toLowerCase();
      // Verilator is to find such a module among the Verilog, or say that it is missing.
      if (!name || netlist.unbound.has(name)) continue;
      const isUnit = name === unit.toLowerCase();
      const named = isUnit
        ? renumberPorts(module, declared).replace(/^module \S+/, `module ${unit}`)
        : module;
      modules.set(
        isUnit ? unit : name,
        repairVerilog({ verilog: named, vhdl: netlist.vhdl, onlyWarns }, spell),
      );
    }
  }
  const path = join(folder, 'cosim_vhdl.sv');
  writeFileSync(path, [...modules.values()].join('\n'));
  return { ...config, sources: [...others, path], parameters: isTop ? {} : config.parameters };
}
