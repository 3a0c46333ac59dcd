import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { buildRtl } from '../../bench/design.js';
import { type Environment, readVariables } from '../../bench/environment.js';
import { findProjectRtl } from '../../bench/find-rtl.js';
import { shortPath } from '../../bench/reproduce.js';
import type { MappedDesign } from '../../harness/design/index.js';
import type { Note } from '../../trace/notes.js';
import { packagePath } from '../../trace/package-root.js';
import { manifest } from '../manifest.js';
import { findTestbenches, type Testbenches } from './find-testbenches.js';
import { hash, withImports } from './inputs.js';
import { minimumOf, type RunOptions, shardOf } from './options.js';
import type { RunInfo } from './results.js';

/** One testbench with one seed: what a worker runs, and what shards share out. */
export interface WorkItem {
  readonly file: string;
  readonly seed: number;
  /** The full names of tests to leave out. */
  readonly except?: readonly string[];
  /** For the rerun of one test that mismatched in this cycle. */
  readonly locate?: { readonly name: string; readonly cycle: number };
}

/** The settings that are sent to the process which runs the testbenches. It is plain data. */
export interface RunRequest extends Pick<RunOptions, 'name' | 'jobs' | 'timeout'> {
  /** The folder that the units' files are relative to. */
  readonly root: string;
  /** Those of this shard. */
  readonly units: readonly WorkItem[];
  /** Tests whose name holds one of these are left out. */
  readonly excludedNames: readonly string[];
  readonly environment: Environment;
  /** Runs the units in their order, and none after a failure. */
  readonly bail?: boolean;
}

export interface Plan extends RunRequest {
  readonly options: RunOptions;
  /** The testbenches of all shards, and the scripts that they import. */
  readonly scripts: readonly string[];
  readonly design: MappedDesign | undefined;
  readonly info: RunInfo;
  readonly notes: readonly Note[];
}

/** Chooses the testbenches and builds the RTL, so that bad input ends the run before it starts. */
export async function planRun(
  filters: readonly string[],
  options: RunOptions,
  overrides: Partial<Environment> = {},
): Promise<Plan> {
  const inherited = readVariables();
  const { target = inherited.target, seed = inherited.seed, seeds = 1, name, jobs, timeout } = options;
  const [shard, out] = [shardOf(options), resolve(outOf(options))];
  const exclude = [options.exclude ?? []].flat();
  const testbenches = findTestbenches(filters, options.bundled, exclude);
  const { root, files, excludedNames } = testbenches;
  const rtl = chooseRtl(options.rtl);
  const hasCoverage = options.coverage || minimumOf(options) !== undefined;
  const environment: Environment = {
    target,
    seed,
    rtl: rtl && resolve(rtl),
    waves: options.waves ?? inherited.waves,
    pcap: options.pcap ?? inherited.pcap,
    maxMismatches: options.maxMismatches ?? inherited.maxMismatches,
    skipSettled: options.skip !== false && inherited.skipSettled,
    shrinkSeconds: inherited.shrinkSeconds,
    out,
    coverage: hasCoverage ? join(out, 'coverage.part') : undefined,
    bundled: root === packagePath() && root !== process.cwd(),
    isRun: true,
    ...overrides,
  };
  const design =
    target === 'model' ? undefined : await buildRtl(environment.rtl, environment.waves, hasCoverage);
  const units = files
    .flatMap((file) => Array.from({ length: seeds }, (_, offset) => ({ file, seed: seed + offset })))
    .filter((_, at) => !shard || at % shard.count === shard.index - 1);
  const scripts = await withImports(files.map((file) => join(root, file)));
  const info = {
    target,
    top: design?.config.top ?? null,
    rtl: design && nameOfRtl(rtl),
    seed,
    seeds,
    name: name ?? null,
    exclude: exclude.length > 0 ? exclude.toSorted() : undefined,
    maxSkipped: options.maxSkipped,
    packageVersion: manifest().version,
    testbenchesHash: hash([files, scripts.map((path) => readFileSync(path, 'utf8')).sort()]),
    rtlHash: design ? hashDesign(design) : null,
    shard: shard ?? null,
  };
  const notes = [...(design?.notes ?? []), ...notesOnChoice(testbenches, scripts, options, environment)];
  return {
    options,
    root,
    units,
    excludedNames,
    name,
    jobs,
    timeout,
    environment,
    scripts,
    design,
    info,
    notes,
  };
}

function notesOnChoice(
  { root, strays }: Testbenches,
  scripts: readonly string[],
  { exclude = [], bundled }: RunOptions,
  environment: Environment,
): Note[] {
  const project = environment.rtl && dirname(environment.rtl);
  const ignoresProjectTestbenches =
    environment.bundled &&
    !bundled &&
    project &&
    process.cwd().startsWith(`${project}/`) &&
    existsSync(join(project, 'testbenches'));
  const left = strays.filter((file) => !scripts.includes(join(root, file)));
  const texts = [
    ...[exclude].flat().map((filter) => `the tests that --exclude "${filter}" leaves out.`),
    left.length > 0 &&
      `files that look like tests, but whose name or folder leaves them out: ${left.slice(0, 20).join(', ')}${left.length > 20 ? ' and more' : ''}.`,
    ignoresProjectTestbenches &&
      `the project's own testbenches, since the bundled ones ran. Run in ${project} for those.`,
  ];
  return texts
    .filter((text) => typeof text === 'string' && text !== '')
    .map((text) => ({ kind: 'unchecked', text: text as string }));
}

export function outOf({ out }: { readonly out?: string }): string {
  return out ?? readVariables().out;
}

/** The rtl.json that was asked for, else the working folder's, else the project's. Undefined means the bundled RTL. */
export function chooseRtl(asked: string | undefined): string | undefined {
  return asked || readVariables().rtl || (existsSync('rtl.json') ? 'rtl.json' : findProjectRtl('.'));
}

/** What a verdict calls the design. */
export function nameOfRtl(rtl: string | undefined): string {
  const isBundled = rtl === undefined || resolve(rtl) === packagePath('rtl-stubs', 'rtl.json');
  return isBundled ? 'the bundled RTL' : shortPath(resolve(rtl));
}

/** By content and not by path, since shards may run in different checkouts. */
export function hashDesign({ config, sources }: MappedDesign): string {
  const texts = sources.map((source) => readFileSync(source, 'utf8')).sort();
  const verilatorArgs = config.verilatorArgs.filter((word) => !word.includes('/'));
  return hash([texts, { ...config, sources: null, includeDirs: null, verilatorArgs }]);
}
