// The files that a run depends on: the scripts that its testbenches import, and their data.
import { createHash } from 'node:crypto';
import { createReadStream, existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { globSync } from 'tinyglobby';

const SCRIPT = /\.[mc]?[jt]sx?$/;
const QUOTED = /(?<=['"`=])[^'"`=\n\0*?$]{1,200}(?=['"`])/g;
const NO_DATA = ['**/node_modules/**', '**/cosim-out/**', '**/*.{ts,js,mts,mjs,cts,cjs,md}'];

/** An import of a data file is an input like any other, whatever its kind. */
const ANY_FILE: Plugin = {
  name: 'any-file',
  setup(esbuild) {
    esbuild.onLoad({ filter: /./ }, ({ path }) =>
      SCRIPT.test(path) ? undefined : { contents: 'module.exports = {}' },
    );
  },
};

export function hash(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
}

/** The scripts and all that they import, but for packages. Of one that does not compile, only itself. */
export async function withImports(files: readonly string[]): Promise<string[]> {
  const importsOf = async (some: readonly string[]): Promise<string[]> => {
    const { metafile } = await build({
      entryPoints: some.map((file, at) => ({ in: file, out: String(at) })),
      absWorkingDir: '/',
      outdir: '/unused',
      bundle: true,
      splitting: true,
      format: 'esm',
      platform: 'node',
      packages: 'external',
      write: false,
      metafile: true,
      logLevel: 'silent',
      plugins: [ANY_FILE],
    });
    return Object.keys(metafile.inputs).map((path) => resolve('/', path.replace(/\?.*/, '')));
  };
  const found = await importsOf(files).catch(async () =>
    (await Promise.all(files.map((file) => importsOf([file]).catch(() => [])))).flat(),
  );
  return [...new Set([...files, ...found])].filter(existsSync).sort();
}

/** The files under testbenches/, and the files and folders that these sources name in a string. */
export function findDataFiles(root: string, sources: readonly string[], out: string): string[] {
  const below = (cwd: string): string[] => globSync('**', { cwd, absolute: true, ignore: NO_DATA });
  const places = new Set(
    sources.flatMap((source) =>
      [...new Set(readFileSync(source, 'latin1').match(QUOTED))].flatMap((name) => [
        resolve(name),
        resolve(dirname(source), name),
      ]),
    ),
  );
  const files = [...places.add(resolve(root, 'testbenches'))].filter(existsSync).flatMap((path) => {
    const stats = statSync(path);
    if (stats.isFile()) return /^\/(proc|sys|dev)\//.test(path) || SCRIPT.test(path) ? [] : [path];
    return stats.isDirectory() && path.startsWith(`${root}/`) && !path.endsWith('/node_modules')
      ? below(path)
      : [];
  });
  // The folders of this shard and of the others hold results, which are no input.
  const isResult = (path: string): boolean => {
    for (let folder = dirname(path); folder.length > root.length; folder = dirname(folder))
      if (folder === out || existsSync(`${folder}/junit.xml`)) return true;
    return false;
  };
  return [...new Set(files)].filter((path) => !isResult(path)).sort();
}

/**
 * Takes the digests of data files before a run. The function returned gives them afterwards, with null for a file
 * that the run wrote, since that is no input.
 */
export async function watchDataFiles(
  root: string,
  find: () => string[],
): Promise<() => Record<string, string | null>> {
  const stamp = (path: string): string =>
    String(statSync(path, { bigint: true, throwIfNoEntry: false })?.ctimeNs);
  const before = new Map<string, { stamp: string; digest: string | null }>();
  for (const path of find())
    before.set(path, { stamp: stamp(path), digest: await digestOf(path).catch(() => null) });
  return () =>
    Object.fromEntries(
      [...new Set([...before.keys(), ...find()])].map((path) => {
        const known = before.get(path);
        return [relative(root, path), known?.stamp === stamp(path) ? known.digest : null];
      }),
    );
}

async function digestOf(path: string): Promise<string> {
  const digest = createHash('sha256');
  for await (const block of createReadStream(path)) digest.update(block);
  return digest.digest('hex').slice(0, 16);
}
