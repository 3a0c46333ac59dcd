import { execFileSync, spawn } from 'node:child_process';
import { closeSync, constants, lstatSync, openSync, renameSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { fileError } from '../../formats/file-error.js';
import { InputError } from '../../trace/errors.js';
import type { Job } from '../job.js';

/** Time for a simulator to end by itself when asked. */
const GRACE_MS = 2000;

/** How the user's simulation ended. */
export interface SimulatorEnd {
  /** Null if a signal ended it. */
  readonly exitCode: number | null;
  readonly signal: string | null;
  /** Whether it was stopped here, at the first failure. */
  readonly wasStopped: boolean;
}

/** A simulation whose dump comes through a named pipe. */
export interface PipedSimulation {
  readonly dump: AsyncGenerator<Buffer>;
  /** Waits for it to end. With `stop`, ends it first. */
  end(stop: boolean): Promise<SimulatorEnd>;
}

export function describeEnd({ exitCode, signal }: SimulatorEnd): string {
  return exitCode === null
    ? `The simulation was killed by ${signal}.`
    : `The simulation exited with code ${exitCode}.`;
}

const entryAt = (path: string): ReturnType<typeof lstatSync> => lstatSync(path, { throwIfNoEntry: false });

/** Makes `path` a named pipe while `use` runs, and starts the shell command that writes to it. */
export async function withPipedSimulation<T>(
  path: string,
  command: string,
  job: Job,
  use: (simulation: PipedSimulation) => Promise<T>,
): Promise<T> {
  if (/\.fst$/i.test(path))
    throw new InputError(`An FST cannot be written to a pipe. Have the simulation dump a VCD.`);
  const restore = makePipe(path, job);
  // Until the command has ended, a writer of our own keeps the pipe from looking finished.
  const reader = new Socket({
    fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK),
    writable: false,
  });
  const writer = openSync(path, constants.O_WRONLY);
  // In a group of its own, so that a simulator below a script or a Makefile can be stopped too.
  const child = spawn(command, { shell: true, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text: string) => job.onProgress({ kind: 'output', text }));
  const ended = new Promise<[number | null, string | null]>((resolve, reject) => {
    child.on('error', reject).on('close', (code, signal) => resolve([code, signal]));
  }).finally(() => closeSync(writer));
  const signalGroup = (signal: NodeJS.Signals): void => {
    try {
      process.kill(-child.pid!, signal);
    } catch {
      // It has ended already.
    }
  };
  const end = async (stop: boolean): Promise<SimulatorEnd> => {
    const wasStopped = stop && child.exitCode === null && child.signalCode === null;
    const deadline = stop ? setTimeout(signalGroup, GRACE_MS, 'SIGKILL') : undefined;
    if (stop) signalGroup('SIGTERM');
    const [exitCode, signal] = await ended.finally(() => clearTimeout(deadline));
    return { exitCode, signal, wasStopped };
  };
  const onExit = (): void => {
    signalGroup('SIGKILL');
    restore();
  };
  process.on('exit', onExit);
  async function* dump(): AsyncGenerator<Buffer> {
    yield* reader.iterator({ destroyOnReturn: false });
  }
  try {
    return await job.until(use({ dump: dump(), end }));
  } finally {
    await end(true).catch(() => {});
    reader.destroy();
    process.off('exit', onExit);
    restore();
  }
}

/** Returns what undoes it. A file at that path waits beside it, where a crash would leave it whole. */
function makePipe(path: string, job: Job): () => void {
  const existing = entryAt(path);
  if (existing?.isDirectory()) throw new InputError(`${path} is a folder.`);
  let kept: string | undefined;
  for (let n = 1; existing && (kept === undefined || entryAt(kept)); n++) kept = `${path}.kept-${n}`;
  const restore = (): void => {
    if (entryAt(path)?.isFIFO()) rmSync(path);
    if (kept === undefined) return;
    if (entryAt(path))
      job.onProgress({
        kind: 'message',
        text: `The command made a new ${path}. The earlier one is now ${kept}.`,
      });
    else renameSync(kept, path);
  };
  try {
    if (kept) renameSync(path, kept);
  } catch (error) {
    throw fileError('write', path, error);
  }
  try {
    execFileSync('mkfifo', ['--', path], { stdio: 'pipe' });
  } catch (error) {
    restore();
    const { stderr, message } = error as Error & { stderr?: Buffer };
    throw new InputError(`${path} cannot be made a named pipe: ${stderr?.toString().trim() || message}`);
  }
  return restore;
}
