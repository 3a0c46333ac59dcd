import { didYouMean, InputError } from '../../../trace/errors.js';
import type { Elaborated } from '../build/elaborate.js';
import type { Reference } from '../config/mapping.js';
import type { Port, Variable } from '../netlist/hierarchy.js';
import { select, type Selection, type Shape } from '../netlist/shape.js';
import { wrapperPorts } from '../netlist/wrapper.js';
import type { Plan } from './addon.js';

/** A run of bits in the design. Each location is an index into the plan's. */
export interface Place {
  readonly reference: Reference;
  /** The number of its port, or -1 inside the design. */
  readonly port: number;
  readonly bit: number;
  readonly width: number;
  /** Where it is written, read, and seen to float, as far as it can be. */
  readonly input?: number;
  readonly output?: number;
  readonly floating?: number;
}

/** Finds what references name in a built design. */
export class Places {
  readonly locations: Plan['locations'][number][];
  private readonly locationByName = new Map<string, number>();
  private readonly portByName: ReadonlyMap<string, number>;

  constructor(
    private readonly top: string,
    private readonly design: Elaborated,
  ) {
    this.portByName = new Map(design.ports.map(({ name }, index) => [name, index]));
    this.locations = design.ports.flatMap(wrapperPorts).map((name, port) => {
      this.locationByName.set(name, port);
      return { port, scope: '', name };
    });
  }

  port(name: string): Port | undefined {
    return this.design.ports[this.portByName.get(name) ?? -1];
  }

  /** The shape of what a reference names, which may be an array. */
  shapeOf(reference: Reference, owner: string): Shape {
    return this.resolve(reference, owner).selected.shape;
  }

  /** `owner` says in errors whose reference it is. */
  find(reference: Reference, owner: string): Place {
    const { variable, port, selected } = this.resolve(reference, owner);
    if (selected.shape.unpacked) throw badReference(reference, owner, 'is an array, so it needs an index');
    const [input, output, floating] = [...'ioz'].map((kind) =>
      this.locationByName.get(`cosim_${kind}${port}`),
    );
    const place = {
      reference,
      port,
      bit: selected.bit,
      width: selected.shape.width,
      input,
      output,
      floating,
    };
    const isPlainPort = input !== undefined || output !== undefined;
    return isPlainPort ? place : { ...place, output: this.locate(variable!.scope, variable!.name) };
  }

  private resolve(
    reference: Reference,
    owner: string,
  ): { variable?: Variable; port: number; selected: Selection } {
    const { path, indices, slice } = reference;
    const variable = Object.hasOwn(this.design.variables, path) ? this.design.variables[path] : undefined;
    const port = this.portByName.get(variable?.scope.length === 0 ? variable.name : path) ?? -1;
    const shape = variable?.shape ?? this.design.ports[port]?.shape;
    if (!shape) {
      const hint = didYouMean(path, [...this.portByName.keys()]);
      throw new InputError(`${owner}: ${this.top} has no port "${path}".${hint}`);
    }
    if (shape.unsupported) throw badReference(reference, owner, `is not made of bits (${shape.unsupported})`);
    let selected: Selection = { shape, bit: 0 };
    for (const step of [...(variable?.selects ?? []), ...indices, ...(slice ? [slice] : [])]) {
      const narrower = select(selected, step);
      if (typeof narrower === 'string') throw badReference(reference, owner, narrower);
      selected = narrower;
    }
    return { variable, port, selected };
  }

  private locate(path: readonly string[], name: string): number {
    const scope = [this.top, ...path].join('.');
    const key = `${scope}.${name}`;
    if (!this.locationByName.has(key))
      this.locationByName.set(key, this.locations.push({ port: -1, scope, name }) - 1);
    return this.locationByName.get(key)!;
  }
}

function badReference({ text, path }: Reference, owner: string, cause: string): InputError {
  return new InputError(`${owner}: in "${text}", ${path} ${cause}.`);
}
