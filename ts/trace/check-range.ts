import { InputError } from './errors.js';

/** Throws an `InputError` that names the value unless it is a multiple of `step` from `min` to `max`. */
export function checkRange(name: string, value: number, min: number, max = Infinity, step = 1): void {
  if (Number.isInteger(value) && value >= min && value <= max && value % step === 0) return;
  const kind = step === 1 ? 'a whole number' : `a multiple of ${step}`;
  const range = max === Infinity ? `, ${min} or more` : ` from ${min} to ${max}`;
  throw new InputError(`${name} must be ${kind}${range}, not ${value}.`);
}
