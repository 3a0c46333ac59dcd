import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { InputError } from '../../trace/errors.js';
import { packagePath } from '../../trace/package-root.js';
import type { Job } from '../job.js';
import type { Outcome } from './collect.js';
import type { RunRequest, WorkItem } from './plan.js';
import type { TestError, TestResult } from './results.js';

/**
 * Node 20 has only its slow optimising compiler, and spends a quarter of a regression in it on code that short tests
 * hardly use again. This has it wait six times as long. Later releases do not know the flag.
 */
export const NODE_FLAGS = process.versions.node.startsWith('20.') ? ['--interrupt-budget=400000'] : [];

export type RunnerMessage =
  | { readonly outcomes: Outcome[]; readonly unit?: WorkItem }
  /** The errors of an earlier outcome, now with their testbench line. */
  | { readonly located: number; readonly errors: TestError[] }
  | { readonly end: true; readonly error?: string };

/**
 * Runs a request's testbenches under vitest. That has a process of its own, since it sets the exit code and
 * variables, and answers signals by exiting.
 */
export async function execute(
  { root, units, name, excludedNames, jobs, timeout, environment, bail }: RunRequest,
  job: Job,
  onEnd: (unit: WorkItem, tests: readonly TestResult[]) => void = () => {},
): Promise<Outcome[]> {
  job.signal.throwIfAborted();
  if (units.length === 0) return [];
  const scratch = job.scratchFolder();
  const runner = fork(packagePath('dist/runner-process.js'), [scratch], {
    execArgv: NODE_FLAGS,
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    // A mutant's build goes to the temporary folder, and nothing else removes it.
    env: environment.mutant ? { ...process.env, TMPDIR: scratch } : process.env,
  });
  const streams = [runner.stdout!, runner.stderr!];
  for (const stream of streams)
    stream.setEncoding('utf8').on('data', (text: string) => job.onProgress({ kind: 'output', text }));
  const stop = (): unknown => runner.kill();
  job.signal.addEventListener('abort', stop);
  const outcomes: Outcome[] = [];
  let ending: { error?: string } | undefined;
  let failure: unknown;
  runner.on('message', (message: RunnerMessage) => {
    if ('end' in message) ending = message;
    else if ('located' in message) outcomes[message.located].test.errors = message.errors;
    else {
      for (const outcome of message.outcomes) outcomes.push(outcome);
      try {
        if (message.unit)
          onEnd(
            message.unit,
            message.outcomes.map(({ test }) => test),
          );
      } catch (error) {
        failure ??= error;
        stop();
      }
    }
  });
  runner.send(
    { root, units, name, excludedNames, jobs, timeout, environment, bail } satisfies RunRequest,
    () => {},
  );
  // A process that a testbench left behind may hold the pipes open.
  runner.once('exit', () => setTimeout(() => streams.forEach((stream) => stream.destroy()), 1000).unref());
  const [code, signal] = await once(runner, 'close');
  job.signal.removeEventListener('abort', stop);
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  job.signal.throwIfAborted();
  if (failure) throw failure;
  if (!ending)
    throw new InputError(`The process that runs the testbenches ended with ${signal ?? `code ${code}`}.`);
  if (ending.error) throw new Error(ending.error);
  return outcomes;
}
