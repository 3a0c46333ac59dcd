import { rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { digest, digestFile } from '../../harness/design/build/cache.js';
import { InputError } from '../../trace/errors.js';
import { packagePath } from '../../trace/package-root.js';
import type { Job } from '../job.js';
import { manifest } from '../manifest.js';
import { findTestbenches } from '../run/find-testbenches.js';
import { findDataFiles, withImports } from '../run/inputs.js';
import type { TestChoice } from '../run/options.js';
import { runHere } from '../run/run.js';
import { failureLines } from '../run/verdict.js';
import type { Recorded } from './state.js';

export interface Regression extends TestChoice {
  readonly filters: readonly string[];
  readonly target: 'lockstep' | 'follow';
  readonly rtl: string;
  readonly out: string;
}

/** The regression fails with no mutant in the design, so a score would mean nothing. */
export class BaselineError extends Error {
  override name = 'BaselineError';
}

/** Changes with the choice of tests, their helpers, the data beside them, and the model. */
export async function fingerprintRegression({
  filters,
  name,
  bundled,
  exclude = [],
  target,
  out,
}: Regression): Promise<string> {
  const { root, files } = findTestbenches(filters, bundled, [exclude].flat());
  const entries = Object.values(manifest().exports).flatMap((file) =>
    typeof file === 'string' ? [] : file.default,
  );
  const scripts = await withImports([
    ...files.map((file) => join(root, file)),
    ...entries.map((file) => packagePath(file)),
  ]);
  const all = [
    ...scripts,
    ...findDataFiles(
      root,
      scripts.filter((file) => !file.startsWith(packagePath('dist'))),
      resolve(out),
    ),
  ];
  return digest(JSON.stringify([files, name, exclude, target, all.map(digestFile)]));
}

/** Runs the testbenches on the model, and leaves a vector of each bench in `folder`, or else no folder. */
export async function recordRegression(
  regression: Regression,
  folder: string,
  job: Job,
): Promise<Recorded[]> {
  const discard = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  discard();
  process.once('exit', discard);
  try {
    return await record(regression, folder, job);
  } catch (error) {
    discard();
    throw error;
  } finally {
    process.off('exit', discard);
  }
}

async function record(
  { filters, name, exclude, bundled, jobs }: Regression,
  folder: string,
  job: Job,
): Promise<Recorded[]> {
  const options = {
    name,
    exclude,
    bundled,
    jobs,
    seed: 1,
    waves: false,
    pcap: false,
    out: job.scratchFolder(),
  };
  const onProgress: Job['onProgress'] = (progress) => progress.kind === 'tests' || job.onProgress(progress);
  const results = await runHere(
    filters,
    { ...options, target: 'model' },
    { ...job, onProgress },
    { record: folder },
  );
  if (results.problem) throw new InputError(results.problem);
  if (!results.ok)
    throw new BaselineError(
      ['The testbenches must pass before any mutant is tried.', ...failureLines(results.results)].join('\n'),
    );
  const recorded = results.results.flatMap(({ file, name, probes: { vector = [] } }) =>
    (vector as string[]).map((path) => ({ vector: path, testbench: file, test: name, seconds: 0 })),
  );
  if (recorded.length === 0) throw new InputError('No test ran a bench, so nothing could catch a mutant.');
  return recorded;
}

export function isRecorded(vectors: readonly Recorded[], folder: string): boolean {
  return vectors.every(({ vector }) => statSync(join(folder, vector), { throwIfNoEntry: false }));
}
