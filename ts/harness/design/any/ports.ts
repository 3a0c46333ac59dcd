import { InputError } from '../../../trace/errors.js';
import { SignalSet, type SignalSpec, type SignalTable } from '../../../trace/signals.js';
import type { Elaborated } from '../build/elaborate.js';
import {
  parseReference,
  portReference,
  type Binding,
  type Mapping,
  type Reference,
} from '../config/mapping.js';
import type { LoadedRtlConfig } from '../config/schema.js';
import { Places } from '../engine/places.js';
import { elementsOf, indicesOf, vector, type Shape } from '../netlist/shape.js';

export const DEFAULT_CLOCK_HZ = 100e6;

/** A port of a design, or an entry of its `registers`. Each innermost element is a signal, `name[i][j]`. */
export interface DesignPort {
  readonly name: string;
  readonly direction: 'input' | 'output' | 'inout' | 'register';
  /** For an array, that of one element. */
  readonly width: number;
  readonly signed: boolean;
  /** For an unpacked array, the indices of each dimension, lowest first. */
  readonly dimensions: readonly (readonly number[])[];
}

export interface PortMap {
  readonly ports: readonly DesignPort[];
  readonly table: SignalTable;
  readonly mapping: Mapping;
}

interface Entry extends Pick<DesignPort, 'name' | 'direction'> {
  readonly shape: Shape;
  partsOf(indices: readonly number[]): Reference[];
}

/** The places that `registers` names, most significant first. */
export function registerReferences({ registers }: LoadedRtlConfig): [string, Reference[]][] {
  return Object.entries(registers).flatMap(([name, entry]): [string, Reference[]][] => {
    if (entry === null) return [];
    const places = typeof entry === 'string' || Array.isArray(entry) ? [entry].flat() : [entry.array];
    return [[name, places.map(parseReference)]];
  });
}

function registerEntries(config: LoadedRtlConfig, design: Elaborated): Entry[] {
  const places = new Places(config.top, design);
  return registerReferences(config).map(([name, parts]) => {
    if (places.port(name))
      throw new InputError(`"registers.${name}" has the name of a port of ${config.top}.`);
    const shapes = parts.map((part) => places.shapeOf(part, name));
    const shape = shapes.length === 1 ? shapes[0] : vector(shapes.reduce((sum, { width }) => sum + width, 0));
    const partsOf = (indices: readonly number[]): Reference[] =>
      parts.map((part) => ({ ...part, indices: [...part.indices, ...indices] }));
    return { name, direction: 'register', shape, partsOf };
  });
}

function dimensionsOf(shape: Shape): number[][] {
  return shape.unpacked ? [indicesOf(shape), ...dimensionsOf(shape.element!)] : [];
}

/** The ports that are clocks, in whole or in part. */
export function clockPorts({ clock, clocks }: Pick<LoadedRtlConfig, 'clock' | 'clocks'>): string[] {
  return [
    ...(clock === undefined ? [] : [clock]),
    ...Object.keys(clocks).map((place) => parseReference(place).path),
  ];
}

/** The ports that `tie` holds, in whole or in part. */
export function tiedPorts({ tie }: Pick<LoadedRtlConfig, 'tie'>): string[] {
  return Object.keys(tie).map((place) => parseReference(place).path);
}

/** A table with a signal for each of a design's own ports, but for its clocks and those that are tied. */
export function mapPorts(config: LoadedRtlConfig, design: Elaborated, clockHz: number): PortMap {
  const held = [...clockPorts(config), ...tiedPorts(config)];
  const entries: Entry[] = [
    ...design.ports
      .filter(({ name }) => !held.includes(name))
      .map((port) => ({
        ...port,
        partsOf: (indices: readonly number[]) => [portReference(port.name, indices)],
      })),
    ...registerEntries(config, design),
  ];
  const side = (directions: readonly string[]): { set: SignalSet; bindings: Binding[] } => {
    const elements = entries
      .filter(({ direction }) => directions.includes(direction))
      .flatMap(({ name, direction, shape, partsOf }) =>
        elementsOf(shape).map((indices) => {
          const kind = direction === 'register' ? direction : 'pin';
          const spec: SignalSpec = { name: portReference(name, indices).text, width: shape.width, kind };
          return { spec: shape.unpacked ? { ...spec, group: name } : spec, parts: partsOf(indices) };
        }),
      );
    const set = new SignalSet(elements.map(({ spec }) => spec));
    return {
      set,
      bindings: set.signals.map((signal, i) => ({ signal, parts: elements[i].parts, explicit: true })),
    };
  };
  const [inputs, outputs] = [side(['input', 'inout']), side(['output', 'inout', 'register'])];
  return {
    ports: entries.map(({ name, direction, shape }) => {
      return { name, direction, width: shape.width, signed: shape.signed, dimensions: dimensionsOf(shape) };
    }),
    table: { inputs: inputs.set, outputs: outputs.set, clockHz },
    mapping: { inputs: inputs.bindings, outputs: outputs.bindings },
  };
}
