import { statSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { buildRtl } from '../../bench/design.js';
import { CHIP_DESIGN } from '../../bench/recording.js';
import type { Vector } from '../../formats/vector/reader.js';
import type { MappedDesign } from '../../harness/design/index.js';
import { InputError } from '../../trace/errors.js';
import { packagePath } from '../../trace/package-root.js';
import { chooseRtl } from '../run/plan.js';

/** The vectors below a folder, relative to it and sorted. */
export function vectorsIn(folder: string): string[] {
  return globSync('**/*.jsonl{,.gz}', { cwd: folder }).sort();
}

/** Puts each folder's vectors in its place. An empty one is an error, since it would quietly shrink a run. */
export function expandFolders(paths: readonly string[]): string[] {
  const files = paths.flatMap((path) => {
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
    const found = vectorsIn(path);
    if (found.length === 0) throw new InputError(`There is no vector (*.jsonl or *.jsonl.gz) in ${path}.`);
    return found.map((file) => join(path, file));
  });
  return [...new Set(files)];
}

/** The rtl.json of the design that a vector is to check. */
export function rtlOf({ path, header: { design } }: Vector, asked: string | undefined): string {
  const rtl = chooseRtl(asked);
  if (rtl) return rtl;
  if (design === CHIP_DESIGN) return packagePath('rtl-stubs', 'rtl.json');
  throw new InputError(`${path} is a vector of ${design}. Give its rtl.json with --rtl.`);
}

/** Builds the design that a vector is to check, or finds it in the cache. */
export async function buildDesignOf(vector: Vector, asked: string | undefined, waves = false): Promise<MappedDesign> {
  const { design, clockHz } = vector.header;
  const rtl = rtlOf(vector, asked);
  if (design === CHIP_DESIGN) return buildRtl(rtl, waves);
  const { buildDesign } = await import('../../harness/design/build-design.js');
  return (await buildDesign(rtl, { waves, clockHz })).mapped;
}
