import { InputError } from '../../trace/errors.js';
import type { Signal, SignalSet } from '../../trace/signals.js';

const MAX_SKEW = 1024;

/** A known difference that does not fail a run. Every summary lists it, used or not. */
export interface Waiver {
  readonly signal: string;
  /** A mask of the waived bits; all of them if left out. */
  readonly bits?: number | bigint;
  readonly reason: string;
}

/** What is compared, and how strictly. */
export interface CheckRules {
  /** The names of the outputs to compare; all of them if left out. */
  readonly compared?: Iterable<string>;
  /** The outputs that the design has. Compared or not, it may never drive one while the board does. */
  readonly outputs?: Iterable<string>;
  /** For each of these outputs, the cycles by which a change may come early or late. */
  readonly skew?: ReadonlyMap<string, number>;
  readonly waivers?: readonly Waiver[];
  /** In how many cycles the sides may come to differ before the run stops (default 1). It fails either way. */
  readonly maxMismatches?: number;
}

/** `CheckRules`, checked and turned into masks. */
export interface Plan {
  readonly compared: ReadonlySet<Signal>;
  /** For each slot, the bits that are compared and not waived. */
  readonly care: Int32Array;
  readonly skews: readonly { readonly signal: Signal; readonly cycles: number }[];
  /** `masks` has a word for each slot of the signal. */
  readonly waivers: readonly { readonly waiver: Waiver; readonly signal: Signal; readonly masks: number[] }[];
  readonly maxMismatches: number;
}

export function makePlan(outputs: SignalSet, rules: CheckRules): Plan {
  const { maxMismatches = 1 } = rules;
  if (!(maxMismatches >= 1)) throw new InputError(`maxMismatches must be 1 or more, not ${maxMismatches}.`);
  const compared = new Set(
    rules.compared ? [...rules.compared].map((name) => outputs.get(name)) : outputs.signals,
  );
  const care = new Int32Array(outputs.slots);
  for (const { slot, slots } of compared)
    for (let at = slot; at < slot + slots; at++) care[at] = outputs.mask(at);

  const waivers = (rules.waivers ?? []).map((waiver) => {
    const signal = outputs.get(waiver.signal);
    const masks = waivedMasks(waiver, signal);
    masks.forEach((mask, i) => (care[signal.slot + i] &= ~mask));
    return { waiver, signal, masks };
  });
  if (care.every((mask) => mask === 0)) {
    const cause = compared.size === 0 ? 'No output is compared' : 'Every compared bit is waived';
    throw new InputError(`${cause}, so the run could not fail. Check "pins", "compare" and "waivers".`);
  }

  const skews = [...(rules.skew ?? [])].map(([name, cycles]) => {
    if (Number.isInteger(cycles) && cycles >= 0 && cycles <= MAX_SKEW)
      return { signal: outputs.get(name), cycles };
    throw new InputError(`The skew of ${name} must be a whole number from 0 to ${MAX_SKEW}, not ${cycles}.`);
  });
  return {
    compared,
    care,
    skews: skews.filter(({ signal, cycles }) => cycles > 0 && compared.has(signal)),
    waivers,
    maxMismatches,
  };
}

function waivedMasks({ bits }: Waiver, { name, width, slots }: Signal): number[] {
  const all = (1n << BigInt(width)) - 1n;
  const mask = bits === undefined ? all : BigInt(bits);
  if (mask <= 0n || mask > all) {
    throw new InputError(`The waiver for ${name} must name some of its ${width} bits, and no others.`);
  }
  return Array.from({ length: slots }, (_, i) => Number(BigInt.asIntN(32, mask >> BigInt(32 * i))));
}
