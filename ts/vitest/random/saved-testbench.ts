import { dirname, relative } from 'node:path';
import type { FixtureOptions } from '../fixture.js';

export interface SavedRun {
  /** The file of the random test, and its title there. */
  readonly source: string;
  readonly title: string;
  readonly options: FixtureOptions;
  readonly operations: readonly unknown[];
}

/** The text of a testbench at `path` that plays just these operations. */
export function savedTestbench(path: string, { source, title, options, operations }: SavedRun): string {
  const json = JSON.stringify;
  return `// A failing random run, cut down. The random test that it names gives the operations their meaning.
import { resolve } from 'node:path';
import { loadScenario, testWith } from 's1r72v05-cosim/vitest';

const source = resolve(import.meta.dirname, ${json(relative(dirname(path), source))});
const scenario = await loadScenario(${json(title)}, (query) => import(source + query));

const operations = [
${operations.map((operation) => `  ${json(operation)},\n`).join('')}];

testWith(${json(options)})(${json(`${title}, shrunk`)}, async ({ bench }) => {
  await scenario.run(bench, operations);
});
`;
}
