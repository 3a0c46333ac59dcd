import { z } from 'zod';
import type { BusTimes, CpuWiring } from '../spec/cpu.js';
import type { RtlConfig } from '../harness/design/config/schema.js';
import { type Duration, toCycles } from '../trace/duration.js';
import { didYouMean, InputError } from '../trace/errors.js';
import { describeIssue, PLAIN_ISSUES } from '../trace/plain-issues.js';
import { MAX_CHUNK_CYCLES } from '../trace/trace.js';
import { CLOCK_HZ } from '../spec/pins.js';
import { type Allowance, checkAllowances } from './allowances.js';
import { type Environment, readEnvironment, type Target, TARGETS } from './environment.js';

/** `cosim run`'s flags, or the `COSIM_*` variables, change the defaults given here. */
export interface BenchOptions {
  /**
   * `'lockstep'` (the default) holds RTL to the model in every cycle, and `'follow'` only to the manual, whatever
   * its latencies. `'model'` and `'rtl'` run one of them alone.
   */
  readonly target?: Target;
  /** The CPU's wiring only; the default is `{ bus: 'strobe16', endian: 'big' }`. */
  readonly cpu?: Partial<CpuWiring>;
  /** The board's crystal. By default XI follows ClkSelect; with this, firmware must set ClkSelect to match. */
  readonly crystal?: '12MHz' | '24MHz';
  /**
   * Has the CPU and the DMA controller work in nanoseconds, at a seeded phase: at a corner of §8.4.3, or at times of
   * your own. It needs `"timing": true` and the target `follow`; elsewhere the test is skipped.
   */
  readonly busTimes?: 'shortest-strobe' | 'shortest-gap' | BusTimes;
  /**
   * What a breach of the manual's rules does. The default, `'error'`, fails the run, but for a few rules that
   * only warn. `'strict'` fails it for those too.
   */
  readonly rules?: 'strict' | 'error' | 'warn' | 'off';
  /** Breaches to excuse, each with its reason. The verdict lists them all, with how often each was used. */
  readonly allow?: readonly Allowance[];
  /** Decides `bench.random`, all noise, and the first values of the RTL's flops. The default is 1. */
  readonly seed?: number;
  /** Decides the first values of the RTL's flops. By default each test draws its own, from `seed` and its name. */
  readonly powerOnSeed?: number;
  /** The path of an rtl.json, or its content. The default is the bundled RTL. */
  readonly rtl?: string | RtlConfig;
  /** The simulated time after which anything that still waits fails. The default is 10 s. */
  readonly budget?: Duration;
  /** The most cycles that go to the RTL at once. It changes the speed, and never the verdict. */
  readonly chunkCycles?: number;
  /** Whether the RTL skips cycles in which it has settled. The default is true. */
  readonly skipSettled?: boolean;
  /** In how many cycles the sides may come to differ before the run stops. The default is 1. */
  readonly maxMismatches?: number;
  /** Writes `usb-device.pcap` and `usb-host.pcap` to this folder, or with `true` to the test's own. */
  readonly pcap?: boolean | string;
}

export interface Settings
  extends
    Required<Omit<BenchOptions, 'powerOnSeed' | 'rtl' | 'crystal' | 'busTimes'>>,
    Pick<BenchOptions, 'powerOnSeed' | 'rtl' | 'busTimes'> {
  readonly cpu: CpuWiring;
  readonly crystalHz?: number;
  readonly budget: number;
  readonly environment: Environment;
}

const Wiring = z.strictObject({
  bus: z.enum(['strobe16', 'be16', '8bit']),
  endian: z.enum(['big', 'little']),
});

const nanoseconds = z.number().min(0).max(1e6);
const Times = z.strictObject({
  setup: nanoseconds,
  strobe: nanoseconds.min(1),
  hold: nanoseconds,
  cycle: nanoseconds.optional(),
});

const Options = z
  .strictObject({
    target: z.enum(TARGETS),
    cpu: Wiring.partial(),
    crystal: z.enum(['12MHz', '24MHz']),
    busTimes: z.union(
      [z.enum(['shortest-strobe', 'shortest-gap']), Times],
      'expected "shortest-strobe", "shortest-gap" or { setup, strobe, hold, cycle } in ns',
    ),
    rules: z.enum(['strict', 'error', 'warn', 'off']),
    allow: z.unknown(),
    seed: z.int().nonnegative(),
    powerOnSeed: z.int().nonnegative(),
    rtl: z.union([z.string().min(1), z.looseObject({})], 'expected the path of an rtl.json, or its content'),
    budget: z.unknown(),
    chunkCycles: z.int().min(1).max(MAX_CHUNK_CYCLES),
    skipSettled: z.boolean(),
    maxMismatches: z.int().min(1),
    pcap: z.union([z.boolean(), z.string().min(1)], 'expected true, false or a folder'),
  })
  .partial();

/** Every bus mode in both byte orders. */
export const CPU_WIRINGS: readonly CpuWiring[] = Wiring.shape.bus.options.flatMap((bus) =>
  Wiring.shape.endian.options.map((endian) => ({ bus, endian })),
);

function explain(issue: z.core.$ZodIssue): string {
  const place = issue.path.join('.');
  if (issue.code !== 'unrecognized_keys') return `Bench option${place ? '' : 's:'} ${describeIssue(issue)}.`;
  const known = Object.keys(place === 'cpu' ? Wiring.shape : Options.shape);
  return issue.keys
    .map((key) => `There is no bench option "${place && `${place}.`}${key}".${didYouMean(key, known)}`)
    .join(' ');
}

/** Checks the options and fills in the defaults. */
export function resolveOptions(options: BenchOptions): Settings {
  const { error } = Options.safeParse(options, PLAIN_ISSUES);
  if (error) throw new InputError(error.issues.map(explain).join(' '));
  const environment = readEnvironment();
  const target = options.target ?? environment.target;
  return {
    target: environment.record && target === 'lockstep' ? 'model' : target,
    cpu: { bus: options.cpu?.bus ?? 'strobe16', endian: options.cpu?.endian ?? 'big' },
    crystalHz: options.crystal && parseInt(options.crystal) * 1e6,
    busTimes: options.busTimes,
    rules: options.rules ?? 'error',
    allow: checkAllowances(options.allow ?? []),
    seed: options.seed ?? environment.seed,
    powerOnSeed: options.powerOnSeed,
    rtl: options.rtl ?? environment.rtl,
    budget: toCycles(options.budget ?? '10s', CLOCK_HZ),
    chunkCycles: options.chunkCycles ?? MAX_CHUNK_CYCLES,
    skipSettled: options.skipSettled ?? environment.skipSettled,
    maxMismatches: options.maxMismatches ?? environment.maxMismatches,
    pcap: options.pcap ?? environment.pcap,
    environment,
  };
}
