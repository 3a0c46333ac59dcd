import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { InputError } from '../../trace/errors.js';
import { packagePath } from '../../trace/package-root.js';
import type { Trial, Verdict } from './trial.js';

export type JudgeMessage = { vector: string } | { verdict: Verdict } | { error: string };

/** What a design can do to its process. Any other end, such as a kill for lack of memory, says nothing about it. */
const CRASHES = ['SIGSEGV', 'SIGBUS', 'SIGFPE', 'SIGILL', 'SIGABRT'];
/** A design's library is never unloaded, so a process is replaced after this many. */
const TRIALS_PER_PROCESS = 100;

/** Runs trials in a process of its own, which a mutant may crash, and whose output nobody wants. */
export class Judge {
  private child: ChildProcess | undefined;
  private trials = 0;
  private isClosed = false;

  /** Builds go into `scratch`. */
  constructor(private readonly scratch: string) {}

  /** Never settles once the judge is closed, so that a trial that was cut short gets no verdict. */
  async try(trial: Trial): Promise<Verdict> {
    if (++this.trials % TRIALS_PER_PROCESS === 0) await this.stop();
    return new Promise((resolve, reject) => {
      if (this.isClosed) return;
      const child = (this.child ??= this.start());
      let vector: string | undefined;
      const onMessage = (message: JudgeMessage): void => {
        if ('vector' in message) return void (vector = message.vector);
        child.off('message', onMessage).off('close', onEnd);
        if (this.isClosed) return;
        if ('verdict' in message) resolve(message.verdict);
        else reject(new InputError(message.error));
      };
      const onEnd = (code: number | null, signal: string | null): void => {
        if (this.isClosed) return;
        if (vector && CRASHES.includes(signal!))
          resolve({ state: 'caught', vector, reason: `The simulation crashed with ${signal}.` });
        else reject(new InputError(`A worker ended with ${signal ?? `code ${code}`}. Run again to resume.`));
      };
      child
        .on('message', onMessage)
        .on('close', onEnd)
        .send(trial, () => {});
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.stop();
  }

  private start(): ChildProcess {
    const child = fork(packagePath('dist/judge-process.js'), {
      execArgv: [],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      env: { ...process.env, TMPDIR: this.scratch },
    });
    return child.once('exit', () => (this.child = undefined));
  }

  private async stop(): Promise<void> {
    if (!this.child) return;
    const ended = once(this.child, 'exit');
    this.child.kill();
    await ended;
  }
}
