import { type Command, Option } from 'commander';
import { DEFAULT_OUT } from '../../bench/environment.js';
import { wholeNumber } from '../arguments.js';
import type { ReplayOptions } from '../../tools/vectors/replay.js';
import { inTerminal } from '../terminal.js';

export function addReplayCommand(program: Command): void {
  program
    .command('replay')
    .description('run RTL against golden vectors, with no model')
    .argument('<vector...>', 'vector files, or folders of them')
    .addOption(
      new Option('--rtl <file>', 'an rtl.json (default: ./rtl.json, else the bundled RTL)').env('COSIM_RTL'),
    )
    .option(
      '--seed <n>',
      "for the first values of the RTL's flops (default: each vector's own)",
      wholeNumber(0),
    )
    .option('--waves', "write the RTL's internal signals for each vector")
    .option(
      '--max-mismatches <n>',
      'mismatches to collect before a vector stops (default: 1)',
      wholeNumber(1),
    )
    .option('--max-skipped <n>', 'fail if more vectors are skipped', wholeNumber(0))
    .option('--no-skip', 'simulate every cycle, also where the RTL has settled')
    .addOption(
      new Option('--out <dir>', 'where results and waveforms go').default(DEFAULT_OUT).env('COSIM_OUT'),
    )
    .option('--json', 'print the results as JSON, and nothing else')
    .action(async (paths: string[], { json, ...flags }: ReplayOptions & { out: string; json?: boolean }) => {
      const started = performance.now();
      const { replayVectors } = await import('../../tools/vectors/replay.js');
      const results = await inTerminal({ json }, (job) => replayVectors(paths, { ...flags, ...job }));
      (await import('../print/results.js')).conclude(results, { out: flags.out, json, started });
    });
}
