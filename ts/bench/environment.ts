import { InputError } from '../trace/errors.js';

export const TARGETS = ['lockstep', 'follow', 'model', 'rtl'] as const;
/** What a testbench talks to: RTL in lockstep, RTL that the model follows, or one of the two alone. */
export type Target = (typeof TARGETS)[number];

export const DEFAULT_OUT = 'cosim-out';

/** The defaults of every bench in a process. `cosim run` hands its flags to the testbenches this way. */
export interface Environment {
  readonly target: Target;
  readonly seed: number;
  readonly rtl?: string;
  readonly waves: boolean;
  readonly pcap: boolean;
  readonly maxMismatches: number;
  readonly skipSettled: boolean;
  readonly out: string;
  /** How long a failing random test may spend on shrinking, if not the default. 0 turns that off. */
  readonly shrinkSeconds?: number;
  /** Set when the testbenches are the bundled ones, and the working folder is not this package. */
  readonly bundled: boolean;
  /** The testbench, where the file that vitest runs is only a wrapper that sets the seed. */
  readonly testbench?: string;
  /** The cycle of a known mismatch, in a rerun that looks for its testbench line. */
  readonly locate?: number;
  /** A folder for golden vectors. Benches that would run in lockstep then run the model alone. */
  readonly record?: string;
  /** Switches coverage on: a folder where benches leave the RTL's counts for the runner. */
  readonly coverage?: string;
  /** Set under `cosim run`, which has chosen the RTL already. */
  readonly isRun?: boolean;
  /** A file with the `BuildOptions` that turn `rtl` into a mutant. */
  readonly mutant?: string;
}

/** Holds a run's `Environment` as JSON. It outranks the user's variables. */
const RUN_VARIABLE = 'COSIM_RUN';

const VARIABLES = {
  target: 'COSIM_TARGET',
  seed: 'COSIM_SEED',
  rtl: 'COSIM_RTL',
  waves: 'COSIM_WAVES',
  pcap: 'COSIM_PCAP',
  maxMismatches: 'COSIM_MAX_MISMATCHES',
  skipSettled: 'COSIM_SKIP_SETTLED',
  out: 'COSIM_OUT',
  shrinkSeconds: 'COSIM_SHRINK_SECONDS',
};
type Variable = keyof typeof VARIABLES;

function text(key: Variable): string | undefined {
  return process.env[VARIABLES[key]] || undefined;
}

function refuse(key: Variable, form: string): never {
  throw new InputError(`${VARIABLES[key]} is "${text(key)}", but must be ${form}.`);
}

function oneOf<Choice extends string>(key: Variable, choices: readonly Choice[]): Choice | undefined {
  const value = text(key) as Choice | undefined;
  return value === undefined || choices.includes(value) ? value : refuse(key, `one of ${choices.join(', ')}`);
}

function flag(key: Variable, unset: boolean): boolean {
  const value = oneOf(key, ['0', '1', 'false', 'true']);
  return value === undefined ? unset : value === '1' || value === 'true';
}

function whole(key: Variable, minimum: number): number | undefined {
  if (text(key) === undefined) return undefined;
  const value = Number(text(key));
  return Number.isSafeInteger(value) && value >= minimum
    ? value
    : refuse(key, `a whole number from ${minimum}`);
}

/** The defaults, as the user's `COSIM_*` variables change them. */
export function readVariables(): Environment {
  return {
    target: oneOf('target', TARGETS) ?? 'lockstep',
    seed: whole('seed', 0) ?? 1,
    rtl: text('rtl'),
    waves: flag('waves', false),
    pcap: flag('pcap', false),
    maxMismatches: whole('maxMismatches', 1) ?? 1,
    skipSettled: flag('skipSettled', true),
    out: text('out') ?? DEFAULT_OUT,
    shrinkSeconds: whole('shrinkSeconds', 0),
    bundled: false,
  };
}

export function readEnvironment(): Environment {
  const run = process.env[RUN_VARIABLE];
  return run ? JSON.parse(run) : readVariables();
}

/** The variables that make `readEnvironment` return this value. Testbenches may read the other three themselves. */
export function toVariables(environment: Environment): Record<string, string> {
  const { target, seed, rtl } = environment;
  return {
    [RUN_VARIABLE]: JSON.stringify(environment),
    [VARIABLES.target]: target,
    [VARIABLES.seed]: String(seed),
    ...(rtl && { [VARIABLES.rtl]: rtl }),
  };
}
