import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { buildRtl } from '../../bench/design.js';
import { fileError } from '../../formats/file-error.js';
import { requireOwnFile } from '../../formats/overwrite-guards.js';
import { tryLock } from '../../harness/design/build/cache.js';
import { InputError } from '../../trace/errors.js';
import { packagePath } from '../../trace/package-root.js';
import { asJson, checkJobOptions, KIND, toList } from '../job-options.js';
import { type JobOptions, runJob } from '../job.js';
import { TEST_CHOICE, type TestChoice } from '../run/options.js';
import { chooseRtl, outOf } from '../run/plan.js';
import { Campaign } from './campaign.js';
import { fingerprintRegression } from './regression.js';
import type { MutationReport } from './report.js';
import { writeJson } from './state.js';

/** The flags of `cosim mutate`. */
export interface MutateOptions extends JobOptions, TestChoice {
  /** An rtl.json. The default is the project's, else the bundled RTL. */
  readonly rtl?: string;
  /** How mutants are judged. The default is `'lockstep'`. */
  readonly target?: 'lockstep' | 'follow';
  /** How many mutants to judge. The default is all. */
  readonly sample?: number;
  /** Decides which mutants are drawn. The default is 1. */
  readonly seed?: number;
  /** Only mutants in these places: `FILE`, `FILE:LINE` or `FILE:FIRST-LAST`. */
  readonly at?: string | readonly string[];
  /** Also mutates files that are marked as generated. */
  readonly generated?: boolean;
  /** Fails if a smaller percentage is caught. */
  readonly minScore?: number;
  /** Uses nothing from an earlier run. */
  readonly restart?: boolean;
  /** Where the results and the state go. The default is `cosim-out`. */
  readonly out?: string;
}

export const REPORT_FILE = 'mutation.json';

/**
 * Changes the RTL one place at a time and counts the changes that the testbenches catch, as `cosim mutate` does. It
 * goes on from what an earlier run left in `out`, and rejects with `BaselineError` if the unchanged RTL fails.
 *
 * @example const { score, survivors } = await mutate([], { rtl: 'rtl.json', sample: 50 });
 */
export async function mutate(
  filters: string | readonly string[] = [],
  options: MutateOptions = {},
): Promise<MutationReport> {
  const list = toList('mutate', filters);
  checkJobOptions('mutate', options, {
    ...TEST_CHOICE,
    rtl: KIND.path,
    target: z.enum(['lockstep', 'follow']),
    sample: KIND.amount,
    seed: KIND.seed,
    at: z.union([KIND.path, KIND.texts], 'must be a place or a list of places'),
    generated: KIND.flag,
    minScore: KIND.percent,
    restart: KIND.flag,
    out: KIND.path,
  });
  return runJob(options, async (job) => {
    const { target = 'lockstep', seed = 1, minScore = 0 } = options;
    const rtl = resolve(chooseRtl(options.rtl) ?? packagePath('rtl-stubs', 'rtl.json'));
    const out = outOf(options);
    const settings = {
      ...options,
      filters: list,
      at: [options.at ?? []].flat(),
      target,
      seed,
      minScore,
      rtl,
      out,
    };
    const testbenches = await fingerprintRegression(settings);
    requireOwnFile(join(out, REPORT_FILE), /"s1r72v05-cosim\/mutation"/);
    const campaign = new Campaign(settings, await job.until(buildRtl(rtl, false)), job);
    const unlock = lock(campaign.folder);
    try {
      rmSync(join(out, REPORT_FILE), { force: true });
      await campaign.prepare(testbenches);
      const report = asJson(await campaign.run());
      writeJson(join(out, REPORT_FILE), report);
      return report;
    } finally {
      unlock();
    }
  });
}

function lock(folder: string): () => void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileError('write', folder, error);
  }
  // The first try clears the lock of a run that was killed.
  const unlock = tryLock(join(folder, 'lock')) ?? tryLock(join(folder, 'lock'));
  if (!unlock)
    throw new InputError(`Another \`cosim mutate\` is using ${folder}. Give this one its own --out.`);
  process.once('exit', unlock);
  return () => (process.off('exit', unlock), unlock());
}
