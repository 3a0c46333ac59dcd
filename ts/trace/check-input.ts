import { didYouMean, InputError } from './errors.js';

// Checks of the arguments that a testbench gives.

/** Throws an `InputError` that names the value unless it is a multiple of `step` from `min` to `max`. */
export function checkRange(name: string, value: number, min: number, max = Infinity, step = 1): void {
  if (Number.isInteger(value) && value >= min && value <= max && value % step === 0) return;
  const kind = step === 1 ? 'a whole number' : `a multiple of ${step}`;
  const range = max === Infinity ? `, ${min} or more` : ` from ${min} to ${max}`;
  throw new InputError(`${name} must be ${kind}${range}, not ${value}.`);
}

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

/** `table[key]`, or an error that says what `kind` of name was wrong. Testbenches are not type-checked. */
export function lookUp<Key extends PropertyKey, Value>(
  table: Record<Key, Value>,
  key: Key,
  kind: string,
): Value {
  if (Object.hasOwn(table, key)) return table[key];
  const known = Object.keys(table);
  const hint = didYouMean(String(key), known) || ` There are ${known.join(', ')}.`;
  throw new InputError(`There is no ${kind} "${String(key)}".${hint}`);
}

/** A copy of a testbench's bytes, or an `InputError` that names them as `what`. */
export function toBytes(what: string, bytes: ArrayLike<number>): Uint8Array {
  if (bytes instanceof Uint8Array) return new Uint8Array(bytes);
  if (Array.isArray(bytes) && bytes.every((byte) => byte === (byte & 0xff))) return Uint8Array.from(bytes);
  throw new InputError(`${what} must be a Uint8Array, or an array of numbers from 0 to 255.`);
}
