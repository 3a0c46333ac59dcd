// The shape of every library job: `job(argument, options)`, where the options are the command's flags in camel
// case. It resolves to what `--json` prints, also when the verdict is a failure; it rejects with `InputError` for
// bad input, and with the signal's reason once aborted. It never prints, exits or sets the exit code.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listenToRtlOutput } from '../harness/design/engine/rtl-output.js';
import { InputError } from '../trace/errors.js';
import { listenToMessages } from '../trace/messages.js';
import type { TestResult } from './run/results.js';

/** What a job reports while it runs. Later versions may add kinds. */
export type Progress =
  /** A line about the job itself, such as the start of a build. */
  | { readonly kind: 'message'; readonly text: string }
  /** What a testbench or the RTL printed. */
  | { readonly kind: 'output'; readonly text: string }
  /** How many bytes of a file have been read. `total` is 0 where it is not known. */
  | { readonly kind: 'read'; readonly file: string; readonly done: number; readonly total: number }
  /** A testbench has ended with one seed, or a vector has been replayed: number `done` of `total`. */
  | {
      readonly kind: 'tests';
      readonly file: string;
      /** Only where the run has several. */
      readonly seed?: number;
      readonly tests: readonly TestResult[];
      readonly done: number;
      readonly total: number;
    };

/** The options that every job takes. */
export interface JobOptions {
  /** Stops the job, which ends its processes and then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Gets all that the command would show while it runs. If it throws, the job stops with that error. */
  readonly onProgress?: (progress: Progress) => void;
}

/** What the body of a job works with. It can be passed on as the `JobOptions` of an inner job. */
export interface Job extends Required<JobOptions> {
  /** Settles as `work` does, or rejects at once on an abort. For work that takes no signal, such as a build. */
  until<T>(work: Promise<T>): Promise<T>;
  /** A reader's `onProgress`, which also ends the read on an abort. */
  reading(file: string): (done: number, total: number) => void;
  /** A new folder, which goes when the job ends. */
  scratchFolder(): string;
}

/**
 * Runs the body of a library job. Meanwhile what `tell` or the RTL would print goes to `onProgress`.
 *
 * @example return runJob(options, async (job) => judge(await job.until(buildRtl(rtl)), job.reading(path)));
 */
export async function runJob<T>(options: JobOptions, body: (job: Job) => Promise<T>): Promise<T> {
  const { signal: outer, onProgress: listener } = options;
  if (outer !== undefined && !(outer instanceof AbortSignal))
    throw new InputError('Option "signal" must be an AbortSignal.');
  if (listener !== undefined && typeof listener !== 'function')
    throw new InputError('Option "onProgress" must be a function.');
  outer?.throwIfAborted();
  const controller = new AbortController();
  const { signal } = controller;
  const passAbortOn = (): void => controller.abort(outer!.reason);
  const onProgress = (progress: Progress): void => {
    try {
      // An async callback's rejection would otherwise end the process.
      const returned: unknown = listener?.(progress);
      if (returned instanceof Promise) returned.catch((error: unknown) => controller.abort(error));
    } catch (error) {
      controller.abort(error);
    }
  };
  const folders: string[] = [];
  const removeFolders = (): void =>
    folders.forEach((folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  const job: Job = {
    signal,
    onProgress,
    until: (work) => untilAborted(work, signal),
    reading: (file) => (done, total) => {
      onProgress({ kind: 'read', file, done, total });
      signal.throwIfAborted();
    },
    scratchFolder: () => {
      folders.push(realpathSync(mkdtempSync(join(tmpdir(), 'cosim-job-'))));
      return folders.at(-1)!;
    },
  };
  // The job that started this one passes the messages on already.
  const isInner = listener !== undefined && reporters.has(listener);
  reporters.add(onProgress);
  const stopListening = isInner
    ? undefined
    : listenToMessages((text) => onProgress({ kind: 'message', text }));
  const stopTakingOutput = isInner
    ? undefined
    : listenToRtlOutput((text) => onProgress({ kind: 'output', text }));
  outer?.addEventListener('abort', passAbortOn);
  process.on('exit', removeFolders);
  try {
    const result = await body(job).finally(stopTakingOutput);
    signal.throwIfAborted();
    return result;
  } catch (error) {
    throw signal.aborted ? signal.reason : asInputError(error);
  } finally {
    stopListening?.();
    outer?.removeEventListener('abort', passAbortOn);
    process.off('exit', removeFolders);
    removeFolders();
  }
}

/** A path that the system or Node refuses is bad input, wherever in a job it is first used. */
function asInputError(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const { code, syscall, path } = error as NodeJS.ErrnoException;
  const isBadPath =
    (syscall && path) || (code === 'ERR_INVALID_ARG_VALUE' && error.message.includes('null bytes'));
  return isBadPath ? new InputError(`Cannot use a path: ${error.message}`, { cause: error }) : error;
}

/** The `onProgress` of each job. */
const reporters = new WeakSet<object>();

function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
