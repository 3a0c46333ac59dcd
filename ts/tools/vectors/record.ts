import { createHash } from 'node:crypto';
import { createReadStream, existsSync, realpathSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { CHIP_DESIGN, vectorStem } from '../../bench/recording.js';
import { readBytes } from '../../formats/input/bytes.js';
import { OutputFile } from '../../formats/output-file.js';
import { describeVectorDifference, diffVectors, type VectorDifference } from '../../formats/vector/diff.js';
import { Vector } from '../../formats/vector/reader.js';
import { InputError } from '../../trace/errors.js';
import type { Note } from '../../trace/notes.js';
import { packagePath } from '../../trace/package-root.js';
import { asJson, checkJobOptions, KIND, toList } from '../job-options.js';
import { type Job, type JobOptions, runJob } from '../job.js';
import { TEST_CHOICE, type TestChoice } from '../run/options.js';
import { outOf } from '../run/plan.js';
import type { Results, TestResult } from '../run/results.js';
import { runHere } from '../run/run.js';
import { vectorsIn } from './files.js';
import { Selection } from './selection.js';

/** The flags of `cosim record`. */
export interface RecordOptions extends JobOptions, TestChoice {
  /** The folder of vectors. */
  readonly out: string;
  /** `'model'`, the default, saves the model's responses, and `'follow'` the RTL's own, once judged. */
  readonly target?: 'model' | 'follow';
  /** For `'follow'`: an rtl.json. The default is the project's, else the bundled RTL. */
  readonly rtl?: string;
  /** The seed of the testbenches. The default is 1. */
  readonly seed?: number;
  /** Writes `*.jsonl.gz`. */
  readonly gzip?: boolean;
  /** Writes nothing, and fails if the vectors in the folder are stale. */
  readonly check?: boolean;
}

/** What `cosim record --json` prints. */
export interface RecordResult {
  readonly ok: boolean;
  readonly tests: number;
  readonly failed: number;
  readonly skipped: number;
  readonly cycles: number;
  /** With `check`, how many vectors are not up to date. */
  readonly stale: number;
  /** For `'follow'`: the path of the rtl.json, or "the bundled RTL". */
  readonly rtl?: string;
  readonly notes: readonly Note[];
  readonly vectors: readonly RecordedVector[];
  readonly failures: readonly TestResult[];
}

/** How a vector in the folder stood against the fresh one. */
export interface RecordedVector {
  readonly file: string;
  /** An obsolete one is of a test that is gone. */
  readonly state: 'unchanged' | 'changed' | 'new' | 'obsolete';
  /** With `check`, the first difference of a changed one, and a sentence about it. */
  readonly difference?: VectorDifference & { readonly text: string };
}

/**
 * Writes a golden vector for each test, as `cosim record` does. A failed test leaves the folder as it was. With no
 * filter it takes the tests in the folder's selection.txt, or else all.
 *
 * @example const { vectors } = await recordVectors(['fifo'], { out: 'vectors' });
 */
export async function recordVectors(filters: string | readonly string[] = [], options: RecordOptions): Promise<RecordResult> {
  const list = toList('recordVectors', filters);
  const { path, seed, flag } = KIND;
  const target = z.enum(['model', 'follow']);
  checkJobOptions('recordVectors', options ?? {}, { ...TEST_CHOICE, out: path, target, rtl: path, seed, gzip: flag, check: flag });
  if (!options?.out) throw new InputError('recordVectors needs the option "out".');
  if (options.rtl !== undefined && options.target !== 'follow')
    throw new InputError("--rtl needs --target follow. Without that, vectors hold the model's responses.");
  return runJob(options, async (job) => {
    const { results, vectors } = await record(list, options, job);
    const { tests, failed, skipped, cycles, notes, run } = results;
    const stale = options.check ? vectors.filter(({ state }) => state !== 'unchanged').length : 0;
    const failures = results.results.filter(({ state }) => state === 'failed');
    return asJson({ ok: results.ok && stale === 0, tests, failed, skipped, cycles, stale, rtl: run.rtl, notes, vectors, failures });
  });
}

async function record(
  given: readonly string[],
  options: RecordOptions,
  job: Job,
): Promise<{ results: Results; vectors: RecordedVector[] }> {
  const { out, name, check, target = 'model' } = options;
  const isFolder = statSync(out, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder === false) throw new InputError(`${out} is a file, and --out must be a folder.`);
  if (check && !isFolder) throw new InputError(`There is no folder ${out} to check.`);
  const isWhole = given.length === 0 && name === undefined;
  const selection = isWhole ? Selection.read(out, options.bundled) : undefined;

  const scratch = job.scratchFolder();
  const staged = join(scratch, 'vectors');
  // Under follow, a failure's waveform must outlast the job.
  const overrides = { record: staged, ...(target === 'follow' && { out: resolve(outOf({})) }) };
  const run = { ...options, target, waves: false, out: scratch };
  const results = await runHere(selection?.filters ?? given, run, job, overrides);
  if (results.problem) throw new InputError(results.problem);
  if (!results.ok) return { results, vectors: [] };
  const fresh = results.results.flatMap(({ file, name: test, probes: { vector = [] } }) =>
    vector.length > 0 && (selection?.takes(file, test) ?? true) ? (vector as string[]) : [],
  );
  if (options.exclude === undefined) selection?.assertAllUsed();
  if (fresh.length === 0) throw new InputError('No test ran a bench, so there is nothing to record.');

  const vectors: RecordedVector[] = [];
  for (const path of fresh) {
    job.signal.throwIfAborted();
    const [plain, packed] = [join(out, path), join(out, `${path}.gz`)];
    const present = [plain, packed].find(existsSync);
    const file = options.gzip && !(check && present) ? packed : (present ?? plain);
    vectors.push(await update(file, join(staged, path), check));
  }
  const kept = new Set(vectors.map(({ file }) => file));
  const isGone = ({ testbench, test }: Origin): boolean => {
    if (name !== undefined || options.exclude !== undefined) return false;
    const ofTestbench = results.results.filter(({ file }) => file === testbench);
    // A skipped test is still there, and so is a testbench of the other set, bundled or own.
    if (ofTestbench.length > 0) return !ofTestbench.some((one) => one.name === test && one.state === 'skipped');
    return isWhole && (selection !== undefined || ![resolve(testbench), packagePath(testbench)].some(existsSync));
  };
  for (const path of vectorsIn(out)) {
    const file = join(out, path);
    const origin = kept.has(file) ? undefined : await originOf(out, path);
    if (!origin || !isGone(origin)) continue;
    vectors.push({ file, state: 'obsolete' });
    if (!check) remove(file, out);
  }
  return { results, vectors };
}

async function update(file: string, fresh: string, check: boolean | undefined): Promise<RecordedVector> {
  const state = existsSync(file) ? 'changed' : 'new';
  if (state === 'changed' && (await digest(file).catch(() => '')) === (await digest(fresh)))
    return { file, state: 'unchanged' };
  if (!check) {
    const output = new OutputFile(file);
    for await (const text of createReadStream(fresh, 'utf8')) output.write(text);
    output.commit();
  }
  if (!check || state === 'new') return { file, state };
  const difference = await diffVectors(file, fresh, { annotations: true });
  if (!difference) return { file, state: 'unchanged' };
  const text = describeVectorDifference(difference, 'the file', 'a fresh recording');
  return { file, state, difference: { ...difference, text } };
}

async function digest(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const block of readBytes(path)) hash.update(block);
  return hash.digest('hex');
}

interface Origin {
  readonly testbench: string;
  readonly test: string;
}

/**
 * The test that a vector came from. Undefined unless a recording into this very folder would put the vector there. So a set in a folder below, one
 * behind a link and a renamed copy are never removed.
 */
async function originOf(out: string, path: string): Promise<Origin | undefined> {
  if (realpathSync(join(out, path)) !== join(realpathSync(out), path)) return undefined;
  const header = (await Vector.open(join(out, path)).catch(() => undefined))?.header;
  if (header?.design !== CHIP_DESIGN || header.name === undefined) return undefined;
  const [testbench, ...names] = header.name.split(' > ');
  const test = names.join(' > ');
  const stem = vectorStem(testbench, test);
  return path.startsWith(stem) && /^(-\d+)?\.jsonl(\.gz)?$/.test(path.slice(stem.length)) ? { testbench, test } : undefined;
}

/** Also takes away the folders that this leaves empty. */
function remove(file: string, root: string): void {
  rmSync(file);
  try {
    for (let folder = dirname(file); folder.length > join(root, '.').length; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // The first folder that holds something else stays.
  }
}
