import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { findProgram } from '../../../scripts/tools.js';
import { shellQuote } from '../../bench/reproduce.js';
import { InputError } from '../../trace/errors.js';
import { packagePath } from '../../trace/package-root.js';
import type { Job } from '../job.js';
import { Baseline } from './baseline.js';
import { mergeShards } from './merge.js';
import { minimumOf, type RunOptions } from './options.js';
import { outOf, planRun } from './plan.js';
import { clearResults } from './result-files.js';
import type { Results } from './results.js';

/** Runs the shards as a Slurm job array and merges them. The nodes must share this folder and the build cache. */
export async function runOnSlurm(
  filters: readonly string[],
  options: RunOptions,
  job: Job,
): Promise<Results> {
  const [out, count] = [resolve(outOf(options)), options.slurm!];
  const baseline = options.baseline && new Baseline(options.baseline, out).path;
  const folders = Array.from({ length: count }, (_, at) => join(out, `shard-${at + 1}`));
  clearResults(out);
  if (!findProgram('sbatch')) throw new InputError("--slurm needs Slurm's sbatch, which is not on the PATH.");
  // Builds here, once, and not on every node.
  await job.until(planRun(filters, options));
  folders.forEach(clearResults);
  const script = join(out, 'slurm-job.sh');
  writeFileSync(script, jobScript(filters, { ...options, baseline }, out));
  const log = join(out.replaceAll('%', '%%'), 'shard-%a', 'slurm.log');
  const cpus = options.jobs === undefined ? [] : [`--cpus-per-task=${options.jobs}`];
  await submitAndWait([`--array=1-${count}`, ...cpus, `--output=${log}`, script], count, job);
  const lost = folders.filter((folder) => !existsSync(join(folder, 'results.json')));
  if (lost.length > 0) {
    throw new InputError(
      `${lost.length} of ${count} shards left no results. See ${join(lost[0], 'slurm.log')}.`,
    );
  }
  return mergeShards(folders, out);
}

function jobScript(filters: readonly string[], options: RunOptions, out: string): string {
  const { rtl, target, name, seed, seeds, jobs, maxMismatches, timeout, bundled, waves, coverage } = options;
  const least = minimumOf(options);
  const values = {
    'min-coverage': least && `${least.functional},${least.lines}`,
    rtl,
    target,
    name,
    seed,
    seeds,
    jobs,
    'max-mismatches': maxMismatches,
    'max-skipped': options.maxSkipped,
    baseline: options.baseline,
    timeout: timeout && Math.ceil(timeout),
  };
  const switches = { bundled, waves, coverage, pcap: options.pcap, 'no-skip': options.skip === false };
  const flags = [
    ...Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : `--${flag}=${value}`)),
    ...[options.exclude ?? []].flat().map((filter) => `--exclude=${filter}`),
    ...Object.entries(switches).flatMap(([flag, isOn]) => (isOn ? `--${flag}` : [])),
  ];
  const words = [
    ...[process.execPath, packagePath('bin/cosim.js'), 'run', ...flags].map(shellQuote),
    `--shard="$SLURM_ARRAY_TASK_ID/${options.slurm}"`,
    `--out=${shellQuote(out)}/shard-"$SLURM_ARRAY_TASK_ID"`,
    '--',
    ...filters.map(shellQuote),
  ];
  return `#!/bin/sh\ncd ${shellQuote(process.cwd())} && exec ${words.join(' ')}\n`;
}

/** sbatch's exit code is the worst of the shards', so only a missing job number means that it failed itself. */
async function submitAndWait(args: readonly string[], count: number, job: Job): Promise<void> {
  const sbatch = spawn('sbatch', ['--parsable', '--wait', '--job-name=cosim', ...args], {
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let [printed, complaint] = ['', ''];
  let submitted: { id: string; cluster?: string } | undefined;
  const cancel = (): void => {
    // Without its number the job could not be cancelled, so that is waited for.
    if (!submitted) return;
    spawnSync('scancel', [...(submitted.cluster ? [`--clusters=${submitted.cluster}`] : []), submitted.id]);
    sbatch.kill();
  };
  sbatch.stderr.setEncoding('utf8').on('data', (text: string) => {
    complaint += text;
    job.onProgress({ kind: 'output', text });
  });
  sbatch.stdout.setEncoding('utf8').on('data', (text: string) => {
    const [, id, cluster] = /^(\d+)(?:;(\S+))?\r?\n/m.exec((printed += text)) ?? [];
    if (submitted || !id) return;
    submitted = { id, cluster };
    job.onProgress({
      kind: 'message',
      text: `Submitted Slurm job ${id} with ${count} shards. Waiting for it.`,
    });
    if (job.signal.aborted) cancel();
  });
  job.signal.addEventListener('abort', cancel);
  await once(sbatch, 'close');
  job.signal.removeEventListener('abort', cancel);
  job.signal.throwIfAborted();
  if (!submitted) throw new InputError(`Slurm refused the job: ${complaint.trim().split('\n').at(-1)}`);
}
