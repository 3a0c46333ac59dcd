// vitest's timeout is a timer, which never fires in a testbench that loops without `await`. So a second thread
// watches each worker.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { packagePath } from '../../trace/package-root.js';

const TICK_MS = 250;
/** Lets vitest's own timeout come first, and a worker whose parent has died complete its waveforms. */
const GRACE_MS = 3000;

/** What a worker is doing. If it is killed, this is left in a file. */
export interface WorkerActivity {
  /** vitest's id of the file. */
  readonly fileId: string;
  /** vitest's id of the test, if one is running. */
  readonly testId?: string;
  readonly limitMs: number;
}

interface Shared {
  readonly watchdog: { readonly beats: Int32Array; readonly folder: string; readonly parent: number };
}

export const hangReportPath = (folder: string, fileId: string): string => join(folder, `hang-${fileId}.json`);

let guard: Worker | undefined;

/** Has this process killed once it blocks for longer than the limit, or outlives its parent. */
export function setWatchdog(folder: string, doing: WorkerActivity): void {
  if (!guard) {
    const beats = new Int32Array(new SharedArrayBuffer(4));
    setInterval(() => Atomics.add(beats, 0, 1), TICK_MS).unref();
    const shared: Shared = { watchdog: { beats, folder, parent: process.ppid } };
    guard = new Worker(packagePath('dist/watchdog.js'), { workerData: shared, execArgv: [], env: {} });
    guard.unref();
  }
  guard.postMessage(doing);
}

/** It counts ticks and not the time of day, so that a suspended process does not look stuck. */
export function watchFromThread(): void {
  const { beats, folder, parent } = (workerData as Shared).watchdog;
  let doing: WorkerActivity | undefined;
  let [lastBeat, blockedMs, orphanedMs] = [0, 0, 0];
  parentPort!.on('message', (message: WorkerActivity) => ([doing, blockedMs] = [message, 0]));
  setInterval(() => {
    const beat = Atomics.load(beats, 0);
    blockedMs = beat === lastBeat ? blockedMs + TICK_MS : 0;
    lastBeat = beat;
    if (process.ppid !== parent) orphanedMs += TICK_MS;
    const isStuck = doing !== undefined && blockedMs > doing.limitMs + GRACE_MS;
    try {
      if (isStuck) writeFileSync(hangReportPath(folder, doing!.fileId), JSON.stringify(doing));
    } finally {
      if (isStuck || orphanedMs > GRACE_MS) process.kill(process.pid, 'SIGKILL');
    }
  }, TICK_MS);
}
