import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../trace/errors.js';
import type { SignalTable } from '../../trace/signals.js';
import { buildLibrary, type Library } from './build/library.js';
import { restorePaths } from './build/plain-paths.js';
import { resolveChecks } from './config/checks.js';
import { pathsOf, type Mapping, type Reference } from './config/mapping.js';
import type { LoadedRtlConfig } from './config/schema.js';
import { loadAddon, type Addon, type Plan } from './engine/addon.js';
import { lowHalfPins } from './engine/low-half-pins.js';
import { NativeSimulator } from './engine/native-simulator.js';
import { rtlOutputPath } from './engine/rtl-output.js';
import { Planner } from './engine/plan.js';
import type { BuildOptions, MappedDesign, StartOptions } from './mapped-design.js';

const DEFAULT_LIMIT_MS = 10_000;

interface Built {
  readonly addon: Addon;
  readonly library: Library;
  readonly options: BuildOptions;
}

/** Builds the engine and a design side by side, keeping what `references` name readable. */
export async function build(
  config: LoadedRtlConfig,
  references: readonly Reference[],
  options: BuildOptions,
): Promise<Built> {
  const library = buildLibrary(config, pathsOf(references), options);
  const addon = loadAddon(!!options.quiet);
  // Both end before either's error is thrown, so that no compiler is left running.
  await Promise.allSettled([library, addon]);
  return { library: await library, addon: await addon, options };
}

/** A build, tied to the signals of a table, from which instances start. */
export class BuiltDesign {
  private readonly planner: Planner;
  private readonly plan: Plan;
  private readonly neverSkipsBecause: string | undefined;

  constructor(
    private readonly config: LoadedRtlConfig,
    private readonly table: SignalTable,
    mapping: Mapping,
    private readonly built: Built,
  ) {
    this.planner = new Planner(config, table, mapping, {
      ...built.library,
      hasWritableVariables: built.options.writable,
    });
    const { usesRandomness, callsForeignCode, seesEveryStrobe } = built.library.behaviour;
    this.plan = {
      ...this.planner.wiring,
      library: built.library.path,
      usesRandomness,
      callsForeignCode,
      hasDelays: config.timing,
      lowHalfPins: [],
      checksAnyLowChange: table.hasRegisteredPins ?? false,
      mayFallFirst: !seesEveryStrobe,
    };
    const noisy = [...this.planner.noisyInputs].join(', ');
    const noise = noisy
      ? `noise drives its unmapped inputs (${noisy}); "tie" can hold them still`
      : undefined;
    const delays = config.timing ? '"timing" keeps its delays' : undefined;
    this.neverSkipsBecause = delays ?? built.library.behaviour.neverSkipsBecause ?? noise;
  }

  start(
    options: StartOptions,
    samples: 'every cycle' | 'nothing' = 'every cycle',
    lowHalf: Plan['lowHalfPins'] = [],
  ): NativeSimulator {
    const {
      seed,
      waves,
      coverage,
      skipSettled = true,
      wallClockLimitMs: limitMs = DEFAULT_LIMIT_MS,
    } = options;
    if (!(limitMs > 0)) throw new InputError(`The wall-clock limit must be above 0 ms, not ${limitMs}.`);
    if (!Number.isSafeInteger(seed)) throw new InputError(`The seed must be a whole number, not ${seed}.`);
    const { crystalHz } = options;
    const clocks = this.planner.clocks.map((clock) =>
      clock.crystal && crystalHz ? { ...clock, hz: crystalHz } : clock,
    );
    const plan = {
      ...this.plan,
      clocks,
      lowHalfPins: lowHalf,
      checksAnyLowChange: this.plan.checksAnyLowChange && !options.pinsFollowInputs,
    };
    const instance = new this.built.addon.Instance(plan, {
      seed,
      limitMs,
      // A waveform should show the clock running.
      skipSettled: skipSettled && !this.neverSkipsBecause && waves === undefined,
      samplesEveryCycle: samples === 'every cycle',
      waves: this.outputFile('waves', waves),
      coverage: this.outputFile('coverage', coverage),
      plusargs: this.config.plusargs.map((word) => `${word}\0`).join(''),
      output: rtlOutputPath(),
    });
    const crystalClock = crystalHz ? -1 : clocks.findIndex(({ crystal }) => crystal);
    return new NativeSimulator(instance, plan, crystalClock, waves && resolve(waves));
  }

  /** Throws if the config's checks name what the design lacks, or leave nothing to compare. */
  withChecks(): MappedDesign {
    const { config, table, neverSkipsBecause } = this;
    const { inputs, outputs, noisyInputs } = this.planner;
    const { sources, links, notes, remove } = this.built.library;
    const checks = resolveChecks(config, table, outputs);
    // A design that only waits for the clock's rise cannot tell its level.
    const seesClockLevel = config.clock !== undefined && !this.built.library.behaviour.lastClockLevel;
    const lowHalf = seesClockLevel ? lowHalfPins(table, outputs, checks) : [];
    return {
      ...checks,
      config,
      table,
      inputs,
      outputs,
      sources,
      sourcePath: (name) => restorePaths(name, links),
      noisyInputs: [...noisyInputs],
      neverSkipsBecause,
      notes,
      remove,
      start: (options) => this.start(options, 'every cycle', lowHalf),
      runBare: (chunks, { bothEdges = false } = {}) => {
        const simulator = this.start({ seed: 1 });
        try {
          return Array.from(chunks, ({ stimulus, cycles }) => simulator.runBare(stimulus, cycles, bothEdges));
        } finally {
          simulator.close();
        }
      },
    };
  }

  /** Verilator's writers crash or keep quiet about a file that they cannot open, so it is tried first. */
  private outputFile(kind: 'waves' | 'coverage', path: string | undefined): string {
    if (path === undefined) return '';
    if (!this.built.options[kind])
      throw new InputError(`To write ${path}, build ${this.config.top} with the option "${kind}".`);
    writeOutput(path, '');
    return resolve(path);
  }
}

export function writeOutput(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${(error as Error).message}`);
  }
}
