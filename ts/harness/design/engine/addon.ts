import { createRequire } from 'node:module';
import { buildEngine } from '../build/engine.js';

/** The records of native/engine/plan.h. */
export interface Plan {
  readonly library: string;
  readonly locations: readonly { readonly port: number; readonly scope: string; readonly name: string }[];
  readonly pieces: Int32Array;
  readonly faults: readonly string[];
  readonly inputSlots: number;
  readonly outputSlots: number;
  readonly clockHz: number;
  readonly clocks: readonly { readonly hz: number; readonly degrees: number }[];
  readonly lowHalfPins: readonly {
    readonly slot: number;
    readonly name: string;
    readonly bits: number;
    readonly zBits: number;
  }[];
  readonly checksAnyLowChange: boolean;
  readonly mayFallFirst: boolean;
  readonly hasDelays: boolean;
  readonly usesRandomness: boolean;
  readonly callsForeignCode: boolean;
}

export interface InstanceOptions {
  readonly seed: number;
  readonly skipSettled: boolean;
  /** If not, nothing is: the caller reads the design's memory. */
  readonly samplesEveryCycle: boolean;
  readonly limitMs: number;
  /** Paths, or ''. */
  readonly waves: string;
  readonly coverage: string;
  /** Each ends in a zero byte. */
  readonly plusargs: string;
  /** The file that the RTL prints to, or '' for stderr. */
  readonly output: string;
}

/**
 * native/engine/addon.cpp. `collect`, `step` and `result` copy the observed trace if it fits, and return its
 * length, complemented if the RTL stopped.
 */
export interface Instance {
  readonly id: number;
  /** Has the next `submit` find only the deviations from a trace. */
  expect(expected: Int32Array, length: number): void;
  submit(stimulus: Int32Array, length: number, cycles: number): void;
  isReady(): boolean;
  collect(observed: Int32Array): number;
  step(stimulus: Int32Array, length: number, cycles: number, observed: Int32Array): number;
  result(observed: Int32Array): number;
  runBare(stimulus: Int32Array, length: number, cycles: number, bothEdges: boolean): number;
  openMailbox(
    header: Int32Array,
    stimulus: Int32Array,
    observed: Int32Array,
    watched: Int32Array,
    mustFloat: Int32Array,
    hasTrueTimes: boolean,
  ): void;
  /** Runs what those arrays ask for. */
  runAhead(id: number): void;
  /** A view on the memory of the pieces, and each one's word and shift in it. */
  openMemory(header: Int32Array, pieces: Int32Array): { buffer: ArrayBuffer; places: Int32Array };
  /** Runs the cycles that the `header` of `openMemory` asks for. */
  runByHand(id: number): void;
  /** Gives a free-running clock a new frequency, with the next chunk. */
  retune(clock: number, hz: number, fromCycle: number): void;
  glitches(): Int32Array | undefined;
  status(): { cycle: number; skippedCycles: number; countedCycles: number; failure: string };
  /** Returns what failed in a `final` block, or ''. */
  close(): string;
}

export interface Addon {
  readonly Instance: new (plan: Plan, options: InstanceOptions) => Instance;
}

let loaded: Addon | undefined;

export async function loadAddon(quiet: boolean): Promise<Addon> {
  if (loaded) return loaded;
  const path = await buildEngine(quiet);
  // One for each process, since its watchdog takes over signals.
  return (loaded ??= createRequire(import.meta.url)(path) as Addon);
}
