import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { digestFile } from '../../harness/design/build/cache.js';

export const SCRIPT = /\.[mc]?[jt]s$/;
const RELATIVE_PATH = /(?<=['"`])\.\.?\/[^'"`\n]+(?=['"`])/g;

/** The files, and all that their scripts name by a relative path, which takes in their imports. */
export function withImports(files: readonly string[]): string[] {
  const found = new Set(files);
  for (const file of found) {
    const names =
      (SCRIPT.test(file) && digestFile(file) && readFileSync(file, 'utf8').match(RELATIVE_PATH)) || [];
    for (const path of names.map((name) => resolve(dirname(file), name))) {
      const forms = [
        path,
        path.replace(/js$/, 'ts'),
        ...['.ts', '.js', '/index.ts', '/index.js'].map((end) => path + end),
      ];
      for (const form of forms) if (digestFile(form)) found.add(form);
    }
  }
  return [...found].sort();
}
