import type { Target } from '../../bench/environment.js';
import type { Minimum } from '../coverage/schema.js';

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** What to run and how. docs/cli.md describes the flag behind each. */
export interface RunOptions {
  readonly filters: readonly string[];
  readonly name?: string;
  readonly bundled?: boolean;
  readonly rtl?: string;
  readonly target: Target;
  readonly seed: number;
  readonly seeds: number;
  readonly shard?: Shard;
  readonly jobs?: number;
  readonly waves?: boolean;
  readonly pcap?: boolean;
  readonly coverage?: boolean;
  readonly minCoverage?: Minimum;
  readonly maxMismatches?: number;
  readonly skipSettled?: boolean;
  readonly timeout?: number;
  readonly out: string;
  /** A folder to record golden vectors into. */
  readonly record?: string;
  /** More variables for the testbenches' environment, which is how a command switches its probe on. */
  readonly env?: Readonly<Record<string, string>>;
}
