import { type Command, Option } from 'commander';
import { count } from '../../tools/text-style.js';
import type { ExportOptions } from '../../tools/vectors/export.js';
import { inTerminal, printJson } from '../terminal.js';

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('convert a golden vector for other tools')
    .argument('<vector>', 'a vector file')
    .addOption(
      new Option('--format <format>', 'a waveform, a table, or a self-checking Verilog testbench')
        .choices(['vcd', 'csv', 'sv'])
        .makeOptionMandatory(),
    )
    .requiredOption(
      '--out <path>',
      'a file, gzipped if it ends in .gz; for sv, a folder or a *.sv or *.v file',
    )
    .addOption(
      new Option('--rtl <file>', 'for sv: an rtl.json (default: ./rtl.json, else the bundled RTL)').env(
        'COSIM_RTL',
      ),
    )
    .option('--skip-idle', 'for sv: leave out the cycles in which the RTL has settled')
    .addOption(
      new Option('--clock <when>', 'for vcd: where to draw the clock')
        .choices(['always', 'near-changes', 'none'])
        .default('always'),
    )
    .option('--json', 'print the outcome as JSON, and nothing else')
    .action(async (path: string, { json, ...flags }: ExportOptions & { json?: boolean }) => {
      const { exportVector } = await import('../../tools/vectors/export.js');
      const exported = await inTerminal({ json }, (job) => exportVector(path, { ...flags, ...job }));
      if (json) return printJson(exported);
      // The export itself may be going to stdout.
      console.error(
        [
          `Wrote ${count(exported.cycles, 'cycle')} to ${exported.files.join(', ')}.`,
          ...exported.remarks,
        ].join('\n'),
      );
    });
}
