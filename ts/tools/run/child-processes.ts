import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';

/** Time for a worker to complete its waveforms. One in an endless loop never answers. */
const GRACE_MS = 3000;

/** The processes that this one starts from now on. vitest gives no other handle on its workers. */
export class ChildProcesses {
  private readonly running = new Set<ChildProcess>();

  private readonly note = (message: unknown): void => {
    const { process: child } = message as { process: ChildProcess };
    this.running.add(child);
    child.once('exit', () => this.running.delete(child));
  };

  constructor() {
    subscribe('child_process', this.note);
  }

  async end(): Promise<void> {
    const signal = (name: NodeJS.Signals): void => this.running.forEach((child) => child.kill(name));
    const deadline = setTimeout(() => signal('SIGKILL'), GRACE_MS);
    signal('SIGTERM');
    await Promise.allSettled([...this.running].map((child) => once(child, 'exit')));
    clearTimeout(deadline);
  }
}
