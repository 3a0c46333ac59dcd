import type { TestRunner } from 'vitest';
import { importRunningVitest, isVitestAtLeast } from './running-vitest.js';
import { Simulation } from './simulation.js';

/**
 * The RTL runs behind the model, so a mismatch can still be unseen when a testbench ends without `finish`. This
 * looks for one at the end of the vitest test and file that made the bench, or else of the process.
 */
export async function guardAgainstNoFinish(simulation: Simulation): Promise<void> {
  const suite = process.env.VITEST ? await findCurrentSuite() : undefined;
  if (suite) await guardUnderVitest(simulation, suite);
  else if (!process.listeners('exit').includes(failProcess)) process.on('exit', failProcess);
}

type SuiteApi = Pick<typeof TestRunner, 'getCurrentSuite' | 'getSuiteHooks'>;
type Suite = ReturnType<SuiteApi['getCurrentSuite']>;

async function importSuiteApi(): Promise<SuiteApi> {
  const { TestRunner } = await importRunningVitest();
  if (isVitestAtLeast(4, 1)) return TestRunner;
  const older = await importRunningVitest<SuiteApi & { getHooks: SuiteApi['getSuiteHooks'] }>('./suite');
  return { getCurrentSuite: older.getCurrentSuite, getSuiteHooks: older.getHooks };
}

/** Undefined in a process that a test started, which inherits `VITEST` and runs no tests. */
function findCurrentSuite(): Promise<Suite | undefined> {
  return importSuiteApi()
    .then((api) => api.getCurrentSuite())
    .catch(() => undefined);
}

async function guardUnderVitest(simulation: Simulation, suite: Suite): Promise<void> {
  const { afterAll, onTestFinished } = await importRunningVitest();
  const check = (): void => simulation.throwUnseenFailure();
  try {
    onTestFinished(check);
  } catch {
    // No test is running: the bench is the file's.
  }
  // In version 3 only a suite's tasks know their file.
  const [first] = suite.tasks;
  const file = suite.file ?? (first?.type === 'collector' ? first.suite : first)?.file;
  // `afterAll` works only while a file loads, and the file has its hooks only after that.
  const hooks = file && (await importSuiteApi()).getSuiteHooks(file);
  if (hooks) hooks.afterAll.unshift(check);
  else afterAll(check);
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
