import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { CLOCK_HZ } from '../../spec/pins.js';
import { checkOptions } from '../../trace/check-input.js';
import { type Duration, toCycles } from '../../trace/duration.js';
import { InputError } from '../../trace/errors.js';

/** How a callback takes an argument: as an `int`, an `unsigned`, an address, or the text at a `char *`. */
export type CType = 'int' | 'unsigned' | 'pointer' | 'string';

/** A function of the testbench that C calls by name. If it returns a promise, C waits for that. */
export type CCallback =
  | ((...values: number[]) => unknown)
  | { readonly args: readonly CType[]; readonly run: (...values: never[]) => unknown };

/** Paths are relative to the working folder. */
export interface COptions {
  /** Files that end in `.c` are C; those in `.cc`, `.cpp` or `.cxx` are C++. */
  readonly sources: readonly (string | URL)[];
  /** Where `#include` looks. `cosim.h` is always found. */
  readonly includeDirs?: readonly (string | URL)[];
  /** Macros, as `{ NAME: value }` or `['NAME=value']`. `true` defines a name, and `false` leaves it out. */
  readonly defines?: Readonly<Record<string, string | number | boolean>> | readonly string[];
  /** More flags for the compiler, after `-g -O0`. */
  readonly flags?: readonly string[];
  /** The address at which pointers find the chip. Without it, only `cosim.h` reaches the chip. */
  readonly base?: number;
  /** The name of a `void f(void)` that is called while XINT is asserted. */
  readonly interrupt?: string;
  /** From XINT, or from the handler's return if XINT stays asserted, to the handler. The default is 500 ns. */
  readonly interruptLatency?: Duration;
  /** Functions to call as interrupts, each with its period: `{ tick: '1ms' }`. */
  readonly timers?: Readonly<Record<string, Duration>>;
  /** The CPU's own time before each access. The default is 0. */
  readonly accessCost?: Duration;
  /** How long C may compute with no access, delay or interrupt before it counts as stuck. The default is 1 s. */
  readonly loopLimit?: Duration;
  /** Functions that the C code declares and the testbench supplies. A bare function takes `int`s. */
  readonly callbacks?: Readonly<Record<string, CCallback>>;
}

export interface Callback {
  readonly name: string;
  readonly args: readonly CType[];
  readonly run: (...values: never[]) => unknown;
}

/** Checked, with absolute paths, and times in cycles. */
export interface CSettings extends Pick<COptions, 'base' | 'interrupt'> {
  readonly sources: readonly string[];
  readonly includeDirs: readonly string[];
  /** As the compiler's flags. */
  readonly defines: readonly string[];
  readonly flags: readonly string[];
  readonly interruptLatency: number;
  readonly timers: readonly (readonly [name: string, period: number])[];
  readonly accessCost: number;
  readonly loopLimit: number;
  readonly callbacks: readonly Callback[];
}

export const CALLBACK_ARGUMENTS = 8;

const Name = z.string().regex(/^[A-Za-z_]\w*$/, 'expected a C name');
const Paths = z.array(z.union([z.string().min(1), z.instanceof(URL)], 'expected a path'));
const Time = z.union([z.number(), z.string()], "expected cycles, or a time such as '1us'");
const Run = z.custom((value) => typeof value === 'function');
const Args = z.array(z.enum(['int', 'unsigned', 'pointer', 'string'])).max(CALLBACK_ARGUMENTS);
const Options = z.object({
  sources: Paths.min(1),
  includeDirs: Paths.optional(),
  defines: z
    .union(
      [z.array(z.string().min(1)), z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]))],
      "expected { NAME: value } or ['NAME=value']",
    )
    .optional(),
  flags: z.array(z.string()).optional(),
  base: z.int().nonnegative().multipleOf(2).optional(),
  interrupt: Name.optional(),
  interruptLatency: Time.optional(),
  timers: z.record(Name, Time).optional(),
  accessCost: Time.optional(),
  loopLimit: Time.optional(),
  callbacks: z
    .record(
      Name,
      z.union(
        [Run, z.strictObject({ args: Args, run: Run })],
        "expected a function, or { args, run } with up to 8 of 'int', 'unsigned', 'pointer' and 'string'",
      ),
    )
    .optional(),
});

function existing(path: string | URL, kind: 'file' | 'folder'): string {
  const absolute = path instanceof URL ? resolve(fileURLToPath(path)) : resolve(path);
  const stats = statSync(absolute, { throwIfNoEntry: false });
  if (!(kind === 'file' ? stats?.isFile() : stats?.isDirectory()))
    throw new InputError(`loadC: there is no ${kind} ${absolute}.`);
  if (kind === 'file' && !/\.(c|cc|cpp|cxx|C)$/.test(absolute))
    throw new InputError(`loadC: ${absolute} is no C or C++ source: give .c, .cc, .cpp or .cxx files.`);
  return absolute;
}

export function resolveCOptions(options: COptions): CSettings {
  checkOptions('loadC', options, Object.keys(Options.shape) as (keyof COptions)[]);
  const { error } = Options.safeParse(options);
  if (error) {
    const issues = error.issues.map(({ path, message }) => `loadC option "${path.join('.')}": ${message}.`);
    throw new InputError(issues.join(' '));
  }
  const { sources, includeDirs = [], defines = [], timers = {}, callbacks = {} } = options;
  const macros = Array.isArray(defines)
    ? defines
    : Object.entries(defines).flatMap(([name, value]) =>
        value === false ? [] : value === true ? name : `${name}=${value}`,
      );
  return {
    sources: [...new Set(sources.map((path) => existing(path, 'file')))],
    includeDirs: includeDirs.map((path) => existing(path, 'folder')),
    defines: macros.map((macro) => `-D${macro}`),
    flags: options.flags ?? [],
    base: options.base,
    interrupt: options.interrupt,
    interruptLatency: toCycles(options.interruptLatency ?? '500ns', CLOCK_HZ),
    timers: Object.entries(timers).map(([name, period]) => [name, toCycles(period, CLOCK_HZ)]),
    accessCost: toCycles(options.accessCost ?? 0, CLOCK_HZ),
    loopLimit: toCycles(options.loopLimit ?? '1s', CLOCK_HZ),
    callbacks: Object.entries(callbacks).map(([name, callback]) =>
      typeof callback === 'function'
        ? { name, args: Array<CType>(callback.length || CALLBACK_ARGUMENTS).fill('int'), run: callback }
        : { name, ...callback },
    ),
  };
}
