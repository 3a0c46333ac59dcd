import type { Note } from '../../trace/notes.js';
import type { SignalTable } from '../../trace/signals.js';
import type { Simulator } from '../simulator.js';
import type { Chunk } from '../../trace/trace.js';
import type { Checks } from './config/checks.js';
import type { LoadedRtlConfig } from './config/schema.js';

export interface BuildOptions {
  /** `'build-time'` compiles quickly and runs slowly. The default is `'speed'`. */
  readonly optimize?: 'speed' | 'build-time';
  /** Counts line coverage, for `start({ coverage })`. */
  readonly coverage?: boolean;
  /** Compiles tracing in, for `start({ waves })`. */
  readonly waves?: boolean;
  /** New text for source or library files, by path. Such a build stays out of the cache until `remove` deletes it. */
  readonly replace?: Readonly<Record<string, string>>;
  /** @internal Lets the mapped variables be written, which keeps Verilator from some optimisations. */
  readonly writable?: boolean;
  /** Shows no progress on stderr. */
  readonly quiet?: boolean;
}

/** How one instance of a design starts. */
export interface StartOptions {
  /** Decides the flops' first values, X assignments and the noise on unmapped inputs. */
  readonly seed: number;
  /** An FST file for the design's internal signals. Needs a build with `waves`. */
  readonly waves?: string;
  /** A file that `close` writes Verilator's coverage data to. Needs a build with `coverage`. */
  readonly coverage?: string;
  /** Whether to skip cycles that cannot change anything, where that is safe. The default is true. */
  readonly skipSettled?: boolean;
  /** Holds the table's crystal pin at this frequency. */
  readonly crystalHz?: number;
  /** While the clock is low, checks only what the clock's own level changes, whatever the table says. */
  readonly pinsFollowInputs?: boolean;
  /** How long one cycle may take before it counts as a hang. The default is 10 s. */
  readonly wallClockLimitMs?: number;
}

/** A built design, tied to the signals of a table. */
export interface MappedDesign extends Checks {
  readonly config: LoadedRtlConfig;
  readonly table: SignalTable;
  /** The names of the table's inputs that the design has. */
  readonly inputs: ReadonlySet<string>;
  /** The names of the table's outputs that the design has. A simulator reports all of them. */
  readonly outputs: ReadonlySet<string>;
  /** Every file that Verilator read, includes too, as absolute paths. */
  readonly sources: readonly string[];
  /** The real path of a source file, from its name in coverage data. */
  sourcePath(name: string): string;
  /** The design's inputs that nothing maps or ties, and which therefore carry noise. */
  readonly noisyInputs: readonly string[];
  /** Why settled cycles are never skipped in this design, if so. */
  readonly neverSkipsBecause: string | undefined;
  /** What every verdict on this design should say. */
  readonly notes?: readonly Note[];
  /** A new instance. `skippedCycles` counts those in which it had settled, and was not evaluated. */
  start(options: StartOptions): Simulator & { readonly skippedCycles: number };
  /**
   * Seconds that a bare C++ loop takes over each chunk, on every cycle, sampling nothing. Like a run, it
   * leaves out the clock's fall where that changes nothing, unless `bothEdges` is set.
   */
  runBare(
    chunks: Iterable<Pick<Chunk, 'stimulus' | 'cycles'>>,
    options?: { readonly bothEdges?: boolean },
  ): number[];
  /** Deletes a build made with `replace`. Does nothing to a cached one. */
  remove(): void;
}
