import { closest, distance } from 'fastest-levenshtein';

/** Bad usage, bad input or a failed build: the user has to change something. The command exits with 2. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A wait that outlasted its own limit or the run's cycle budget. */
export class TimeoutError extends Error {
  override name = 'TimeoutError';
}

/** A sentence to append to an error about a misspelt name, or '' when nothing is close. */
export function didYouMean(name: string, known: readonly string[]): string {
  if (known.length === 0 || typeof name !== 'string') return '';
  const lower = known.map((candidate) => candidate.toLowerCase());
  const best = closest(name.toLowerCase(), lower);
  const isClose = distance(name.toLowerCase(), best) <= Math.max(2, name.length / 3);
  return isClose ? ` Did you mean "${known[lower.indexOf(best)]}"?` : '';
}
