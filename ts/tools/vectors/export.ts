import { CHIP_DESIGN } from '../../bench/recording.js';
import { shellQuote } from '../../bench/reproduce.js';
import { CsvSink } from '../../formats/export/csv.js';
import { OutputFile } from '../../formats/output-file.js';
import { isSameFile } from '../../formats/same-file.js';
import { type VcdOptions, VcdSink } from '../../formats/vcd/writer.js';
import { Vector } from '../../formats/vector/reader.js';
import { type CheckSummary, formatSummary } from '../../harness/check/summary.js';
import { InputError } from '../../trace/errors.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import { count } from '../output.js';
import { buildDesignOf, rtlOf } from './files.js';

export interface ExportFlags {
  readonly format: 'vcd' | 'csv' | 'sv';
  readonly out: string;
  readonly rtl?: string;
  readonly skipIdle?: boolean;
  readonly clock: VcdOptions['clock'];
}

interface Exported {
  readonly cycles: number;
  readonly files: readonly string[];
  readonly check?: CheckSummary;
  readonly skippedCycles?: number;
  readonly remarks: readonly string[];
}

/** A vector that turns out not to be sound leaves no file. */
export async function exportVector(path: string, flags: ExportFlags): Promise<Exported> {
  const { format, out, clock } = flags;
  if (isSameFile(out, path)) throw new InputError(`The export would overwrite ${path} itself.`);
  const vector = await Vector.open(path);
  if (format === 'sv') return exportTestbench(vector, flags);
  const table = vector.header.design === CHIP_DESIGN ? vector.signalsIn(CHIP_SIGNALS) : vector.table;
  const file = new OutputFile(out);
  try {
    const sink = format === 'csv' ? new CsvSink(file, table) : new VcdSink(file, table, clock);
    let cycles = 0;
    for await (const chunk of vector.chunks({ table, notes: format === 'csv' })) {
      sink.accept(chunk);
      cycles += chunk.cycles;
    }
    sink.close();
    return { cycles, files: [out], remarks: [] };
  } finally {
    file.abort();
  }
}

async function exportTestbench(vector: Vector, { rtl, out, skipIdle }: ExportFlags): Promise<Exported> {
  const { inspectDesign } = await import('../../harness/design/inspect-design.js');
  const { exportVerilog } = await import('./testbench/verilog.js');
  const design = await inspectDesign(rtlOf(vector, rtl), vector.header.design === CHIP_DESIGN ? CHIP_SIGNALS : undefined);
  const built = skipIdle ? await buildDesignOf(vector, rtl) : undefined;
  const { files, check, skippedCycles } = await exportVerilog(vector, design, out, built);
  const remarks = formatSummary(check).map((line) => line.replace(/^Compared/, 'It compares'));
  if (built?.neverSkipsBecause) remarks.push(`It leaves out no cycles of ${design.config.top}, since ${built.neverSkipsBecause}.`);
  else if (built) remarks.push(`It leaves out ${count(skippedCycles, 'idle cycle')}.`);
  remarks.push(`With Icarus: iverilog -g2012 -s cosim_tb -o sim -f ${shellQuote(files[2])} && vvp sim`);
  return { cycles: check.cycles, files, check, skippedCycles, remarks };
}
