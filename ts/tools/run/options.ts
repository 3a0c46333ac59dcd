import { z } from 'zod';
import { type Target, TARGETS } from '../../bench/environment.js';
import type { Minimum } from '../coverage/schema.js';
import { KIND } from '../job-options.js';
import type { JobOptions } from '../job.js';

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** Which tests a job takes, beside its filters. */
export interface TestChoice {
  /** Only the tests whose name holds this text. */
  readonly name?: string;
  /** Leaves out the testbenches that a filter matches or, if there are none, the tests whose name holds it. */
  readonly exclude?: string | readonly string[];
  /** Takes the bundled testbenches, even where the working folder has its own. */
  readonly bundled?: boolean;
  /** How many to run at once. The default is one for each core. */
  readonly jobs?: number;
}

export const TEST_CHOICE = {
  name: KIND.text,
  exclude: z.union(
    [KIND.path, z.array(KIND.path)],
    'must be a filter or a list of filters, none of them empty',
  ),
  bundled: KIND.flag,
  jobs: KIND.amount,
};

/** The flags of `cosim run`. The `COSIM_*` variables change their defaults. */
export interface RunOptions extends JobOptions, TestChoice {
  /** An rtl.json. The default is the project's, else the bundled RTL. */
  readonly rtl?: string;
  /** What the testbenches talk to. The default is `'lockstep'`. */
  readonly target?: Target;
  /** The first seed. The default is 1. */
  readonly seed?: number;
  /** How many seeds each testbench runs with. The default is 1. */
  readonly seeds?: number;
  /** One part of the run, such as `'2/8'`, for `cosim merge`. */
  readonly shard?: Shard | `${number}/${number}`;
  /** Submits this many shards as a Slurm job array, waits and merges. */
  readonly slurm?: number;
  /** Writes each test's waveforms. */
  readonly waves?: boolean;
  /** Writes each test's USB traffic. */
  readonly pcap?: boolean;
  /** Measures functional coverage, and the RTL's line coverage. */
  readonly coverage?: boolean;
  /** Fails below this percentage: one for both kinds of coverage, or one for each. */
  readonly minCoverage?: Minimum | number;
  /** Mismatches to collect before a test stops. The default is 1. */
  readonly maxMismatches?: number;
  /** Fails if more tests than this are skipped. */
  readonly maxSkipped?: number;
  /** An earlier results.json. A test that failed there in the same way does not fail the run. */
  readonly baseline?: string;
  /** `false` simulates every cycle, also where the RTL has settled. */
  readonly skip?: boolean;
  /** The wall-clock limit for one test, in seconds. The default is 600. */
  readonly timeout?: number;
  /** Where results and waveforms go. The default is `cosim-out`. */
  readonly out?: string;
}

export function parseShard(text: string): Shard | undefined {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  return index >= 1 && index <= count ? { index, count } : undefined;
}

export function shardOf({ shard }: RunOptions): Shard | undefined {
  return typeof shard === 'string' ? parseShard(shard) : shard;
}

export function minimumOf({ minCoverage: least }: RunOptions): Minimum | undefined {
  return typeof least === 'number' ? { functional: least, lines: least } : least;
}

export const RUN_OPTIONS = {
  ...TEST_CHOICE,
  rtl: KIND.path,
  target: z.enum(TARGETS),
  seed: KIND.seed,
  seeds: KIND.amount,
  shard: z.custom<Shard | string>(
    (given) => {
      const { index, count } = (given ?? {}) as Shard;
      return parseShard(typeof given === 'string' ? given : `${index}/${count}`);
    },
    { error: 'must be I/N with I from 1 to N, such as "2/8"' },
  ),
  slurm: KIND.amount,
  waves: KIND.flag,
  pcap: KIND.flag,
  coverage: KIND.flag,
  minCoverage: z.union(
    [KIND.percent, z.object({ functional: KIND.percent, lines: KIND.percent })],
    'must be a percentage, or { functional, lines }',
  ),
  maxMismatches: KIND.amount,
  maxSkipped: KIND.seed,
  baseline: KIND.path,
  skip: KIND.flag,
  timeout: z.number().positive(),
  out: KIND.path,
};
