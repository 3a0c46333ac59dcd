import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { tell } from '../../../trace/messages.js';
import type { Note } from '../../../trace/notes.js';
import type { LoadedRtlConfig } from '../config/schema.js';
import type { BuildOptions } from '../mapped-design.js';
import { findBehaviour, type Behaviour } from '../netlist/behaviour.js';
import { noteDoubleDrivers } from '../netlist/drivers.js';
import { addZDrivers, findPassedZ } from '../netlist/passed-z.js';
import type { TreeNode } from '../netlist/tree.js';
import { listCounters } from '../netlist/counters.js';
import { listUnknowns } from '../netlist/unknowns.js';
import { WRAPPER, writeControlFile, writeWrapper } from '../netlist/wrapper.js';
import { elaborate, type Elaborated } from './elaborate.js';
import { reviewFlags } from './own-flags.js';
import { patchNetlist } from './patches.js';
import { writeUnknowns } from './units.js';
import { Verilator } from './verilator.js';

const MODEL_FLAGS = '--cc -O3 --prefix Vdesign --x-assign unique --x-initial unique';
/** Verilator's own limits leave out a register file. Newer releases count an array's whole width. */
const WAVES_FLAGS = '--trace-fst --trace-structs --trace-max-array 1024 --trace-max-width 65536';

export interface Verilated extends Elaborated {
  readonly behaviour: Behaviour;
  /** What every verdict on the design should say. */
  readonly notes: readonly Note[];
  /** Every file of the user's that Verilator read. */
  readonly sources: readonly string[];
  /** For `restorePaths`. */
  readonly links: readonly string[];
}

function keepPassedZ(verilator: Verilator, tree: TreeNode): Note[] {
  const nets = findPassedZ(tree);
  if (nets.size > 0) verilator.editSources((text) => addZDrivers(text, nets));
  const left = [...nets].flatMap(([module, names]) => Array.from(names, (name) => `${name} of ${module}`));
  const text = `Verilator may turn Z into 0 at ${left.join(', ')}. Write the choice of Z in the assignment to the pin.`;
  return left.length > 0 ? [{ kind: 'weakens', text }] : [];
}

/** Turns a design into C++ in `folder`, keeping the variables at `paths` readable. */
export async function verilate(
  config: LoadedRtlConfig,
  paths: readonly string[],
  options: BuildOptions & { readonly avoidsStackVariables?: boolean },
  folder: string,
): Promise<Verilated> {
  mkdirSync(folder);
  const read = (name: string): string => readFileSync(resolve(folder, name), 'utf8');
  const verilator = await Verilator.open(config, folder);
  const { ports, variables, parameters, warnings, tree } = await elaborate(verilator, paths);
  if (!options.quiet && warnings && config.verilatorArgs.some((word) => /^-W(all|warn-)/.test(word)))
    tell(warnings);

  const zNotes = keepPassedZ(verilator, tree);
  writeFileSync(join(folder, 'cosim_top.sv'), writeWrapper(config.top, ports, parameters));
  writeFileSync(join(folder, 'cosim_top.vlt'), writeControlFile(Object.values(variables), options.writable));
  const flags = [
    ...MODEL_FLAGS.split(' '),
    ...(options.waves ? WAVES_FLAGS.split(' ') : []),
    // A counter that is split from its block would test the condition after the block has changed it.
    ...(options.coverage ? ['--coverage-line', '-fno-split'] : []),
    ...(options.avoidsStackVariables ? ['-fno-localize'] : []),
    ...['--top-module', WRAPPER, 'cosim_top.vlt'],
  ];
  const laterWarnings = await verilator.run(flags, ['cosim_top.sv']);

  const sources = verilator.filesRead('Vdesign');
  const names = readdirSync(folder).filter((name) => /\.(cpp|h)$/.test(name));
  const generated = new Map(names.map((name) => [name, read(name)]));
  const { behaviour, notes } = findBehaviour({
    tree,
    generated,
    verilog: sources.map(read),
    warnings: laterWarnings,
    clockPort: ports.findIndex(({ name }) => name === config.clock),
  });
  notes.push(
    ...patchNetlist(folder, generated),
    ...reviewFlags(config.verilatorArgs).notes,
    ...noteDoubleDrivers(tree),
    ...zNotes,
  );
  const unknowns = listUnknowns(generated);
  if (!unknowns)
    notes.push({ kind: 'weakens', text: 'With this Verilator, each X keeps one value for a whole test.' });
  writeUnknowns(folder, unknowns ?? [], behaviour.assignsX);
  writeFileSync(join(folder, 'counters.inc'), listCounters(generated).join('\n'));
  const links = verilator.paths.targets;
  return {
    ports,
    variables,
    behaviour,
    notes,
    links,
    sources: [...new Set([...config.sources, ...sources])],
  };
}
