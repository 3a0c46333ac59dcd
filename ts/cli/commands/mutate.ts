import { join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_OUT } from '../../bench/environment.js';
import { excludeOption, repeated, wholeNumber } from '../arguments.js';
import type { MutateOptions } from '../../tools/mutate/mutate.js';
import { inTerminal, printJson } from '../terminal.js';

function percentage(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= 100) return Number(text);
  throw new InvalidArgumentError('It must be a number from 0 to 100.');
}

export function addMutateCommand(program: Command): void {
  program
    .command('mutate')
    .description('change the RTL one place at a time, and see how many changes the testbenches catch')
    .argument('[filter...]', 'testbenches, as for `run`')
    .addOption(
      new Option('--rtl <file>', 'an rtl.json (default: ./rtl.json, else the bundled RTL)').env('COSIM_RTL'),
    )
    .addOption(
      new Option('--target <target>', 'how mutants are judged')
        .choices(['lockstep', 'follow'])
        .default('lockstep'),
    )
    .option('--sample <n>', 'how many mutants to judge (default: all)', wholeNumber(1))
    .option('--seed <n>', 'decides which mutants are drawn', wholeNumber(0), 1)
    .option('--at <file[:lines]>', 'only mutants here, such as fifo.sv:10-20; may be repeated', repeated)
    .option('--generated', 'also mutate files that are marked as generated')
    .option('--min-score <percent>', 'fail if a smaller share is caught', percentage, 0)
    .option('-t, --name <text>', 'only the tests whose name holds this text')
    .addOption(excludeOption())
    .option('--bundled', 'the bundled testbenches, even where this folder has its own')
    .option('-j, --jobs <n>', 'mutants to judge at once (default: one for each core)', wholeNumber(1))
    .option('--restart', 'use nothing from an earlier run')
    .addOption(
      new Option('--out <dir>', 'where the results and the state go').default(DEFAULT_OUT).env('COSIM_OUT'),
    )
    .option('--json', 'print the results as JSON, and nothing else')
    .action(
      async (filters: string[], { json, ...flags }: MutateOptions & { out: string; json?: boolean }) => {
        const { mutate, REPORT_FILE } = await import('../../tools/mutate/mutate.js');
        const { reportLines } = await import('../../tools/mutate/report.js');
        const report = await inTerminal({ json }, (job) => mutate(filters, { ...flags, ...job }));
        process.exitCode = report.ok ? 0 : 1;
        if (json) printJson(report);
        else console.log(['', ...reportLines(report, join(flags.out, REPORT_FILE))].join('\n'));
      },
    );
}
