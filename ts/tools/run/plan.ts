import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildRtl } from '../../bench/design.js';
import { type Environment, readEnvironment } from '../../bench/environment.js';
import type { MappedDesign } from '../../harness/design/index.js';
import { packagePath } from '../../trace/package-root.js';
import { manifest } from '../manifest.js';
import { findTestbenches } from './find-testbenches.js';
import type { RunOptions } from './options.js';
import type { RunInfo } from './results.js';
import { SCRIPT, withImports } from './with-imports.js';

/** One testbench with one seed: what a worker runs, and what shards share out. */
export interface Unit {
  readonly file: string;
  readonly seed: number;
  /** For the rerun of one test that mismatched in this cycle. */
  readonly locate?: { readonly name: string; readonly cycle: number };
}

export interface Plan {
  readonly options: RunOptions;
  /** The folder that the units' files are relative to. */
  readonly root: string;
  /** Those of this shard. */
  readonly units: readonly Unit[];
  readonly environment: Environment;
  readonly design: MappedDesign | undefined;
  readonly info: RunInfo;
}

/** Chooses the testbenches and builds the RTL, so that bad input ends the run before it starts. */
export async function planRun(options: RunOptions): Promise<Plan> {
  const { target, seed, seeds, shard } = options;
  const { root, files } = findTestbenches(options.filters, options.bundled);
  const rtl = chooseRtl(options.rtl);
  const inherited = readEnvironment();
  const environment = {
    target,
    seed,
    rtl: rtl && resolve(rtl),
    waves: options.waves ?? inherited.waves,
    pcap: options.pcap ?? inherited.pcap,
    maxMismatches: options.maxMismatches ?? inherited.maxMismatches,
    skipSettled: options.skipSettled !== false && inherited.skipSettled,
    out: resolve(options.out),
    record: options.record && resolve(options.record),
    coverage: options.coverage ? resolve(options.out, 'coverage.part') : undefined,
    bundled: root === packagePath() && root !== process.cwd(),
  };
  const design =
    target === 'model' ? undefined : await buildRtl(environment.rtl, environment.waves, options.coverage);
  const units = files
    .flatMap((file) => Array.from({ length: seeds }, (_, offset) => ({ file, seed: seed + offset })))
    .filter((_, at) => !shard || at % shard.count === shard.index - 1);
  const info = {
    target,
    top: design?.config.top ?? null,
    seed,
    seeds,
    name: options.name ?? null,
    packageVersion: manifest().version,
    testbenchesHash: hashTestbenches(root, files),
    rtlHash: design ? hashDesign(design) : null,
    shard: shard ?? null,
  };
  return { options, root, units, environment, design, info };
}

/** The rtl.json that was asked for, else the working folder's. Nothing stands for the bundled RTL. */
export function chooseRtl(asked: string | undefined): string | undefined {
  return asked || (existsSync('rtl.json') ? 'rtl.json' : undefined);
}

/** With the helpers that they import, but no other file that they name, since a test may write to that. */
function hashTestbenches(root: string, files: readonly string[]): string {
  const scripts = withImports(files.map((file) => join(root, file))).filter((path) => SCRIPT.test(path));
  return hash([files, scripts.map((path) => readFileSync(path, 'utf8')).sort()]);
}

/** By content and not by path, since shards may run in different checkouts. */
export function hashDesign({ config, sources }: MappedDesign): string {
  const texts = sources.map((source) => readFileSync(source, 'utf8')).sort();
  const verilatorArgs = config.verilatorArgs.filter((word) => !word.includes('/'));
  return hash([texts, { ...config, sources: null, includeDirs: null, verilatorArgs }]);
}

function hash(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
}
