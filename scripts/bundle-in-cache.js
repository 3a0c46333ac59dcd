// An install from git with scripts off has no dist/, and node_modules is not ours to write in. So the command runs
// from a bundled copy of the package in the build cache.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { globSync } from 'tinyglobby';
import { bundle } from './bundle.js';

const root = fileURLToPath(new URL('..', import.meta.url));

/** As in ts/harness/design/build/cache.ts, which cannot be loaded before it is bundled. */
function cacheFolder() {
  const { COSIM_CACHE, XDG_CACHE_HOME } = process.env;
  if (COSIM_CACHE) return resolve(COSIM_CACHE);
  const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return join(XDG_CACHE_HOME || usual, 's1r72v05-cosim');
}

/** Where the package manager put each dependency, by its name. */
function findDependencies() {
  const require = createRequire(import.meta.url);
  return Object.keys(require('../package.json').dependencies).map((name) => {
    const folders = require.resolve.paths(name).map((folder) => join(folder, name));
    const found = folders.find((folder) => fs.existsSync(folder));
    if (!found) throw new Error(`its dependency ${name} is not installed.`);
    return [name, fs.realpathSync(found)];
  });
}

/** Returns the URL of the copy's command line. */
export async function bundleInCache() {
  const files = globSync('**', { cwd: root, ignore: ['node_modules', 'dist'] }).sort();
  const dependencies = findDependencies();
  const hash = createHash('sha256').update(JSON.stringify([files, dependencies]));
  for (const file of files) hash.update(fs.readFileSync(join(root, file)));
  const copy = join(cacheFolder(), 'package', hash.digest('hex').slice(0, 24));
  const cli = join(copy, 'dist/cli.js');
  if (fs.existsSync(cli)) return pathToFileURL(cli);

  console.error(
    'cosim: the package was installed without its build, so it runs from a copy in the build cache.\n' +
      `To import it in scripts or under plain vitest, run: node ${relative('.', join(root, 'scripts/bundle.js'))}`,
  );
  // It appears by one rename, so that two commands at once cannot spoil it.
  fs.mkdirSync(dirname(copy), { recursive: true });
  const part = fs.mkdtempSync(`${copy}.part-`);
  try {
    for (const file of files) fs.cpSync(join(root, file), join(part, file));
    for (const [name, folder] of dependencies) {
      const link = join(part, 'node_modules', name);
      fs.mkdirSync(dirname(link), { recursive: true });
      fs.symlinkSync(folder, link);
    }
    await bundle(part);
    if (!fs.existsSync(cli)) fs.rmSync(copy, { recursive: true, force: true });
    fs.renameSync(part, copy);
  } catch (error) {
    if (!fs.existsSync(cli)) throw error;
  } finally {
    fs.rmSync(part, { recursive: true, force: true });
  }
  return pathToFileURL(cli);
}
