import { existsSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../trace/errors.js';
import { mergeCoverage } from '../coverage/merge.js';
import { clearResults, readResults, writeResults } from './result-files.js';
import { type Results, type RunInfo, summarize } from './results.js';

const MUST_AGREE: Record<Exclude<keyof RunInfo, 'shard' | 'rtl' | 'dataFiles'>, string> = {
  target: 'target',
  top: 'top module',
  seed: 'first seed',
  seeds: 'number of seeds',
  name: 'name filter',
  exclude: '--exclude',
  maxSkipped: '--max-skipped',
  baselineHash: 'baseline',
  packageVersion: 'version of cosim',
  testbenchesHash: 'set of testbenches',
  rtlHash: 'RTL',
};

const realPath = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));

/** Joins all the shards of one run, and writes what that run would have written to `out`. */
export function mergeShards(folders: readonly string[], out: string): Results {
  if (folders.some((folder) => [out, join(out, 'results.json')].map(realPath).includes(realPath(folder)))) {
    throw new InputError(`The merge would overwrite the shard in ${out}. Give another --out.`);
  }
  clearResults(out);
  const shards = folders.map(readResults);
  checkComplete(
    folders,
    shards.map(({ run }) => run),
  );
  checkSameData(
    folders,
    shards.map(({ run }) => run),
  );
  const merged = summarize(
    { ...shards[0].run, dataFiles: undefined, shard: null },
    shards.flatMap(({ results }) => results),
    shards.map(({ check }) => check),
    mergeCoverage(
      folders,
      shards.map(({ coverage }) => coverage),
    ),
    shards,
  );
  writeResults(out, merged);
  return merged;
}

function checkComplete(folders: readonly string[], runs: readonly RunInfo[]): void {
  const shards = runs.map((run) => run.shard ?? { index: 1, count: 1 });
  const { count } = shards[0];
  const seen = new Map<number, string>();
  runs.forEach((run, at) => {
    const keys = Object.keys(MUST_AGREE) as (keyof typeof MUST_AGREE)[];
    const differing = keys
      .filter((key) => String(run[key]) !== String(runs[0][key]))
      .map((key) => MUST_AGREE[key]);
    if (shards[at].count !== count) differing.push('number of shards');
    if (differing.length > 0) {
      throw new InputError(
        `${folders[at]} is from another run than ${folders[0]}: it has another ${differing.join(', ')}.`,
      );
    }
    const { index } = shards[at];
    if (index > count)
      throw new InputError(`${folders[at]} is damaged: there is no shard ${index}/${count}.`);
    if (seen.has(index))
      throw new InputError(`Shard ${index}/${count} is given twice: ${seen.get(index)} and ${folders[at]}.`);
    seen.set(index, folders[at]);
  });
  const missing = Array.from({ length: count }, (_, at) => at + 1).filter((index) => !seen.has(index));
  if (missing.length > 0) throw new InputError(`Missing from the ${count} shards: ${missing.join(', ')}.`);
}

/** A file that some shard wrote is no input. One that only some have may be another's output too. */
function checkSameData(folders: readonly string[], runs: readonly RunInfo[]): void {
  for (const file of new Set(runs.flatMap(({ dataFiles = {} }) => Object.keys(dataFiles)))) {
    const digests = runs.map(({ dataFiles }) => dataFiles?.[file]);
    if (digests.includes(null)) continue;
    const first = digests.findIndex(Boolean);
    const odd = digests.findIndex((digest) => digest && digest !== digests[first]);
    if (odd >= 0)
      throw new InputError(
        `${folders[odd]} is from another run than ${folders[first]}: it had another ${file}.`,
      );
  }
}
