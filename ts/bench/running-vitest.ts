import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

function folderOfVitest(from: string): string | undefined {
  try {
    return dirname(createRequire(from).resolve('vitest/package.json'));
  } catch {
    return undefined;
  }
}

function folderOfRunning(): string | undefined {
  const script = process.argv[1] ?? '';
  // From version 4 a worker's script is vitest's own. Before, it is its pool's.
  return folderOfVitest(/\/vitest\/dist\//.test(script) ? script : join(process.cwd(), 'package.json'));
}

export function runningVitestMajor(): number {
  const folder = folderOfRunning() ?? folderOfVitest(import.meta.url)!;
  return Number.parseInt(createRequire(import.meta.url)(join(folder, 'package.json')).version);
}

/**
 * An entry of the vitest that runs this process. A project may have another version than ours, and a second copy
 * would know nothing of the running tests.
 */
export async function importRunningVitest<Module = typeof import('vitest')>(
  entry = 'index',
): Promise<Module> {
  const running = folderOfRunning();
  const ours = folderOfVitest(import.meta.url)!;
  if (entry === 'index' && (!process.env.VITEST || (running ?? ours) === ours))
    return import('vitest') as Promise<Module>;
  return import(pathToFileURL(join(running ?? ours, 'dist', `${entry}.js`)).href);
}
