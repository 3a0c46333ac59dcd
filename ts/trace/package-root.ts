import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'bin', 'cosim.js'))) return folder;
  if (dirname(folder) === folder)
    throw new Error('The s1r72v05-cosim package is incomplete: no bin/cosim.js.');
  return findRoot(dirname(folder));
}

/** A path inside this package, whether the code runs from ts/ or from the bundle. */
export function packagePath(...parts: string[]): string {
  return join(findRoot(dirname(fileURLToPath(import.meta.url))), ...parts);
}
