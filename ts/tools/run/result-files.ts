import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { DEFAULT_OUT } from '../../bench/environment.js';
import { requireOwnFile } from '../../formats/overwrite-guards.js';
import { isNestedTooDeep, readTextFile } from '../../formats/input/small-file.js';
import { InputError } from '../../trace/errors.js';
import { describeIssue, PLAIN_ISSUES } from '../../trace/plain-issues.js';
import { toLcov } from '../coverage/lines.js';
import { toHtml } from '../report/page.js';
import { toJUnit } from './junit.js';
import { Results, RESULTS_FORMAT, RESULTS_VERSION } from './results.js';

export const RESULTS_FILE = 'results.json';
export const PAGE_FILE = 'report.html';

/** Each report that a run or a merge leaves in its folder. */
const REPORTS: Record<string, (results: Results) => string | undefined> = {
  'lcov.info': ({ coverage }) => (coverage?.lines ? toLcov(coverage.lines) : undefined),
  'junit.xml': toJUnit,
  [PAGE_FILE]: toHtml,
  [RESULTS_FILE]: (results) => `${JSON.stringify(results, null, 1)}\n`,
};

/** What each report has near its start. */
const MARKS: Record<string, RegExp> = {
  'junit.xml': /<testsuites name="cosim"/,
  [PAGE_FILE]: /<title>\w+: cosim, /,
  [RESULTS_FILE]: /"s1r72v05-cosim\/results"/,
};

export const resultsPath = (place: string): string =>
  place.endsWith('.json') ? place : join(place, RESULTS_FILE);

/** Other tools write files of these names too, in any folder but our own. */
function requireOwnReports(folder: string): void {
  if (basename(resolve(folder)) === DEFAULT_OUT) return;
  for (const [name, mark] of Object.entries(MARKS)) requireOwnFile(join(folder, name), mark);
  // lcov.info has no mark, and ours always has results beside it.
  if (!existsSync(join(folder, RESULTS_FILE))) requireOwnFile(join(folder, 'lcov.info'), undefined);
}

/** Takes an earlier run's reports away, so that a run that dies leaves no old success behind. */
export function clearResults(folder: string): void {
  requireOwnReports(folder);
  try {
    mkdirSync(folder, { recursive: true });
    for (const name of Object.keys(REPORTS)) rmSync(join(folder, name), { force: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(
      `Cannot write results to ${folder}: ${code === 'EEXIST' ? 'it is a file, and --out takes a folder.' : message}`,
    );
  }
}

export function writeResults(folder: string, results: Results): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, render] of Object.entries(REPORTS)) {
    const path = join(folder, name);
    const text = render(results);
    if (text === undefined) continue;
    writeFileSync(`${path}.part`, text);
    renameSync(`${path}.part`, path);
  }
}

/** Reads a results.json, given the file or its folder. */
export function readResults(place: string): Results {
  const path = resultsPath(place);
  if (!existsSync(path))
    throw new InputError(`There is no ${path}: that run did not finish, or never started.`);
  const content = parseJson(path) as Partial<Record<keyof Results, unknown>> | null;
  if (content?.format !== RESULTS_FORMAT) throw new InputError(`${path} does not hold results of cosim run.`);
  if (content.version !== RESULTS_VERSION) {
    throw new InputError(
      `${path} has format version ${content.version}; this cosim reads ${RESULTS_VERSION}.`,
    );
  }
  const { data, error } = Results.safeParse(content, PLAIN_ISSUES);
  if (!data)
    throw new InputError(
      `${path} is damaged at ${describeIssue(error.issues[0]).replace(/^("[^"]*") /, '$1: it ')}.`,
    );
  if (data.tests !== data.results.length) {
    throw new InputError(
      `${path} is damaged: it counts ${data.tests} tests and lists ${data.results.length}.`,
    );
  }
  const failed = data.results.filter(({ state }) => state === 'failed').length;
  if (data.failed !== failed)
    throw new InputError(`${path} is damaged: it counts ${data.failed} failed tests and lists ${failed}.`);
  return data;
}

function parseJson(path: string): unknown {
  const text = readTextFile(path);
  if (isNestedTooDeep(text))
    throw new InputError(`${path} is damaged: its lists or objects are nested too deep.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path} is not valid JSON, and may be cut short: ${(error as Error).message}`);
  }
}
