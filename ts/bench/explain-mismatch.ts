import type { MismatchError } from '../harness/check/mismatch.js';
import type { CheckSummary } from '../harness/check/summary.js';
import type { CallSite } from './call-sites.js';
import { reportMismatch } from './report/index.js';
import { shortPath } from './reproduce.js';
import type { BenchPlace } from './test-scope.js';

const ADVICE =
  "Lockstep holds RTL to the model's latencies. If yours has its own, use --target follow, which holds it only to the manual's.";

/** Gives a live run's mismatch its full report, writes its files, and points its stack at the testbench. */
export function explainMismatch(
  error: MismatchError,
  { test, command, directory }: BenchPlace,
  site: CallSite | undefined,
  summary: CheckSummary,
  mayHaveOwnLatencies: boolean,
): void {
  reportMismatch(error, {
    test: test && [test.file, ...test.names].join(' > '),
    line: site && (site.text ?? `${shortPath(site.file)}:${site.line}:${site.column}`),
    command,
    summary,
    advice: mayHaveOwnLatencies ? ADVICE : undefined,
    directory: shortPath(directory),
  });
  error.stack = `${error.name}: ${error.message}\n${site?.frames ?? ''}`;
}
