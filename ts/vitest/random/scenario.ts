import { isDeepStrictEqual } from 'node:util';
import { didYouMean, InputError } from '../../trace/errors.js';
import type { Random } from '../../trace/random.js';
import type { Bench } from '../../bench/bench.js';
import type { FixtureOptions } from '../fixture.js';
import type { BenchSummary } from '../../bench/simulation.js';

/** A random test, in two halves, so that its operations can be thinned out and played again. */
export interface Scenario<Operation, Result = unknown> {
  /** The bench's options, or a function that draws them. */
  readonly options?: FixtureOptions | ((random: Random) => FixtureOptions);
  /** Draws the operations. They must be plain JSON data. */
  generate(random: Random): readonly Operation[];
  /** Plays and checks operations on a fresh bench. It must cope with any of them being left out. */
  run(bench: Bench, operations: readonly Operation[]): Promise<Result>;
  /** Asserts what only a whole run must achieve, such as the states it reached. Shrunk runs skip it. */
  goals?(result: Result, summary: BenchSummary): unknown;
}

const MEMBERS = ['options', 'generate', 'run', 'goals'];

/** Refuses a misspelt member, whose options or checks would be left out without a word. */
export function checkScenario(title: string, scenario: Scenario<unknown>): void {
  const key = Object.keys(scenario ?? {}).find((given) => !MEMBERS.includes(given));
  if (key !== undefined) {
    const hint = didYouMean(key, MEMBERS) || ` It takes ${MEMBERS.join(', ')}.`;
    throw new InputError(`Random test "${title}" cannot have "${key}".${hint}`);
  }
  if (typeof scenario?.generate !== 'function' || typeof scenario.run !== 'function')
    throw new InputError(`Random test "${title}" needs the functions \`generate\` and \`run\`.`);
}

/** Refuses operations that a saved testbench would not give back as they are. */
export function checkOperations(operations: readonly unknown[]): void {
  if (!Array.isArray(operations) || operations.length === 0) {
    throw new InputError('`generate` must return an array of one operation or more.');
  }
  const at = operations.findIndex((operation) => !survivesJson(operation));
  if (at >= 0) {
    throw new InputError(
      `Operation ${at} is not plain JSON data, so it could not be saved. ` +
        'Use numbers, strings, booleans, null, arrays and plain objects.',
    );
  }
}

function survivesJson(value: unknown): boolean {
  try {
    return isDeepStrictEqual(JSON.parse(JSON.stringify(value)), value);
  } catch {
    return false;
  }
}

/** Plays operations and finishes the bench. The bench's failure is thrown in place of the scenario's, which it may have caused. */
export async function play<Operation, Result>(
  scenario: Scenario<Operation, Result>,
  bench: Bench,
  operations: readonly Operation[],
): Promise<{ result: Result; summary: BenchSummary }> {
  let result: Result;
  try {
    // A copy, since `run` may change its operations and they are needed again.
    result = await scenario.run(bench, structuredClone(operations));
  } catch (error) {
    await bench.finish();
    throw error;
  }
  return { result, summary: await bench.finish() };
}
