import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findProgram } from '../../../scripts/tools.js';
import { shellQuote } from '../../bench/reproduce.js';
import { InputError } from '../../trace/errors.js';
import { packagePath } from '../../trace/package-root.js';
import { onInterrupt } from './interrupt.js';
import { mergeShards } from './merge.js';
import type { RunOptions } from './options.js';
import { planRun } from './plan.js';
import { clearResults } from './result-files.js';
import type { Results } from './results.js';

/** Runs the shards as a Slurm job array and merges them. The nodes must share this folder and the build cache. */
export async function runOnSlurm(options: RunOptions, count: number): Promise<Results> {
  const out = resolve(options.out);
  const folders = Array.from({ length: count }, (_, at) => join(out, `shard-${at + 1}`));
  clearResults(out);
  if (!findProgram('sbatch')) throw new InputError("--slurm needs Slurm's sbatch, which is not on the PATH.");
  // Builds here, once, and not on every node.
  await planRun(options);
  folders.forEach(clearResults);
  const script = join(out, 'slurm-job.sh');
  writeFileSync(script, jobScript(options, out, count));
  await submitAndWait(script, count, join(out.replaceAll('%', '%%'), 'shard-%a', 'slurm.log'));
  const lost = folders.filter((folder) => !existsSync(join(folder, 'results.json')));
  if (lost.length > 0) {
    throw new InputError(
      `${lost.length} of ${count} shards left no results. See ${join(lost[0], 'slurm.log')}.`,
    );
  }
  return mergeShards(folders, out);
}

function jobScript(options: RunOptions, out: string, count: number): string {
  const { filters, rtl, target, name, seed, seeds, jobs, maxMismatches, timeout, bundled, waves } = options;
  const { coverage, minCoverage: least } = options;
  const values = {
    'min-coverage': least && `${least.functional},${least.lines}`,
    rtl,
    target,
    name,
    seed,
    seeds,
    jobs,
    'max-mismatches': maxMismatches,
    timeout,
  };
  const switches = { bundled, waves, coverage, pcap: options.pcap, 'no-skip': options.skipSettled === false };
  const flags = [
    ...Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag}=${value}`)),
    ...Object.entries(switches).flatMap(([flag, isOn]) => (isOn ? `--${flag}` : [])),
  ];
  const words = [
    ...[process.execPath, packagePath('bin/cosim.js'), 'run', ...flags].map(shellQuote),
    `--shard="$SLURM_ARRAY_TASK_ID/${count}"`,
    `--out=${shellQuote(out)}/shard-"$SLURM_ARRAY_TASK_ID"`,
    '--',
    ...filters.map(shellQuote),
  ];
  return `#!/bin/sh\ncd ${shellQuote(process.cwd())} && exec ${words.join(' ')}\n`;
}

/** sbatch's exit code is the worst of the shards', so only a missing job number means that it failed itself. */
async function submitAndWait(script: string, count: number, log: string): Promise<void> {
  const args = ['--parsable', '--wait', '--job-name=cosim', `--array=1-${count}`, `--output=${log}`, script];
  const sbatch = spawn('sbatch', args, { stdio: ['ignore', 'pipe', 'inherit'] });
  let job: string | undefined;
  sbatch.stdout.once('data', (line: Buffer) => {
    job = /^\d+/.exec(String(line))?.[0];
    console.error(`Submitted Slurm job ${job} with ${count} shards. Waiting for it.`);
  });
  const stopListening = onInterrupt(() => {
    if (job) spawnSync('scancel', [job], { stdio: ['ignore', 2, 2] });
    sbatch.kill();
  });
  await once(sbatch, 'close');
  await stopListening();
  if (!job) throw new InputError('Slurm refused the job; its reason is above.');
}
