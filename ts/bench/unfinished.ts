import type { RunnerTask } from 'vitest';
import { importRunningVitest } from './running-vitest.js';
import { Simulation } from './simulation.js';

/**
 * The RTL runs behind the model, so a mismatch can still be unseen when a testbench ends without `finish`. This
 * looks for one at the end of the vitest test and file that made the bench, or else of the process.
 */
export async function guardAgainstNoFinish(simulation: Simulation): Promise<void> {
  const worker = (globalThis as { __vitest_worker__?: { current?: RunnerTask } }).__vitest_worker__;
  if (worker) await guardUnderVitest(simulation, worker.current);
  else if (!process.listeners('exit').includes(failProcess)) process.on('exit', failProcess);
}

async function guardUnderVitest(simulation: Simulation, task: RunnerTask | undefined): Promise<void> {
  const { afterAll, onTestFinished, TestRunner } = await importRunningVitest();
  const look = (): void => simulation.throwUnseenFailure();
  try {
    onTestFinished(look);
  } catch {
    // No test is running: the bench is the file's.
  }
  const hooksOf =
    TestRunner?.getSuiteHooks ??
    (await importRunningVitest<{ getHooks: typeof TestRunner.getSuiteHooks }>('suite')).getHooks;
  // A file has no list of hooks until it has been loaded.
  const hooks = task && hooksOf(task.file);
  if (hooks) hooks.afterAll.unshift(look);
  else afterAll(look);
}

function failProcess(): void {
  for (const simulation of Simulation.open) {
    try {
      simulation.throwUnseenFailure();
    } catch (error) {
      console.error(`A bench ended without finish(), and had failed.\n${error}`);
      process.exitCode ||= 1;
    }
    simulation.close(simulation.scheduler.failure);
  }
}
