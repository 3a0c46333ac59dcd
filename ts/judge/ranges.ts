import { type Duration, toCycles } from '../trace/duration.js';
import { didYouMean, InputError } from '../trace/errors.js';
import type { Note } from '../trace/notes.js';
import type { RtlConfig } from '../harness/design/config/schema.js';
import { LATENCIES, type Latency, type LatencyName } from '../spec/latencies.js';
import { CLOCK_HZ } from '../spec/pins.js';

type ByLatency = Record<LatencyName, number>;

/** The range of each latency in one run, and what a verdict says about the changed ones. */
export interface Ranges {
  readonly least: Readonly<ByLatency>;
  readonly most: Readonly<ByLatency>;
  readonly notes: readonly Note[];
}

const NAMES = Object.keys(LATENCIES) as LatencyName[];

/** Applies the `latencies` of an rtl.json to the table. Throws `InputError` for a name or a range that cannot be. */
export function resolveRanges(changes: RtlConfig['latencies'] = {}): Ranges {
  const least = Object.fromEntries(NAMES.map((name) => [name, LATENCIES[name].range[0]])) as ByLatency;
  const most = Object.fromEntries(NAMES.map((name) => [name, LATENCIES[name].range[1]])) as ByLatency;
  const notes = Object.entries(changes).map(([given, range]): Note => {
    const name = NAMES.find((known) => known === given);
    if (!name) {
      throw new InputError(
        `"latencies" names "${given}", which is no latency.${didYouMean(given, NAMES)} They are ${NAMES.join(', ')}.`,
      );
    }
    const latency: Latency = LATENCIES[name];
    const ends = Array.isArray(range) ? range : [range.min ?? least[name], range.max ?? most[name]];
    [least[name], most[name]] = ends.map((end) => toAmount(name, end));
    checkRange(name, least[name], most[name]);
    const isWider = least[name] < latency.range[0] || most[name] > latency.range[1];
    const text = `"latencies" gives ${name} ${least[name]} to ${most[name]} ${latency.unit ?? 'cycles'}, in place of ${latency.range.join(' to ')}.`;
    return isWider && latency.isStated
      ? { kind: 'weakens', text: `${text} That is wider than the manual allows: ${latency.source}.` }
      : { kind: 'info', text };
  });
  return { least, most, notes };
}

function toAmount(name: LatencyName, end: number | string): number {
  if (typeof end === 'number') return end;
  if ('unit' in LATENCIES[name])
    throw new InputError(`"latencies.${name}" is in words, so "${end}" does not fit.`);
  return toCycles(end as Duration, CLOCK_HZ);
}

function checkRange(name: LatencyName, least: number, most: number): void {
  const { isStep, unit, range }: Latency = LATENCIES[name];
  const refuse = (cause: string): never => {
    throw new InputError(`"latencies.${name}" is ${least} to ${most}, but ${cause}.`);
  };
  if (least > most) refuse('the lower end comes first');
  if (least < Math.min(0, range[0])) refuse(`it cannot be below ${Math.min(0, range[0])}`);
  if (!isStep && least !== 0) refuse('only its upper end can be changed, so the lower must be 0');
  if (unit && most < 1) refuse('the buffer holds a word at least');
}
