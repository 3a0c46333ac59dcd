import type { SignalTable } from '../../trace/signals.js';
import { DEFAULT_CLOCK_HZ, mapPorts, registerReferences } from './any/ports.js';
import { elaborate, type Elaborated } from './build/elaborate.js';
import { makeScratch, removeScratch } from './build/scratch.js';
import { parameterLiterals, Verilator } from './build/verilator.js';
import { resolveChecks, type Checks } from './config/checks.js';
import { cycleHertz, type FreeClock } from './config/clocks.js';
import { loadRtlConfig } from './config/load.js';
import { mapSignals, namedReferences, pathsOf, type Mapping } from './config/mapping.js';
import type { RtlConfig } from './config/schema.js';
import { Planner } from './engine/plan.js';
import type { MappedDesign } from './mapped-design.js';

export interface InspectedDesign
  extends Checks, Elaborated, Pick<MappedDesign, 'config' | 'table' | 'inputs' | 'outputs' | 'noisyInputs'> {
  readonly mapping: Mapping;
  /** The config's parameters, as Verilog literals. */
  readonly parameters: Readonly<Record<string, string>>;
  readonly clocks: readonly FreeClock[];
}

/** What `buildFor` would find out and check, or without a table `buildDesign`, with nothing compiled. */
export async function inspectDesign(
  pathOrContent: string | RtlConfig,
  given?: SignalTable,
): Promise<InspectedDesign> {
  const config = { ...loadRtlConfig(pathOrContent), ...(given ? {} : { pins: {} }) };
  const named = given && { table: given, mapping: mapSignals(config, given) };
  const references = named
    ? namedReferences(named.mapping)
    : registerReferences(config).flatMap(([, parts]) => parts);
  const scratch = makeScratch();
  const { ports, variables, parameters } = await Verilator.open(config, scratch)
    .then((verilator) => elaborate(verilator, pathsOf(references)))
    .finally(() => removeScratch(scratch));
  const { table, mapping } =
    named ?? mapPorts(config, { ports, variables }, cycleHertz(config) ?? DEFAULT_CLOCK_HZ);
  const { inputs, outputs, noisyInputs, clocks } = new Planner(config, table, mapping, { ports, variables });
  const checks = resolveChecks(config, table, outputs);
  return {
    ...checks,
    config,
    table,
    mapping,
    clocks,
    ports,
    variables,
    // Those of a VHDL top went to GHDL.
    parameters: { ...parameterLiterals(config), ...parameters },
    inputs,
    outputs,
    noisyInputs: [...noisyInputs],
  };
}
