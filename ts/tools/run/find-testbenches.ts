import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { didYouMean, InputError } from '../../trace/errors.js';
import { packagePath } from '../../trace/package-root.js';
import { manifest } from '../manifest.js';

export interface Testbenches {
  /** The working folder, or this package for the bundled ones. */
  readonly root: string;
  /** Relative to `root`, and sorted. */
  readonly files: readonly string[];
  /** The exclusions that match no testbench, and so are parts of tests' names. */
  readonly excludedNames: readonly string[];
  /** Files under testbenches/ that look like tests, and that no run takes unless it is given their path. */
  readonly strays: readonly string[];
}

const TEST_FILE = /\.(test|spec)\.[mc]?[jt]s$/;

function testsIn(folder: string): string[] {
  const ignore = ['**/node_modules/**', '**/fixtures/**', '**/*.slow.test.*'];
  return globSync('**/*.{test,spec}.{ts,mts,cts,js,mjs,cjs}', { cwd: folder, ignore }).map((file) =>
    join(folder, file),
  );
}

function ownTestbenches(folder: string): string[] {
  const conventional = testsIn(join(folder, 'testbenches'));
  if (conventional.length > 0) return conventional;
  const importsUs = new RegExp(`['"]${manifest().name}['"/]`);
  return testsIn(folder).filter((file) => importsUs.test(readFileSync(file, 'utf8')));
}

function findMisnamedTests(root: string, known: readonly string[]): string[] {
  const scripts = globSync('testbenches/**/*.{ts,mts,cts,tsx,js,mjs,cjs,jsx}', {
    cwd: root,
    dot: true,
    caseSensitiveMatch: false,
    ignore: ['**/node_modules/**', '**/cosim-out/**'],
  });
  const taken = new Set(known);
  const looksLikeTest = (file: string): boolean =>
    /(^|[._-])(tests?|spec)[._-]/i.test(basename(file)) ||
    /^\s*(test|it|describe|randomTest|testWith)\b[\w.]*\(/m.test(readFileSync(join(root, file), 'utf8'));
  return scripts.filter((file) => !taken.has(join(root, file)) && looksLikeTest(file)).sort();
}

function select(filter: string, root: string, known: readonly string[]): string[] {
  const path = resolve(root, filter);
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isFile() && /\.[mc]?[jt]s$/.test(path)) return [path];
  const text = filter.replaceAll('\\', '/').replace(/^\.\//, '').toLowerCase();
  const matches = known.filter((file) => relative(root, file).toLowerCase().includes(text));
  if (matches.length > 0) return matches;
  return found?.isDirectory() ? testsIn(path) : [];
}

/**
 * The working folder's own testbenches, or else the bundled ones. Each filter must select a file, since a
 * misspelt one would quietly shrink the run.
 */
export function findTestbenches(
  filters: readonly string[],
  bundled = false,
  exclude: readonly string[] = [],
): Testbenches {
  const cwd = realpathSync(process.cwd());
  const own = bundled ? [] : ownTestbenches(cwd);
  const isOwn = own.length > 0 || (!bundled && filters.some((filter) => select(filter, cwd, []).length > 0));
  const root = isOwn ? cwd : packagePath();
  const known = isOwn ? own : testsIn(packagePath('testbenches'));
  const selected = filters.flatMap((filter) => {
    const files = select(filter, root, known);
    if (files.length > 0) return files;
    const names = known.flatMap((file) => relative(root, file).replace(TEST_FILE, '').split('/'));
    const hint = root === packagePath() ? '' : ' Add --bundled to look among the bundled ones.';
    const likely = didYouMean(basename(filter).replace(TEST_FILE, ''), names);
    throw new InputError(`No testbench matches "${filter}".${likely}${hint}`);
  });
  const chosen = [...new Set(filters.length > 0 ? selected : known)];
  if (chosen.length === 0)
    throw new InputError('There are no testbenches here. `cosim init` writes a first one.');
  const matches = exclude.map((filter) => select(filter, root, [...known, ...chosen]));
  const excluded = new Set(matches.flat());
  const files = chosen
    .filter((file) => !excluded.has(file))
    .map((file) => relative(root, file))
    .sort();
  if (files.length === 0) throw new InputError('--exclude leaves no testbench to run.');
  const isInScope = (file: string): boolean =>
    filters.length === 0 ||
    filters.some((filter) => file.toLowerCase().includes(filter.replace(/^\.\//, '').toLowerCase()));
  return {
    root,
    files,
    excludedNames: exclude.filter((_, at) => matches[at].length === 0),
    strays: root === packagePath() ? [] : findMisnamedTests(root, [...known, ...chosen]).filter(isInScope),
  };
}
