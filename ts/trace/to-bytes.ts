import { InputError } from './errors.js';

/** A copy of a testbench's bytes, or an `InputError` that names them as `what`. */
export function toBytes(what: string, bytes: ArrayLike<number>): Uint8Array {
  if (bytes instanceof Uint8Array) return new Uint8Array(bytes);
  if (Array.isArray(bytes) && bytes.every((byte) => byte === (byte & 0xff))) return Uint8Array.from(bytes);
  throw new InputError(`${what} must be a Uint8Array, or an array of numbers from 0 to 255.`);
}
