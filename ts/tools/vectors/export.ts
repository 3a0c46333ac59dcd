import { z } from 'zod';
import { CHIP_DESIGN } from '../../bench/recording.js';
import { shellQuote } from '../../bench/reproduce.js';
import { CsvSink } from '../../formats/export/csv.js';
import { OutputFile } from '../../formats/output-file.js';
import { isSameFile, requireOwnFile } from '../../formats/overwrite-guards.js';
import { VcdSink } from '../../formats/vcd/writer.js';
import { Vector } from '../../formats/vector/reader.js';
import { type CheckSummary, formatSummary } from '../../harness/check/summary.js';
import { InputError } from '../../trace/errors.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import { asJson, checkJobOptions, checkPath, KIND } from '../job-options.js';
import { type Job, type JobOptions, runJob } from '../job.js';
import { count } from '../text-style.js';
import { nameOfRtl } from '../run/plan.js';
import { buildDesignOf, rtlOf } from './files.js';

/** The flags of `cosim export`. */
export interface ExportOptions extends JobOptions {
  /** A waveform, a table, or a self-checking Verilog testbench. */
  readonly format: 'vcd' | 'csv' | 'sv';
  /** A file, gzipped if it ends in `.gz`. For `sv`, a folder or a `*.sv` or `*.v` file. */
  readonly out: string;
  /** For `sv`: an rtl.json. The default is the project's, else the bundled RTL. */
  readonly rtl?: string;
  /** For `sv`: leaves out the cycles in which the RTL has settled. */
  readonly skipIdle?: boolean;
  /** For `vcd`: where to draw the clock. The default is `'always'`. */
  readonly clock?: 'always' | 'near-changes' | 'none';
}

/** What `cosim export --json` prints. */
export interface ExportResult {
  readonly ok: true;
  readonly format: ExportOptions['format'];
  readonly cycles: number;
  /** The files written. */
  readonly files: readonly string[];
  /** What an exported testbench compares. */
  readonly check?: CheckSummary;
  /** The idle cycles that it leaves out. */
  readonly skippedCycles?: number;
  /** Sentences for the user, such as how to run the testbench. */
  readonly remarks: readonly string[];
}

type Exported = Omit<ExportResult, 'ok' | 'format'>;

/** How each export starts. */
const MARKS = { vcd: /\$version s1r72v05-cosim/, csv: /^cycle,time_ns,/ };

/**
 * Converts a golden vector for other tools, as `cosim export` does. A vector that is not sound leaves no file.
 *
 * @example const { files } = await exportVector('reset.jsonl', { format: 'sv', out: 'tb' });
 */
export async function exportVector(path: string, options: ExportOptions): Promise<ExportResult> {
  checkPath('exportVector', path);
  checkJobOptions('exportVector', options ?? {}, {
    format: z.enum(['vcd', 'csv', 'sv']),
    out: KIND.path,
    rtl: KIND.path,
    skipIdle: KIND.flag,
    clock: z.enum(['always', 'near-changes', 'none']),
  });
  if (!options?.format || !options.out) throw new InputError('exportVector needs the options "format" and "out".');
  return runJob(options, async (job) => asJson({ ok: true, format: options.format, ...(await write(path, options, job)) }));
}

async function write(path: string, flags: ExportOptions, job: Job): Promise<Exported> {
  const { format, out, clock = 'always' } = flags;
  if (isSameFile(out, path)) throw new InputError(`The export would overwrite ${path} itself.`);
  const vector = await Vector.open(path);
  if (format === 'sv') return exportTestbench(vector, flags, job);
  if (!new RegExp(`\\.${format}(\\.gz)?$`, 'i').test(out)) requireOwnFile(out, MARKS[format]);
  const table = vector.header.design === CHIP_DESIGN ? vector.signalsIn(CHIP_SIGNALS) : vector.table;
  const file = new OutputFile(out);
  try {
    const sink = format === 'csv' ? new CsvSink(file, table) : new VcdSink(file, table, clock);
    let cycles = 0;
    for await (const chunk of vector.chunks({ table, notes: format === 'csv', onProgress: job.reading(path) })) {
      sink.accept(chunk);
      cycles += chunk.cycles;
    }
    sink.close();
    return { cycles, files: [out], remarks: [] };
  } finally {
    file.abort();
  }
}

async function exportTestbench(vector: Vector, { rtl, out, skipIdle }: ExportOptions, job: Job): Promise<Exported> {
  const { inspectDesign } = await import('../../harness/design/inspect-design.js');
  const { exportVerilog } = await import('./testbench/verilog.js');
  const design = await job.until(inspectDesign(rtlOf(vector, rtl), vector.header.design === CHIP_DESIGN ? CHIP_SIGNALS : undefined));
  const built = skipIdle ? await job.until(buildDesignOf(vector, rtl)) : undefined;
  const { files, check, skippedCycles } = await exportVerilog(vector, design, out, built, job.reading(vector.path));
  const remarks = formatSummary(check).map((line) => line.replace(/^Compared/, 'It compares'));
  remarks.push(`It checks ${design.config.top}, of ${nameOfRtl(rtlOf(vector, rtl))}.`);
  if (built?.neverSkipsBecause) remarks.push(`It leaves out no cycles of ${design.config.top}, since ${built.neverSkipsBecause}.`);
  else if (built) remarks.push(`It leaves out ${count(skippedCycles, 'idle cycle')}.`);
  const plusargs = design.config.plusargs.map((word) => ` ${shellQuote(word)}`).join('');
  remarks.push(`With Icarus: iverilog -g2012 -s cosim_tb -o sim -f ${shellQuote(files[2])} && vvp sim${plusargs}`);
  remarks.push(`With Verilator: verilator --binary -Wno-fatal --top-module cosim_tb -f ${shellQuote(files[2])} && obj_dir/Vcosim_tb${plusargs}`);
  return { cycles: check.cycles, files, check, skippedCycles, remarks };
}
