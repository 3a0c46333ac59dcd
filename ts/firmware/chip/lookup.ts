import { didYouMean, InputError } from '../../trace/errors.js';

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
