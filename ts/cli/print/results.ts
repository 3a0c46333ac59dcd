import { printJson } from '../terminal.js';
import type { Results } from '../../tools/run/results.js';
import { exitCodeOf, resultLines } from '../../tools/run/verdict.js';

/** Prints a run's outcome and sets the exit code. */
export function conclude(
  results: Results,
  { out, json, started }: { out: string; json?: boolean; started?: number },
): void {
  process.exitCode = exitCodeOf(results);
  if (json) return printJson(results);
  console.log(resultLines(results, out, started && (performance.now() - started) / 1000).join('\n'));
}
