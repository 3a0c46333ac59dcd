import { type Command, Option } from 'commander';
import { DEFAULT_OUT } from '../../bench/environment.js';
import { InputError } from '../../trace/errors.js';
import type { DumpFlags } from '../../tools/dump/dump.js';

const DUMP_ONLY = ['list', 'scope', 'clock', 'pulled'] as const;

export function addDiffCommand(program: Command): void {
  program
    .command('diff')
    .description('judge a dump from any simulator by the model, or compare two vectors')
    .argument('<file>', 'a VCD, gzipped or not, or an FST; or the first of two vectors')
    .argument('[vector]', 'the second vector')
    .option('--list', "show the dump's signals, and judge nothing")
    .option('--scope <path>', 'the instance of the chip (default: the only one that fits)')
    .addOption(
      new Option(
        '--rtl <file>',
        "an rtl.json with the design's names (default: ./rtl.json, else the bundled RTL's)",
      ).env('COSIM_RTL'),
    )
    .option('--clock <name>', 'the 60 MHz clock, or "none" to sample by time (default: as in rtl.json)')
    .option('--pulled <pins>', 'outputs that show 0 or 1 while they float, such as XINT,TDO or "*"', (text) =>
      text.split(','),
    )
    .addOption(
      new Option('--timing <mode>', "what a breach of the manual's bus timing does")
        .choices(['error', 'warn', 'off'])
        .default('error'),
    )
    .addOption(
      new Option('--out <dir>', "where a mismatch's report and waveform go")
        .default(DEFAULT_OUT)
        .env('COSIM_OUT'),
    )
    .option('--json', 'print the result as JSON, and nothing else')
    .action(async (file: string, vector: string | undefined, flags: DumpFlags & { list?: boolean }) => {
      if (vector !== undefined) {
        const misplaced = DUMP_ONLY.find((flag) => flags[flag] !== undefined);
        if (misplaced)
          throw new InputError(`--${misplaced} is for one dump; two files are compared as vectors.`);
        await (await import('../../tools/vectors/diff.js')).compareVectors(file, vector, flags);
      } else if (flags.list) await (await import('../../tools/dump/list.js')).listSignals(file, flags);
      else await (await import('../../tools/dump/dump.js')).judgeDump(file, flags);
    });
}
