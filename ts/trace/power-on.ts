import { Random } from './random.js';

/**
 * The seed of the RTL's power-on values in the test or vector with this name. If all shared the run's seed, a flop
 * with no reset would be right by luck in every one of them at once.
 */
export function powerOnSeed(seed: number, name: string | undefined): number {
  return name === undefined ? seed : new Random(seed, name).bits() >>> 0;
}
