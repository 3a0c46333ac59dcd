import { didYouMean, InputError } from '../../../trace/errors.js';
import type { LoadedRtlConfig } from '../config/schema.js';
import { clockPorts, type DesignPort, tiedPorts } from './ports.js';
import { type PortValue, toBits } from './values.js';

export interface NamedPorts extends Pick<LoadedRtlConfig, 'top' | 'clock' | 'clocks' | 'tie'> {
  readonly ports: readonly DesignPort[];
}

/** Finds a port by name, or part of an array: the indices in such a name are taken off its dimensions. */
export class PortNames {
  private readonly byName = new Map<string, DesignPort>();

  constructor(private readonly design: NamedPorts) {
    const add = (port: DesignPort): void => {
      this.byName.set(port.name, port);
      partsOf(port)?.forEach(add);
    };
    design.ports.forEach(add);
  }

  find(name: string): DesignPort {
    const found = this.byName.get(name);
    if (found) return found;
    const { top, ports } = this.design;
    if (clockPorts(this.design).includes(name))
      throw new InputError(`"${name}" is the clock of ${top}, which only step() drives.`);
    if (tiedPorts(this.design).includes(name)) throw new InputError(`"${name}" is held by "tie".`);
    const array = ports.find(
      (port) => port.dimensions.length > 0 && String(name).startsWith(`${port.name}[`),
    );
    const ranges = array?.dimensions.map((indices) => `[${indices[0]}:${indices.at(-1)}]`).join('');
    const names = ports.map((port) => port.name);
    const hint = array ? ` The array is ${array.name}${ranges}.` : didYouMean(String(name), names);
    throw new InputError(`${top} has no port "${name}".${hint}`);
  }
}

/** The elements or rows of an array; undefined for anything else. */
function partsOf(port: DesignPort): DesignPort[] | undefined {
  if (port.dimensions.length === 0) return undefined;
  const [indices, ...dimensions] = port.dimensions;
  return indices.map((index) => ({ ...port, name: `${port.name}[${index}]`, dimensions }));
}

/** A port's value from those of its innermost elements. */
export function gather(port: DesignPort, valueOf: (element: DesignPort) => PortValue): PortValue {
  return partsOf(port)?.map((part) => gather(part, valueOf)) ?? valueOf(port);
}

/** The bits that a value gives each innermost element of a port, by the element's name. */
export function flatten(port: DesignPort, value: unknown): [string, bigint][] {
  const parts = partsOf(port);
  if (!parts) return [[port.name, toBits(port.name, port, value)]];
  const list = value as ArrayLike<unknown> | undefined;
  if (list?.length !== parts.length)
    throw new InputError(`"${port.name}" is an array, so it takes a list of ${parts.length} values.`);
  return parts.flatMap((part, index) => flatten(part, list[index]));
}
