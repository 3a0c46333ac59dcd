// vitest runs this before each testbench of `cosim run`.
import { afterAll, afterEach, beforeEach, type RunnerTestFile, TestRunner } from 'vitest';
import { finishTest, scopeOf } from '../../vitest/fixture.js';
import { Simulation } from '../../bench/simulation.js';
import { TestScope } from '../../bench/test-scope.js';
import { addCoverageProbe } from '../coverage/probe.js';

addCoverageProbe();

const unfinished = ({ simulations }: TestScope): Simulation[] =>
  simulations.filter((simulation) => Simulation.open.has(simulation));

// Benches from `createBench` count too, and one that its test forgot to finish cannot hide a mismatch.
const file: RunnerTestFile = TestRunner.getCurrentSuite().file;
const shared = scopeOf(file);
TestScope.current = shared;

beforeEach(({ task }) => {
  // There is no telling which of several concurrent tests makes a bench.
  TestScope.current = task.concurrent ? shared : scopeOf(task);
});

afterEach(async ({ task }) => {
  TestScope.current = shared;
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
