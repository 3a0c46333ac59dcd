import { checkRange } from './check-input.js';
import { InputError } from './errors.js';

/** A seeded generator (SplitMix32), small enough to call on every bus access. */
export class Random {
  // In a typed array so that a full 32-bit state is never boxed.
  private readonly state = new Int32Array(1);

  /** Generators with one seed and different `stream` names are independent of each other. */
  constructor(seed: number, stream = '') {
    this.state[0] = seed ^ Math.floor(seed / 2 ** 32);
    for (const letter of stream) this.state[0] = this.bits() ^ letter.charCodeAt(0);
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    let mixed = (this.state[0] = (this.state[0] + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return mixed ^ (mixed >>> 15);
  }

  /** A whole number from `min` to `max`, both included. */
  between(min: number, max: number): number {
    if (!Number.isInteger(min) || !Number.isInteger(max) || min > max)
      throw new InputError(`random.between needs two whole numbers, the lower first, not ${min} and ${max}.`);
    return min + Math.floor(((this.bits() >>> 0) / 2 ** 32) * (max - min + 1));
  }

  chance(probability: number): boolean {
    if (!(probability >= 0 && probability <= 1))
      throw new InputError(`random.chance needs a probability from 0 to 1, not ${probability}.`);
    return (this.bits() >>> 0) / 2 ** 32 < probability;
  }

  pick<T>(choices: readonly T[]): T {
    if (!choices?.length) throw new InputError('random.pick needs an array of one choice or more.');
    return choices[this.between(0, choices.length - 1)];
  }

  bytes(count: number): Uint8Array {
    checkRange('The count of random.bytes', count, 0);
    const bytes = new Uint8Array(count);
    for (let i = 0; i < count; i++) bytes[i] = this.bits();
    return bytes;
  }
}
