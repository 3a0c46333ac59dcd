import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { powerOnSeed } from '../trace/power-on.js';
import { MismatchError } from '../harness/check/mismatch.js';
import { excerpt } from '../harness/check/report/build.js';
import type { MismatchReport } from '../harness/check/report/types.js';
import type { Settings } from './options.js';
import { reproduceCommand } from './reproduce.js';
import type { BenchSummary, Simulation } from './simulation.js';

export interface TestIdentity {
  /** Relative to the run's root. */
  readonly file: string;
  readonly absoluteFile: string;
  /** Of its `describe` blocks, and then its own. */
  readonly names: readonly string[];
  /** How many earlier tests of the file have the same names. */
  readonly namesakes?: number;
}

/** What a test's benches tell the runner, through vitest's `meta.cosim`. */
export interface TestReport {
  readonly benches: readonly BenchSummary[];
  /** The cycle of a mismatch that came too late in the run to have a testbench line. */
  readonly unlocatedMismatch?: number;
  readonly mismatches: readonly MismatchReport[];
}

/** The benches of one test, or those that the tests of a file share. */
export class TestScope {
  /** The scope that `createBench` adds to. Only `cosim run` sets it. */
  static current: TestScope | undefined;
  readonly simulations: Simulation[] = [];
  /** Counts those still being built too. */
  opened = 0;
  private released: TestReport = { benches: [], mismatches: [] };

  constructor(readonly test: TestIdentity) {}

  /** Keeps only the report of the benches so far, which have ended: a file may have thousands of tests. */
  release(): void {
    this.released = this.report();
    this.simulations.length = 0;
  }

  report(): TestReport {
    const [earlier, now] = [this.released, this.reportOfOpen()];
    return {
      benches: [...earlier.benches, ...now.benches],
      unlocatedMismatch: earlier.unlocatedMismatch ?? now.unlocatedMismatch,
      mismatches: [...earlier.mismatches, ...now.mismatches],
    };
  }

  private reportOfOpen(): TestReport {
    return {
      benches: this.simulations.map((simulation) => simulation.summary()),
      unlocatedMismatch: this.simulations.find((one) => one.unlocatedMismatch !== undefined)
        ?.unlocatedMismatch,
      mismatches: this.simulations.flatMap(({ scheduler: { failure } }) =>
        failure?.error instanceof MismatchError && failure.error.report ? excerpt(failure.error.report) : [],
      ),
    };
  }
}

/** Where a bench stands among the tests, and where its files go. */
export interface BenchPlace {
  readonly test?: TestIdentity;
  /** 0 for a test's first bench. */
  readonly index: number;
  /** Its own folder, which does not exist until something is written there. */
  readonly directory: string;
  /** The command that runs its test again. */
  readonly command?: string;
}

let benchesOutsideTests = 0;

export function placeBench({ environment, seed }: Settings, scope: TestScope | undefined): BenchPlace {
  if (!scope) {
    return { index: 0, directory: resolve(environment.out, `bench-${process.pid}-${++benchesOutsideTests}`) };
  }
  const { test } = scope;
  const index = scope.opened++;
  const name = test.names.join(' ');
  // Different names can have one slug.
  const unique = createHash('sha1').update(`${test.file}\n${name}`).digest('hex').slice(0, 6);
  const file = slug(test.file.replace(/^testbenches\/|\.(test|spec)\.\w+$/g, ''));
  const leaf = [
    slug(name),
    unique,
    test.namesakes && `test${test.namesakes + 1}`,
    `seed${seed}`,
    index > 0 && `bench${index + 1}`,
  ]
    .filter(Boolean)
    .join('-');
  return {
    test,
    index,
    directory: resolve(environment.out, file, leaf),
    command: reproduceCommand(test.file, name, environment),
  };
}

function slug(text: string): string {
  return (text.toLowerCase().match(/\w+/g) ?? []).join('-').slice(0, 60);
}

/** The seed of a bench's RTL. For a test's first bench, the replay of its vector has the same. */
export function rtlSeed(settings: Settings, { test, index }: BenchPlace): number {
  const name = test && [test.file, ...test.names].join(' > ');
  const repeat = test?.namesakes || index ? ` ${test?.namesakes} ${index}` : '';
  return settings.powerOnSeed ?? powerOnSeed(settings.seed, name && name + repeat);
}
