// vitest runs this before each testbench of `cosim run`.
import { afterAll, afterEach, beforeEach, inject, type RunnerTestFile, TestRunner } from 'vitest';
import { finishTest, scopeOf } from '../../vitest/finish-test.js';
import { CallSites } from '../../bench/call-sites.js';
import { Simulation } from '../../bench/simulation.js';
import { TestScope } from '../../bench/test-scope.js';
import { addCoverageProbe } from '../coverage/probe.js';
import { buildRtl } from '../../bench/design.js';
import { readEnvironment } from '../../bench/environment.js';
import { setWatchdog } from './watchdog.js';

declare module 'vitest' {
  interface ProvidedContext {
    cosim: { readonly scratch: string; readonly limitMs: number };
  }
}

addCoverageProbe();
CallSites.capturesFewStacks = true;
// Outside any test, so that a mutant which does not build is not taken as caught.
const { mutant, rtl } = readEnvironment();
if (mutant) {
  await buildRtl(rtl, false).catch((error: Error) => {
    throw Object.assign(new Error(error.message), { name: 'UnbuiltError' });
  });
}

const unfinished = ({ simulations }: TestScope): Simulation[] =>
  simulations.filter((simulation) => Simulation.open.has(simulation));

// Benches from `createBench` count too, and one that its test forgot to finish cannot hide a mismatch.
const file: RunnerTestFile = TestRunner.getCurrentSuite().file;
const shared = scopeOf(file);
TestScope.current = shared;

const { scratch, limitMs } = inject('cosim');
setWatchdog(scratch, { fileId: file.id, limitMs });

beforeEach(({ task }) => {
  setWatchdog(scratch, {
    fileId: file.id,
    testId: task.id,
    limitMs: task.timeout || Number.MAX_SAFE_INTEGER,
  });
  // There is no telling which of several concurrent tests makes a bench.
  TestScope.current = task.concurrent ? shared : scopeOf(task);
});

afterEach(async ({ task }) => {
  TestScope.current = shared;
  task.context.onTestFinished(() => setWatchdog(scratch, { fileId: file.id, limitMs }));
  await finishTest(task, unfinished(scopeOf(task)));
});

afterAll(async () => {
  try {
    await Promise.all([...Simulation.open].map((simulation) => simulation.finish()));
  } finally {
    Object.assign(file.meta, { cosim: shared.report() });
  }
});

/** Completes the open waveforms, and ends the process even though a simulation keeps it busy. */
function stop(): void {
  for (const simulation of Simulation.open) simulation.close({ error: new Error('The run was stopped.') });
  process.kill(process.pid, 'SIGKILL');
}

for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'] as const) {
  if (!process.listeners(event as 'SIGINT').some(({ name }) => name === stop.name)) process.on(event, stop);
}
