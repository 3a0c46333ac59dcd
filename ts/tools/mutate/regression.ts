import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { digest, digestFile } from '../../harness/design/build/cache.js';
import { InputError } from '../../trace/errors.js';
import { packagePath } from '../../trace/package-root.js';
import { manifest } from '../manifest.js';
import { findTestbenches } from '../run/find-testbenches.js';
import type { RunOptions } from '../run/options.js';
import { runTestbenches } from '../run/run.js';
import { failureLines } from '../run/verdict.js';
import { withImports } from '../run/with-imports.js';
import { scratchFolder } from '../vectors/files.js';
import type { Recorded } from './state.js';

export type Regression = Pick<RunOptions, 'filters' | 'name' | 'bundled' | 'jobs'>;

/** The regression fails with no mutant in the design, so a score would mean nothing. */
export class BaselineError extends Error {
  override name = 'BaselineError';
}

/** Changes with the choice of tests, their helpers, the data beside them, and the model. */
export function fingerprintRegression({ filters, name, bundled }: Regression): string {
  const { root, files } = findTestbenches(filters, bundled);
  const data = globSync('testbenches/**', {
    cwd: root,
    ignore: ['**/*.{ts,js,mts,mjs}', '**/node_modules/**'],
  });
  const entries = Object.values(manifest().exports).flatMap((file) =>
    typeof file === 'string' ? [] : file.default,
  );
  const all = withImports([
    ...[...files, ...data].map((file) => join(root, file)),
    ...entries.map((file) => packagePath(file)),
  ]);
  return digest(JSON.stringify([files, name, all.map(digestFile)]));
}

/** Runs the testbenches on the model, and leaves a vector of each bench in `folder`, or else no folder. */
export async function recordRegression(regression: Regression, folder: string): Promise<Recorded[]> {
  const discard = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  discard();
  process.once('exit', discard);
  const results = await runTestbenches({
    ...regression,
    target: 'model',
    seed: 1,
    seeds: 1,
    waves: false,
    pcap: false,
    out: scratchFolder(),
    record: folder,
  });
  if (results.problem) throw new InputError(results.problem);
  if (!results.ok)
    throw new BaselineError(
      ['The testbenches must pass before any mutant is tried.', ...failureLines(results)].join('\n'),
    );
  const recorded = results.results.flatMap(({ file, name, probes: { vector = [] } }) =>
    (vector as string[]).map((path) => ({ vector: path, testbench: file, test: name, seconds: 0 })),
  );
  if (recorded.length === 0) throw new InputError('No test ran a bench, so nothing could catch a mutant.');
  process.off('exit', discard);
  return recorded;
}

export function isRecorded(vectors: readonly Recorded[], folder: string): boolean {
  return vectors.every(({ vector }) => statSync(join(folder, vector), { throwIfNoEntry: false }));
}
