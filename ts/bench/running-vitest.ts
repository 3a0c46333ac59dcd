// A project may have another version of vitest than ours, and a second copy would know nothing of the running tests.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** A value of package.json's `exports`. */
type Export = string | { readonly import?: Export; readonly default: Export };

const require = createRequire(import.meta.url);

function findManifest(from: string): string | undefined {
  try {
    return createRequire(from).resolve('vitest/package.json');
  } catch {
    return undefined;
  }
}

const ourManifest = (): string => require.resolve('vitest/package.json');

function runningManifest(): string {
  if (!process.env.VITEST) return ourManifest();
  const script = process.argv[1] ?? '';
  // From version 4 a worker's script is vitest's own. Before, it is its pool's.
  const from = script.includes('/node_modules/vitest/') ? script : join(process.cwd(), 'package.json');
  return findManifest(from) ?? ourManifest();
}

export function isVitestAtLeast(major: number, minor = 0): boolean {
  const running = (require(runningManifest()).version as string).split('.').map(Number);
  return running[0] > major || (running[0] === major && running[1] >= minor);
}

const fileOf = (entry: Export): string =>
  typeof entry === 'string' ? entry : fileOf(entry.import ?? entry.default);

/** One of the exported entries of the vitest that runs this process. */
export async function importRunningVitest<Module = typeof import('vitest')>(entry = '.'): Promise<Module> {
  const manifest = runningManifest();
  if (entry === '.' && manifest === ourManifest()) return import('vitest') as Promise<Module>;
  return import(new URL(fileOf(require(manifest).exports[entry]), pathToFileURL(manifest)).href);
}
