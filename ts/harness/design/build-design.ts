import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '../../trace/errors.js';
import { DesignInstance, type PortTypes } from './any/instance.js';
import { portTypes } from './any/port-types.js';
import { DEFAULT_CLOCK_HZ, mapPorts, registerReferences, type DesignPort } from './any/ports.js';
import { build, BuiltDesign, writeOutput } from './built-design.js';
import { cycleHertz } from './config/clocks.js';
import { loadRtlConfig } from './config/load.js';
import type { RtlConfig } from './config/schema.js';
import type { BuildOptions, MappedDesign, StartOptions } from './mapped-design.js';

/** How `buildDesign` builds a design. */
export interface DesignOptions extends Pick<BuildOptions, 'optimize' | 'coverage' | 'waves' | 'quiet'> {
  /** A `.ts` file to write the types of the ports to. It is touched only when they change. */
  readonly types?: string;
  /** The cycles in a second, for `$time`, `clocks`, waveforms and reports. The default is what `clocks` gives, or 100 MHz. */
  readonly clockHz?: number;
}

/** Any synchronous Verilog, built. */
export interface Design<Ports extends PortTypes = PortTypes> {
  readonly top: string;
  /** Its ports, but for the clock and those that are tied, and then its `registers`. */
  readonly ports: readonly DesignPort[];
  /** The design with a signal for each port, and for each element of an array, for checking in lockstep. */
  readonly mapped: MappedDesign;
  /** A new instance, with seed 1 unless told otherwise. Close it when done. */
  open(options?: Partial<StartOptions>): DesignInstance<Ports>;
}

/**
 * Builds any synchronous Verilog, or finds it in the cache. It takes an rtl.json or its content; the ports
 * keep their own names, so `pins` plays no part.
 *
 *     const sim = (await buildDesign({ top: 'adder', sources: ['adder.sv'], clock: 'clk' })).open();
 *     sim.poke('a', 2); sim.step(); sim.peek('sum'); sim.close();
 */
export async function buildDesign<Ports extends PortTypes = PortTypes>(
  pathOrContent: string | RtlConfig,
  { types, clockHz: givenHz, ...options }: DesignOptions = {},
): Promise<Design<Ports>> {
  const config = { ...loadRtlConfig(pathOrContent), pins: {} };
  const clockHz = givenHz ?? cycleHertz(config) ?? DEFAULT_CLOCK_HZ;
  if (!(clockHz > 0)) throw new InputError(`"clockHz" must be above 0, not ${clockHz}.`);
  const references = registerReferences(config).flatMap(([, parts]) => parts);
  const built = await build(config, references, { ...options, writable: true });
  const { ports, table, mapping } = mapPorts(config, built.library, clockHz);
  const design = new BuiltDesign(config, table, mapping, built);
  if (types !== undefined) {
    const text = portTypes(config.top, ports);
    if (!existsSync(types) || readFileSync(types, 'utf8') !== text) writeOutput(types, text);
  }
  let mapped: MappedDesign | undefined;
  return {
    top: config.top,
    ports,
    // Worked out late, because a design with nothing to compare may still be poked.
    get mapped() {
      return (mapped ??= design.withChecks());
    },
    open: ({ seed = 1, ...rest } = {}) =>
      new DesignInstance({ ...config, ports, table }, design.start({ seed, ...rest }, 'nothing')),
  };
}
