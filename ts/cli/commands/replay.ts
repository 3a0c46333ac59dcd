import { type Command, Option } from 'commander';
import { DEFAULT_OUT } from '../../bench/environment.js';
import { wholeNumber } from '../arguments.js';
import type { ReplayFlags } from '../../tools/vectors/replay.js';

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
    .option('--no-skip', 'simulate every cycle, also where the RTL has settled')
    .addOption(
      new Option('--out <dir>', 'where results and waveforms go').default(DEFAULT_OUT).env('COSIM_OUT'),
    )
    .option('--json', 'print the results as JSON, and nothing else')
    .action(async (paths: string[], { json, ...flags }: ReplayFlags & { json?: boolean }) => {
      const { conclude, showProgress } = await import('../../tools/run/verdict.js');
      const { replayVectors } = await import('../../tools/vectors/replay.js');
      const started = performance.now();
      const results = await replayVectors(paths, flags, json ? undefined : showProgress);
      conclude(results, { out: flags.out, json, seconds: (performance.now() - started) / 1000 });
    });
}
