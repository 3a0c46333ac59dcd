import { randomUUID } from 'node:crypto';
import { InputError } from '../../trace/errors.js';
import { Random } from '../../trace/random.js';
import { readEnvironment } from '../../bench/environment.js';
import { scopeOf } from '../finish-test.js';
import { testWith } from '../fixture.js';
import { MissingSignalError } from '../../bench/missing-signals.js';
import { checkOperations, checkScenario, play, type Scenario } from './scenario.js';
import type { FailedRun } from './shrink-failure.js';

/** While `loadScenario` imports a file, its random tests go here and are not declared. */
let loaded: Map<string, Scenario<unknown>[]> | undefined;

/**
 * Declares a seeded random test. If it fails, its operations are cut down to a few that fail in the same way,
 * and saved as a testbench and a vector, which the failure's message names.
 *
 * @example
 * randomTest('WakeupTim keeps any value', {
 *   generate: (random) => Array.from({ length: 50 }, () => random.between(0, 0xffff)),
 *   async run({ cpu }, values) {
 *     for (const value of values) await cpu.write16('WakeupTim_H', value);
 *   },
 * });
 */
export function randomTest<Operation, Result>(title: string, scenario: Scenario<Operation, Result>): void {
  checkScenario(title, scenario);
  if (loaded) return void loaded.set(title, [...(loaded.get(title) ?? []), scenario]);
  const { options: given = {} } = scenario;
  const options = typeof given === 'function' ? given(new Random(readEnvironment().seed, title)) : given;

  testWith(options)(title, async ({ bench, task }) => {
    const simulation = scopeOf(task).simulations.at(-1)!;
    const operations = scenario.generate(bench.board.random(`operations of ${title}`));
    checkOperations(operations);
    const { result, summary } = await play(scenario, bench, operations).catch(async (error: unknown) => {
      const { settings, place } = simulation;
      if (settings.environment.shrinkSeconds === 0) throw error;
      // The operations that remain say more than the testbench line, which would cost a second run.
      simulation.leaveMismatchUnlocated();
      throw await withShrunkRun({ title, scenario, operations, options, settings, place, error });
    });
    await scenario.goals?.(result, summary);
  });
}

async function withShrunkRun(failed: FailedRun): Promise<unknown> {
  const { error } = failed;
  if (!(error instanceof Error) || error instanceof MissingSignalError) return error;
  const { shrinkFailure } = await import('./shrink-failure.js');
  // A full disk must not take the place of the failure.
  const note = await shrinkFailure(failed).catch((cause: Error) => `Not shrunk: ${cause.message}`);
  const message = `${error.message}\n\n${note}`;
  return Object.assign(error, { stack: error.stack?.replace(error.message, () => message), message });
}

/** For saved testbenches: the scenario of a `randomTest`. `load` imports its file, with the query appended. */
export async function loadScenario(
  title: string,
  load: (query: string) => Promise<unknown>,
): Promise<Scenario<unknown>> {
  const scenarios = (loaded = new Map<string, Scenario<unknown>[]>());
  // A new query has the file run again, even if this process has imported it before.
  await load(`?scenario=${randomUUID()}`).finally(() => (loaded = undefined));
  const found = scenarios.get(title) ?? [];
  if (found.length === 1) return found[0];
  throw new InputError(`The file has ${found.length} random tests called "${title}", and must have one.`);
}
