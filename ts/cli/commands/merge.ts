import type { Command } from 'commander';
import { DEFAULT_OUT } from '../../bench/environment.js';

export function addMergeCommand(program: Command): void {
  program
    .command('merge')
    .description('join the shards of a run into one verdict')
    .argument('<dir...>', 'the --out folder of each shard')
    .option('--out <dir>', 'where the joined results go', DEFAULT_OUT)
    .option('--json', 'print the results as JSON, and nothing else')
    .action(async (folders: string[], flags: { out: string; json?: boolean }) => {
      const { mergeShards } = await import('../../tools/run/merge.js');
      const { conclude } = await import('../print/results.js');
      conclude(mergeShards(folders, flags.out), flags);
    });
}
