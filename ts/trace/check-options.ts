import { didYouMean, InputError } from './errors.js';

/** Testbenches run with no type check, so a misspelt option would leave its default in force unseen. */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  if (typeof options !== 'object' || options === null)
    throw new InputError(`${owner} takes its options in an object, such as { ${known[0]}: … }.`);
  const stray = Object.keys(options).find((name) => !(known as readonly string[]).includes(name));
  if (stray === undefined) return;
  const hint = didYouMean(stray, known) || ` It has ${known.join(', ')}.`;
  throw new InputError(`${owner} has no option "${stray}".${hint}`);
}
