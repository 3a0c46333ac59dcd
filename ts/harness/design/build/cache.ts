import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../../trace/errors.js';
import { tell } from '../../../trace/messages.js';
import { packagePath } from '../../../trace/package-root.js';
import { isOwnerDead, makeScratch, OWNER, removeScratch } from './scratch.js';

const DAY_MS = 86_400_000;
const KEEP_DAYS = 30;
const HEARTBEAT_MS = 2000;
const COARSEST_FILE_TIME_MS = 3000;
const STALE_LOCK_MS = 60_000;
/** In every finished entry, with its files' sizes, which a full disk or a crash spoils. Its time is that of the entry's last use. */
const MARK = 'used';
/** The digest of each of an entry's files, which tells a damaged one of the right size. */
const DIGESTS = 'digests';

/** `COSIM_CACHE`, or else a folder in the user's cache. */
export function cacheFolder(): string {
  const { COSIM_CACHE, XDG_CACHE_HOME } = process.env;
  if (COSIM_CACHE) return resolve(COSIM_CACHE);
  const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return join(XDG_CACHE_HOME || usual, 's1r72v05-cosim');
}

export function digest(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 24);
}

const fileDigests = new Map<string, { stamp: string; digest: string }>();

/** Null where there is no file to read. */
export function digestFile(path: string): string | null {
  const stats = fs.existsSync(path) && fs.statSync(path);
  if (!stats || !stats.isFile()) return null;
  // No program can set a file's ctime back, but two writes close together may get the same one.
  const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  const known = fileDigests.get(path);
  if (known?.stamp === stamp) return known.digest;
  const isSettled = Date.now() - stats.ctimeMs > COARSEST_FILE_TIME_MS;
  const fresh = digest(fs.readFileSync(path));
  if (isSettled) fileDigests.set(path, { stamp, digest: fresh });
  return fresh;
}

const packageDigests = new Map<string, string>();

/** Changes with any file in one of this package's folders. */
export function digestPackageFolder(folder: string): string {
  if (!packageDigests.has(folder)) {
    const path = packagePath(folder);
    const files = fs
      .readdirSync(path)
      .filter((file) => !file.endsWith('.test.ts'))
      .sort();
    packageDigests.set(folder, digest(files.map((file) => file + digestFile(join(path, file))).join()));
  }
  return packageDigests.get(folder)!;
}

export interface Recipe {
  /** The folder of the cache that holds builds of this kind. */
  readonly kind: string;
  /** Everything that is known beforehand to affect the result. */
  readonly key: unknown;
  /** What to tell the user is being built; undefined for silence. */
  readonly title: string | undefined;
  /** The files that a finished entry has. */
  readonly files: readonly string[];
  /** Tells apart entries with one key, by what only building found out. */
  isCurrent?(entry: string): boolean;
  /** Fills `output`, an empty folder in `scratch`. */
  build(scratch: string, output: string): Promise<void>;
}

/**
 * The folder of a finished build, made if need be. An entry appears by one rename and never changes, so
 * neither a killed build nor two at once can spoil it. The lock only saves work.
 */
export async function cached(recipe: Recipe): Promise<string> {
  const home = join(cacheFolder(), recipe.kind, digest(JSON.stringify(recipe.key)));
  let entry: string | undefined;
  for (let waits = 0; !(entry = findEntry(home, recipe)); waits++) {
    const unlock = tryLock(`${home}.lock`);
    if (unlock)
      return await (findEntry(home, recipe) ? cached(recipe) : buildEntry(home, recipe)).finally(unlock);
    if (waits === 20 && recipe.title) tell(`Waiting for another build of ${recipe.title}…`);
    await sleep(100);
  }
  return entry;
}

/** Builds outside the cache. The result lasts until `removeScratch(dirname(result))` or the process's end. */
export async function uncached(recipe: Recipe): Promise<string> {
  const scratch = makeScratch();
  const output = join(scratch, 'output');
  const began = performance.now();
  if (recipe.title) tell(`Building ${recipe.title}…`);
  try {
    fs.mkdirSync(output);
    await recipe.build(scratch, output);
  } catch (error) {
    removeScratch(scratch);
    throw error;
  }
  const seconds = ((performance.now() - began) / 1000).toFixed(1);
  if (recipe.title) tell(`Built ${recipe.title} in ${seconds} s.`);
  return output;
}

function list(folder: string): string[] {
  try {
    return fs.readdirSync(folder).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

function ageMs(path: string): number {
  return Date.now() - (fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
}

function touch(path: string): void {
  // A cache may be read-only, and a lock may have been taken over.
  fs.utimes(path, new Date(), new Date(), () => {});
}

function sizesIn(entry: string, { files }: Recipe): string {
  return files.map((file) => fs.statSync(join(entry, file)).size).join();
}

function digestsIn(entry: string): string {
  const files = list(entry).filter((file) => ![MARK, DIGESTS].includes(basename(file)));
  return files.sort().map(digestFile).join();
}

function findEntry(home: string, recipe: Recipe): string | undefined {
  const isWhole = (entry: string): boolean => {
    try {
      const read = (name: string): string => fs.readFileSync(join(entry, name), 'utf8');
      return read(MARK) === sizesIn(entry, recipe) && read(DIGESTS) === digestsIn(entry);
    } catch {
      return false;
    }
  };
  const found = list(home).find(
    (entry) => !entry.endsWith('.part') && (recipe.isCurrent?.(entry) ?? true) && isWhole(entry),
  );
  if (found && ageMs(join(found, MARK)) > DAY_MS) touch(join(found, MARK));
  return found;
}

async function buildEntry(home: string, recipe: Recipe): Promise<string> {
  const output = await uncached(recipe);
  const entry = join(home, basename(dirname(output)).replace('cosim-build-', ''));
  try {
    prune(dirname(home));
    fs.writeFileSync(join(output, MARK), sizesIn(output, recipe));
    fs.writeFileSync(join(output, DIGESTS), digestsIn(output));
    fs.cpSync(output, `${entry}.part`, { recursive: true });
    fs.renameSync(`${entry}.part`, entry);
  } catch (error) {
    throw unwritable(error);
  } finally {
    removeScratch(dirname(output));
  }
  return entry;
}

function prune(kind: string): void {
  for (const home of list(kind)) {
    const entries = list(home);
    const expired = entries.filter((entry) =>
      entry.endsWith('.part') ? isOwnerDead(basename(entry)) : ageMs(join(entry, MARK)) > KEEP_DAYS * DAY_MS,
    );
    expired.forEach(removeScratch);
    if (expired.length > 0 && expired.length === entries.length) fs.rmdir(home, () => {});
  }
}

/** Returns what unlocks, or nothing if another has the lock. A stale lock is cleared for the next try. */
export function tryLock(path: string): (() => void) | undefined {
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw unwritable(error);
  }
  try {
    fs.writeFileSync(path, OWNER, { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw unwritable(error);
    if (isStale(path)) fs.rmSync(path, { force: true });
    return undefined;
  }
  const heartbeat = setInterval(() => touch(path), HEARTBEAT_MS);
  return () => {
    clearInterval(heartbeat);
    fs.rmSync(path, { force: true });
  };
}

function isStale(lock: string): boolean {
  try {
    return ageMs(lock) > STALE_LOCK_MS || isOwnerDead(fs.readFileSync(lock, 'utf8'));
  } catch {
    return false;
  }
}

function unwritable(error: unknown): InputError {
  const cause = (error as Error).message;
  return new InputError(
    `Cannot write to the build cache (${cause}). Set COSIM_CACHE to a folder that you can.`,
  );
}
