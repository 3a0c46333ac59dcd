// Bundles ts/ into dist/. A bundle inlines the register constants and keeps the model out of vitest's
// module transform, where every imported name would cost a getter call.
// With --package it also drops the files of older bundles and writes the type declarations.
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(import.meta.url);
const root = join(script, '../..');
const dist = join(root, 'dist');
const STAMP = 'sources.stamp';
const stamp = join(dist, STAMP);
const entries = {
  index: 'ts/index.ts',
  vitest: 'ts/vitest/index.ts',
  harness: 'ts/harness/index.ts',
  agents: 'ts/agents/index.ts',
  firmware: 'ts/firmware/index.ts',
  tools: 'ts/tools/index.ts',
  c: 'ts/bench/c/index.ts',
  cli: 'ts/cli/main.ts',
  'worker-setup': 'ts/tools/run/worker-setup.ts',
  'runner-process': 'ts/tools/run/runner-process.ts',
  watchdog: 'ts/tools/run/watchdog-thread.ts',
  'judge-process': 'ts/tools/mutate/judge-process.ts',
  'judge-thread': 'ts/judge/thread.ts',
  benchmark: 'scripts/benchmark/main.ts',
};

function fingerprint() {
  const hash = createHash('sha1');
  for (const folder of ['ts', 'scripts']) {
    for (const file of readdirSync(join(root, folder), { recursive: true })) {
      if (!/(?<!\.test)\.(ts|js|json)$/.test(file)) continue;
      const { mtimeMs, size } = statSync(join(root, folder, file));
      hash.update(`${file} ${mtimeMs} ${size}\n`);
    }
  }
  return hash.digest('hex');
}

/** Another process may be loading the file, so it must never be seen half written. */
function replaceFile(path, contents) {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(contents))) return;
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

/** Bundles this package, or a copy of it. Returns the paths that make up the bundle. */
export async function bundle(folder = root) {
  const outdir = join(folder, 'dist');
  const sources = fingerprint();
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    absWorkingDir: folder,
    entryPoints: Object.fromEntries(
      Object.entries(entries).filter(([, file]) => existsSync(join(root, file))),
    ),
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    sourcemap: true,
    sourcesContent: false,
    logLevel: 'warning',
    write: false,
  });
  mkdirSync(outdir, { recursive: true });
  for (const { path, contents } of outputFiles) replaceFile(path, contents);
  replaceFile(join(outdir, STAMP), sources);
  return [stamp, ...outputFiles.map(({ path }) => path)];
}

/** Whether this is a project's dependency, which no command may change. */
export const isInstalled = root.split(sep).includes('node_modules');
export const isBundled = () => existsSync(stamp);

/** In a clone, bundles again after any edit. */
export async function bundleIfStale() {
  if (!isBundled() || readFileSync(stamp, 'utf8') !== fingerprint()) await bundle();
}

/** For vitest's `globalSetup`. */
export const setup = bundleIfStale;

/** The source of each entry that package.json exports, by its name in dist/. */
export function publicEntries() {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const names = Object.values(exports).flatMap((entry) => entry.default?.match(/\w+(?=\.js$)/) ?? []);
  return Object.fromEntries(names.map((name) => [name, entries[name]]));
}

async function writeDeclarations() {
  const { bundleDeclarations } = await import('./declarations.js');
  mkdirSync(join(dist, 'types'));
  for (const [name, text] of Object.entries(await bundleDeclarations(publicEntries())))
    writeFileSync(join(dist, 'types', name), text);
}

// pnpm reaches a package through a link.
if (existsSync(process.argv[1] ?? '') && realpathSync(process.argv[1]) === script) {
  const files = await bundle();
  if (process.argv.includes('--package')) {
    const old = readdirSync(dist).filter((name) => !files.includes(join(dist, name)));
    for (const name of old) rmSync(join(dist, name), { recursive: true });
    await writeDeclarations();
  }
}
