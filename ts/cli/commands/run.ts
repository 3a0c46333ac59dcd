import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_OUT, TARGETS } from '../../bench/environment.js';
import { excludeOption, wholeNumber } from '../arguments.js';
import type { Minimum } from '../../tools/coverage/schema.js';
import { parseShard, type RunOptions, type Shard } from '../../tools/run/options.js';
import { inTerminal } from '../terminal.js';

function shard(text: string): Shard {
  const parsed = parseShard(text);
  if (parsed) return parsed;
  throw new InvalidArgumentError('Write it as I/N with I from 1 to N, such as 2/8.');
}

function parseMinimum(text: string): Minimum {
  const [functional, lines = functional] = text.split(',').map(Number);
  if (/^[\d.]+(,[\d.]+)?$/.test(text) && functional <= 100 && lines <= 100) return { functional, lines };
  throw new InvalidArgumentError(
    'Give a percentage, or one for functional and one for line coverage: 100,98.',
  );
}

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description('run testbenches against the model and the RTL')
    .argument('[filter...]', 'testbench files or folders, or parts of their paths')
    .addOption(
      new Option('--rtl <file>', 'an rtl.json (default: ./rtl.json, else the bundled RTL)').env('COSIM_RTL'),
    )
    .addOption(
      new Option('--target <target>', 'what the testbenches talk to')
        .choices(TARGETS)
        .default('lockstep')
        .env('COSIM_TARGET'),
    )
    .option('-t, --name <text>', 'only the tests whose name holds this text')
    .addOption(excludeOption())
    .option('--bundled', 'the bundled testbenches, even where this folder has its own')
    .addOption(
      new Option('--seed <n>', 'the first seed').argParser(wholeNumber(0)).default(1).env('COSIM_SEED'),
    )
    .option('--seeds <n>', 'how many seeds to run each testbench with', wholeNumber(1), 1)
    .option('--shard <i/n>', 'one part of the run, for `cosim merge`', shard)
    .addOption(
      new Option('--slurm <n>', 'submit this many shards as a Slurm job array, wait and merge')
        .argParser(wholeNumber(1))
        .conflicts('shard'),
    )
    .option('-j, --jobs <n>', 'testbenches to run at once (default: one for each core)', wholeNumber(1))
    .option('--waves', "write each test's waveforms, with the RTL's internal signals")
    .option('--pcap', "write each test's USB traffic, for Wireshark")
    .option('--coverage', "measure functional coverage, and the RTL's line coverage")
    .addOption(
      new Option('--min-coverage <percent[,percent]>', 'fail below this functional and line coverage')
        .argParser(parseMinimum)
        .implies({ coverage: true }),
    )
    .option('--max-mismatches <n>', 'mismatches to collect before a test stops (default: 1)', wholeNumber(1))
    .option('--max-skipped <n>', 'fail if more tests are skipped', wholeNumber(0))
    .option(
      '--baseline <file>',
      'an earlier results.json: fail only on what is new, and list what was mended',
    )
    .option('--no-skip', 'simulate every cycle, also where the RTL has settled')
    .option('--timeout <seconds>', 'wall-clock limit for one test (default: 600)', wholeNumber(1))
    .addOption(
      new Option('--out <dir>', 'where results and waveforms go').default(DEFAULT_OUT).env('COSIM_OUT'),
    )
    .option('--json', 'print the results as JSON, and nothing else')
    .action(async (filters: string[], { json, ...flags }: RunOptions & { out: string; json?: boolean }) => {
      const started = performance.now();
      const { runTestbenches } = await import('../../tools/run/run.js');
      const results = await inTerminal({ json }, (job) => runTestbenches(filters, { ...flags, ...job }));
      (await import('../print/results.js')).conclude(results, { out: flags.out, json, started });
    });
}
