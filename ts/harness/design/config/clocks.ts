import { InputError } from '../../../trace/errors.js';
import type { Crystal, SignalTable } from '../../../trace/signals.js';
import { parseReference, portReference, type Reference } from './mapping.js';
import type { RtlConfig } from './schema.js';

/** A clock that runs by itself. It starts low, and first rises after half a period and its phase. */
export interface FreeClock {
  readonly name: string;
  readonly reference: Reference;
  readonly hz: number;
  /** From 0 up to 360. */
  readonly degrees: number;
  /** Set if it is the table's crystal, whose frequency may change. */
  readonly crystal?: Crystal;
}

type ClockKeys = Pick<RtlConfig, 'clock' | 'clocks'>;

const HERTZ: Record<string, number> = { hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 };
const SECONDS: Record<string, number> = { ps: 1e-12, ns: 1e-9, us: 1e-6, µs: 1e-6, ms: 1e-3 };
const MAX_CLOCKS = 30;
/** The engine places edges to 1/16,384 of a cycle. */
const MAX_TIMES_FASTER = 256;

function split(text: string): [amount: number, unit: string] {
  const [, amount, unit = ''] = /^\s*(-?(?:\d+\.?\d*|\.\d+))\s*(\S*)\s*$/.exec(text) ?? [];
  return [Number(amount), unit.toLowerCase()];
}

function toHertz(name: string, frequency: string | number): number {
  const [amount, unit] = typeof frequency === 'number' ? [frequency, 'hz'] : split(frequency);
  const hz = Math.round(amount * HERTZ[unit]);
  if (hz >= 1 && hz <= 1e11) return hz;
  throw new InputError(
    `"clocks.${name}" has the frequency "${frequency}". Write it like "48MHz", from 1Hz to 100GHz.`,
  );
}

function toDegrees(name: string, phase: string | number, hz: number): number {
  const [amount, unit] = typeof phase === 'number' ? [phase, 'deg'] : split(phase);
  const degrees = unit === 'deg' || unit === '°' ? amount : amount * SECONDS[unit] * hz * 360;
  if (Number.isFinite(degrees)) return ((degrees % 360) + 360) % 360;
  throw new InputError(
    `"clocks.${name}" has the phase "${phase}". Give degrees as a number, or a time such as "2.5ns".`,
  );
}

/** The entries of `clocks`. */
export function listedClocks({ clocks = {} }: ClockKeys): FreeClock[] {
  return Object.entries(clocks).map(([name, entry]) => {
    const { frequency, phase = 0 } = typeof entry === 'object' ? entry : { frequency: entry };
    const hz = toHertz(name, frequency);
    return { name, reference: parseReference(name), hz, degrees: toDegrees(name, phase, hz) };
  });
}

/** The frequency at which a design of the user's own counts cycles, where its config gives one. */
export function cycleHertz(config: ClockKeys): number | undefined {
  return listedClocks(config).find(({ name }) => config.clock === undefined || name === config.clock)?.hz;
}

/** Every clock that the harness drives but the main one. `hasPort` says whether the design has a port. */
export function freeClocks(
  config: RtlConfig,
  { clockHz, crystal }: SignalTable,
  hasPort: (name: string) => boolean,
): FreeClock[] {
  const listed = listedClocks(config);
  const main = listed.find(({ name }) => name === config.clock);
  if (main && (main.hz !== Math.round(clockHz) || main.degrees !== 0))
    throw new InputError(
      `"${main.name}" is the "clock", so it runs at ${clockHz / 1e6} MHz with no phase. "clocks" says otherwise.`,
    );
  const clocks = listed.filter((clock) => clock !== main);
  const reference = crystal && findCrystal(config, crystal.pin, hasPort);
  if (reference) clocks.push({ name: crystal.pin, reference, hz: crystal.atPowerOn, degrees: 0, crystal });

  if (config.clock === undefined && clocks.length === 0) {
    const cure = crystal ? `, or map ${crystal.pin} in "pins"` : '';
    throw new InputError(`"clock" is missing. Name the clock input of ${config.top}${cure}.`);
  }
  if (clocks.length > MAX_CLOCKS) throw new InputError(`A design may have at most ${MAX_CLOCKS} "clocks".`);
  const tooFast = clocks.find(({ hz }) => hz > clockHz * MAX_TIMES_FASTER);
  if (tooFast)
    throw new InputError(
      `"clocks.${tooFast.name}" is more than ${MAX_TIMES_FASTER} times as fast as the cycles, ${clockHz} a second. Make it the "clock".`,
    );
  return clocks;
}

function findCrystal(
  config: RtlConfig,
  pin: string,
  hasPort: (name: string) => boolean,
): Reference | undefined {
  const entry = config.pins?.[pin];
  if (typeof entry === 'string') return parseReference(entry);
  if (entry) throw new InputError(`"pins.${pin}" must be one port.`);
  const isTaken = config.clock === pin || pin in (config.clocks ?? {}) || pin in (config.tie ?? {});
  return entry === undefined && hasPort(pin) && !isTaken ? portReference(pin) : undefined;
}
