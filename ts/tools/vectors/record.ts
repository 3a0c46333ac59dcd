import { createHash } from 'node:crypto';
import { createReadStream, existsSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CHIP_DESIGN } from '../../bench/recording.js';
import { readBytes } from '../../formats/input/bytes.js';
import { OutputFile } from '../../formats/output-file.js';
import { describeVectorDifference, diffVectors, type VectorDifference } from '../../formats/vector/diff.js';
import { Vector } from '../../formats/vector/reader.js';
import { InputError } from '../../trace/errors.js';
import type { Results } from '../run/results.js';
import { type Progress, runTestbenches } from '../run/run.js';
import { scratchFolder, vectorsIn } from './files.js';
import { Selection } from './selection.js';

export interface RecordOptions {
  readonly filters: readonly string[];
  readonly out: string;
  readonly name?: string;
  readonly bundled?: boolean;
  readonly seed: number;
  readonly jobs?: number;
  readonly gzip?: boolean;
  readonly check?: boolean;
}

/** How a vector in the folder stood against the fresh one. */
export interface RecordedVector {
  readonly file: string;
  /** An obsolete one is of a test that is gone. */
  readonly state: 'unchanged' | 'changed' | 'new' | 'obsolete';
  /** With `check`, the first difference of a changed one, and a sentence about it. */
  readonly difference?: VectorDifference & { readonly text: string };
}

/** Records the model, and brings the folder up to date unless asked only to check. A failed test changes nothing. */
export async function record(
  options: RecordOptions,
  onProgress?: Progress,
): Promise<{ results: Results; vectors: RecordedVector[] }> {
  const { out, name, check } = options;
  const isFolder = statSync(out, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder === false) throw new InputError(`${out} is a file, and --out must be a folder.`);
  if (check && !isFolder) throw new InputError(`There is no folder ${out} to check.`);
  const isWhole = options.filters.length === 0 && name === undefined;
  const selection = isWhole ? Selection.read(out, options.bundled) : undefined;

  const scratch = scratchFolder();
  const staged = join(scratch, 'vectors');
  const filters = selection?.filters ?? options.filters;
  const results = await runTestbenches(
    { ...options, filters, target: 'model', seeds: 1, waves: false, out: scratch, record: staged },
    onProgress,
  );
  if (results.problem) throw new InputError(results.problem);
  if (!results.ok) return { results, vectors: [] };
  const fresh = results.results.flatMap(({ file, name: test, probes: { vector = [] } }) =>
    vector.length > 0 && (selection?.takes(file, test) ?? true) ? (vector as string[]) : [],
  );
  selection?.assertAllUsed();
  if (fresh.length === 0) throw new InputError('No test ran a bench, so there is nothing to record.');

  const vectors: RecordedVector[] = [];
  for (const path of fresh) {
    const [plain, packed] = [join(out, path), join(out, `${path}.gz`)];
    const present = [plain, packed].find(existsSync);
    const file = options.gzip && !(check && present) ? packed : (present ?? plain);
    vectors.push(await update(file, join(staged, path), check));
  }
  const kept = new Set(vectors.map(({ file }) => file));
  const wasRun = (testbench: string): boolean =>
    isWhole || (name === undefined && results.results.some(({ file }) => file === testbench));
  for (const file of vectorsIn(out).map((path) => join(out, path))) {
    const testbench = kept.has(file) ? undefined : await testbenchOf(file);
    if (testbench === undefined || !wasRun(testbench)) continue;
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

/** Nothing for a file that this command did not name, which is never removed. */
async function testbenchOf(path: string): Promise<string | undefined> {
  if (!/-[\da-f]{4}(-\d+)?\.jsonl(\.gz)?$/.test(path)) return undefined;
  const header = (await Vector.open(path).catch(() => undefined))?.header;
  return header?.design === CHIP_DESIGN ? header.name?.split(' > ')[0] : undefined;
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
