import { InputError } from '../../../trace/errors.js';
import type { Signal, SignalTable } from '../../../trace/signals.js';
import { signalsMatching, unknownSignal } from './mapping.js';
import type { RtlConfig } from './schema.js';

/** Bits of an output whose differences are reported but fail nothing. */
export interface Waiver {
  readonly signal: string;
  /** A mask over the whole signal. */
  readonly bits: bigint;
  readonly reason: string;
}

/** What to compare, and how strictly. */
export interface Checks {
  /** The names of the outputs to compare. Never empty. */
  readonly compared: ReadonlySet<string>;
  /** For an output, the cycles by which its changes may come early or late. */
  readonly skew: ReadonlyMap<string, number>;
  readonly waivers: readonly Waiver[];
}

/** Applies `compare`, `skew` and `waivers` to the outputs that a design or a dump has. */
export function resolveChecks(config: RtlConfig, table: SignalTable, present: ReadonlySet<string>): Checks {
  const matching = (section: string, key: string): Signal[] => {
    const signals = signalsMatching(key, table.outputs.signals);
    if (signals.length === 0) throw unknownSignal(section, key, table.outputs.signals);
    return signals;
  };

  const patterns = config.compare;
  const startsWithAll = !patterns || patterns[0]?.startsWith('!');
  const compared = new Set(startsWithAll ? present : []);
  for (const pattern of patterns ?? []) {
    if (pattern.startsWith('!')) {
      for (const signal of matching('compare', pattern.slice(1))) compared.delete(signal.name);
      continue;
    }
    const found = matching('compare', pattern).filter((signal) => present.has(signal.name));
    if (found.length === 0)
      throw new InputError(
        `"compare" names "${pattern}", which ${config.top} lacks. Map it in "pins" or "registers".`,
      );
    for (const signal of found) compared.add(signal.name);
  }
  if (compared.size === 0) {
    const cause = patterns ? '"compare" leaves none' : `no output of ${config.top} is mapped; see "pins"`;
    throw new InputError(`No signals would be compared: ${cause}.`);
  }

  const skew = Object.entries(config.skew ?? {}).flatMap(([key, cycles]) =>
    matching('skew', key).map((signal): [string, number] => [signal.name, cycles]),
  );
  const waivers = (config.waivers ?? []).flatMap(({ signal: key, bits, reason }) =>
    matching('waivers', key).map((signal) => ({ signal: signal.name, bits: maskOf(bits, signal), reason })),
  );
  return { compared, skew: new Map(skew), waivers };
}

function maskOf(bits: number | string | undefined, signal: Signal): bigint {
  const ones = (count: number): bigint => (1n << BigInt(count)) - 1n;
  if (bits === undefined) return ones(signal.width);
  const rangeMask = (part: string): bigint => {
    const field = signal.fields?.find(({ name }) => name === part);
    const range = field ? [field.msb, field.lsb] : /^\[?(\d{1,6})(?::(\d{1,6}))?\]?$/.exec(part)?.slice(1);
    if (!range)
      throw new InputError(
        `The waiver of ${signal.name} has bits "${bits}". Write "7:4", "3", "0xF0" or a field.`,
      );
    const ends = [Number(range[0]), Number(range[1] ?? range[0])];
    return ones(Math.max(...ends) + 1) - ones(Math.min(...ends));
  };
  const mask =
    typeof bits === 'number' || /^0(x[\da-f]+|b[01]+)$/i.test(bits)
      ? BigInt(bits)
      : bits.split(',').reduce((sum, part) => sum | rangeMask(part.trim()), 0n);
  if (mask > ones(signal.width))
    throw new InputError(
      `The waiver of ${signal.name} has bits "${bits}", but it is ${signal.width} bits wide.`,
    );
  return mask;
}
