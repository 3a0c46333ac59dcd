import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Comparator } from '../../../harness/check/comparator.js';
import { AbsentInputs, comparedIn } from '../../../harness/check/replay.js';
import { makePlan } from '../../../harness/check/rules.js';
import { type CheckSummary, formatSummary } from '../../../harness/check/summary.js';
import type { LoadedRtlConfig } from '../../../harness/design/config/schema.js';
import type { InspectedDesign } from '../../../harness/design/inspect-design.js';
import type { MappedDesign } from '../../../harness/design/mapped-design.js';
import { InputError } from '../../../trace/errors.js';
import { OutputFile } from '../../../formats/output-file.js';
import { requireOwnFile } from '../../../formats/overwrite-guards.js';
import type { Vector } from '../../../formats/vector/reader.js';
import { VerilogData } from './verilog-data.js';
import { TESTBENCH, writeTestbench, WRITTEN_BY } from './verilog-testbench.js';

const HEADING = `// ${WRITTEN_BY}`;

export interface VerilogExport {
  /** The testbench, its data, and a file list of the testbench and the design. */
  readonly files: readonly [testbench: string, data: string, list: string];
  /** What the testbench will compare. */
  readonly check: CheckSummary;
  readonly skippedCycles: number;
}

/**
 * Exports a vector as a self-checking testbench for a design. `out` is a folder, or the testbench's own path.
 * Given a build of the design, the testbench leaves out the cycles in which that has settled.
 */
export async function exportVerilog(
  vector: Vector,
  design: InspectedDesign,
  out: string,
  built?: MappedDesign,
  onProgress?: (done: number, total: number) => void,
): Promise<VerilogExport> {
  if (out.endsWith('.gz')) throw new InputError(`A simulator cannot read ${out}. Export it unpacked.`);
  const path = /\.s?v$/i.test(out) ? out : join(out, `${TESTBENCH}.sv`);
  const files = [path, path.replace(/\w+$/, 'hex'), path.replace(/\w+$/, 'f')] as const;
  const { table, mapping, config, waivers } = design;
  if (config.sources.includes(resolve(path))) throw new InputError(`${path} is a source of ${config.top}.`);
  const listMark = new RegExp(`^(${HEADING}|(.*\\n)*?${resolve(path).replace(/\W/g, '\\$&')}\\n)`);
  const isOurs = existsSync(path) && readFileSync(path, 'latin1').includes(WRITTEN_BY);
  requireOwnFile(path, new RegExp(WRITTEN_BY));
  // The first release marked only the testbench.
  requireOwnFile(files[1], new RegExp(`^${HEADING}${isOurs ? '|^[\\da-f\\n]+$' : ''}`));
  requireOwnFile(files[2], isOurs ? listMark : new RegExp(`^${HEADING}`));
  const compared = comparedIn(vector, design);
  if (compared.length === 0) throw new InputError(`${config.top} has none of the outputs of ${vector.path}.`);
  const { care } = makePlan(table.outputs, { compared, waivers });
  const inputs = mapping.inputs.filter(({ signal }) => design.inputs.has(signal.name));
  const outputs = mapping.outputs.filter(({ signal }) => compared.includes(signal.name));

  const selectors = design.clocks.flatMap(({ crystal }) => (crystal ? table.outputs.get(crystal.register) : []));

  const written: OutputFile[] = [];
  // Free-running clocks would lose their phase in a skip.
  const simulator = design.clocks.length > 0 ? undefined : built?.start({ seed: vector.header.seed ?? 1 });
  try {
    for (const file of files) written.push(new OutputFile(file));
    const [testbench, dataFile, list] = written;
    for (const file of [dataFile, list]) file.write(`${HEADING}\n`);
    const data = new VerilogData(
      dataFile,
      table,
      new Set([...[...inputs, ...outputs].map(({ signal }) => signal), ...selectors]),
      simulator,
    );
    const absent = new AbsentInputs(table, design.inputs);
    const tally = new Comparator(table, { compared, waivers, skew: design.skew });
    for await (const chunk of vector.chunks({ table, onProgress })) {
      const use = absent.firstUse(chunk);
      if (use)
        throw new InputError(
          `${vector.path} moves ${use.signal.name} in cycle ${chunk.start + use.offset}, and ${config.top} has no such input.`,
        );
      data.accept(chunk);
      tally.compare(chunk, chunk.expected);
    }
    data.close();
    tally.finish();
    const check = { ...tally.summary(), waivers: [] };
    const { skippedCycles } = data;
    const remarks = remarksOn(tally.summary(), built && skippedCycles);
    const facts = { path: files[1], words: data.words, seal: data.seal, cycles: check.cycles, skippedCycles };
    const { name: title = vector.path, clockHz } = vector.header;
    const pinsFollowInputs = !table.hasRegisteredPins || vector.header.responses === 'rtl';
    testbench.write(writeTestbench({ title, clockHz, design, inputs, outputs, care, data: facts, pinsFollowInputs, remarks }));
    list.write(fileList(resolve(path), config));
    for (const file of written) file.commit();
    return { files, check, skippedCycles };
  } finally {
    simulator?.close();
    for (const file of written) file.abort();
  }
}

/** What the testbench prints before its verdict. It counts no hits of a waiver, so it only lists them. */
function remarksOn(summary: CheckSummary, skippedCycles: number | undefined): string[] {
  const lines = [...formatSummary({ ...summary, waivers: [] })];
  if (skippedCycles !== undefined) {
    lines.push(`Left out ${skippedCycles} cycles in which the design had settled when it was exported.`);
  }
  for (const { signal, bits, reason } of summary.waivers)
    lines.push(`Waived: ${signal} bits ${bits} (${reason})`);
  return lines;
}

/** The testbench comes first, so that sources with no timescale get its. */
function fileList(
  testbench: string,
  { sources, includeDirs, defines, verilatorArgs }: LoadedRtlConfig,
): string {
  const verilog = sources.filter((source) => !/\.(c|cc|cpp|vlt)$/.test(source));
  return [
    // A file list has no way to quote, so a simulator would take the rest of such a folder for a file.
    ...[...new Set([...includeDirs, ...verilog.map(dirname)])].map((folder) =>
      /[\s+]/.test(folder)
        ? `// If it has include files, name on the command line: ${folder}`
        : `+incdir+${folder}`,
    ),
    ...Object.entries(defines).flatMap(([name, value]) =>
      value === false ? [] : `+define+${name}${value === true ? '' : `=${value}`}`,
    ),
    ...verilatorArgs.flatMap((word, at) => (/^-[yv]$/.test(word) ? `${word} ${verilatorArgs[at + 1]}` : [])),
    ...verilatorArgs.filter((word) => word.startsWith('+libext+')),
    testbench,
    ...verilog,
    '',
  ].join('\n');
}
