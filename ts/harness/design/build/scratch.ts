import { spawn, type ChildProcess } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readdirSync, rmSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../../trace/errors.js';

const HOST = hostname().replace(/\W/g, '_');
/** Names this process, so that others can tell when its leftover files can be deleted. */
export const OWNER = `${HOST}-${process.pid}`;

const folders = new Set<string>();
const children = new Set<ChildProcess>();

function cleanUp(): void {
  for (const child of children) child.kill();
  for (const folder of folders) removeScratch(folder);
}

/** Whether a name with an `OWNER` in it is from a process of this machine that has ended. */
export function isOwnerDead(name: string): boolean {
  const pid = new RegExp(`(?:^|-)${HOST}-(\\d+)`).exec(name)?.[1];
  try {
    if (pid) process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}

/** Deletes what it can: a folder may be another user's, or a dying compiler may still be writing to it. */
export function removeScratch(folder: string): void {
  folders.delete(folder);
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch {
    // A later build tries again.
  }
}

/** A folder to build in. Make and CMake trip over spaces and quotes, so its path has none. */
export function makeScratch(): string {
  const parent = /^[\w./-]+$/.test(tmpdir()) ? tmpdir() : '/tmp';
  for (const name of readdirSync(parent))
    if (name.startsWith('cosim-build-') && isOwnerDead(name)) removeScratch(join(parent, name));
  const folder = mkdtempSync(join(parent, `cosim-build-${OWNER}-`));
  if (!process.listeners('exit').includes(cleanUp)) process.on('exit', cleanUp);
  folders.add(folder);
  return folder;
}

/**
 * Runs a tool without a shell and gives all it printed. If it fails, `explain` words the error.
 * Its standard output goes to the file `stdout` instead, if one is given.
 */
export async function runTool(
  [command, ...args]: readonly string[],
  cwd: string,
  explain: (output: string) => string,
  stdout?: string,
): Promise<string> {
  // A sanitizer that is loaded into Node for a design's sake would only slow the compiler down.
  const env = { ...process.env, LD_PRELOAD: process.env.LD_PRELOAD?.replace(/[^\s:]*libasan[^\s:]*/, '') };
  const file = stdout === undefined ? undefined : openSync(stdout, 'w');
  const child = spawn(command, args, { cwd, env, stdio: ['ignore', file ?? 'pipe', 'pipe'] });
  if (file !== undefined) closeSync(file);
  children.add(child);
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream?.setEncoding('utf8').on('data', (text) => (output += text));
  const code = await new Promise((done) => {
    child.on('error', (error) => done((output += error.message))).on('close', done);
  });
  children.delete(child);
  if (code === 0) return output;
  throw new InputError(explain(output || `${command} ended with ${child.signalCode ?? code}`));
}

/** The lines of a compiler's output that say what went wrong. */
export function compilerErrors(output: string): string {
  const lines = output.trimEnd().split('\n');
  const errors = lines.filter((line) => /\berror:|undefined (reference|symbol)|cannot find/i.test(line));
  const hint = /(zlib|lz4)\.h|-l(z|lz4)\b/.test(errors.join())
    ? ['Waveforms need zlib, and with a newer Verilator LZ4: sudo apt-get install zlib1g-dev liblz4-dev']
    : [];
  return [...(errors.length > 0 ? errors.slice(0, 10) : lines.slice(-20)), ...hint].join('\n');
}
