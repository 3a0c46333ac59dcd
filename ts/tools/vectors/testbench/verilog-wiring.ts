import {
  type Binding,
  parseReference,
  portReference,
  type Reference,
} from '../../../harness/design/config/mapping.js';
import { Places } from '../../../harness/design/engine/places.js';
import type { InspectedDesign } from '../../../harness/design/inspect-design.js';
import type { Port } from '../../../harness/design/netlist/hierarchy.js';
import type { Select } from '../../../harness/design/netlist/shape.js';
import type { Signal } from '../../../trace/signals.js';
import { clockGenerator } from './verilog-clocks.js';

/** Escaped if it has to be. */
function identifier(name: string): string {
  return /^[a-z_][\w$]*$/i.test(name) ? name : `\\${name} `;
}

function selects(steps: readonly (Select | undefined)[]): string {
  const spell = (step: Select): string =>
    typeof step === 'string'
      ? `.${step}`
      : typeof step === 'number'
        ? `[${step}]`
        : `[${step.msb}:${step.lsb}]`;
  return steps.map((step) => (step === undefined ? '' : spell(step))).join('');
}

function concatenate(parts: readonly string[]): string {
  return parts.length === 1 ? parts[0] : `{${parts.join(', ')}}`;
}

/** A flop that has sampled a floating pin holds Z, but it is not floating: it is unknown. */
function driven(value: string): string {
  return `(${value} | 1'b0)`;
}

/** The words of `array` that hold a signal, as one value. */
export function slotsOf(array: string, { slot, slots, width }: Signal): string {
  const word = (i: number): string => `${array}[${slot + i}][${Math.min(32, width - 32 * i) - 1}:0]`;
  return concatenate(Array.from({ length: slots }, (_, i) => word(slots - 1 - i)));
}

/** The Verilog that ties a design, as its rtl.json maps it, to a testbench's `clock` and `given` words. */
export class Wiring {
  private readonly places: Places;

  constructor(private readonly design: InspectedDesign) {
    this.places = new Places(design.config.top, design);
  }

  /** The design and a net for each port. Inputs that nothing maps or ties are left floating. */
  instance(): string[] {
    const { ports, config } = this.design;
    const overrides = Object.entries(this.design.parameters).map(([name, value]) => `.${name}(${value})`);
    const connection = (port: Port): string =>
      `  .${identifier(port.name)}(${isReadInPlace(port) ? '' : identifier(`p_${port.name}`)})`;
    return [
      ...ports.flatMap(declare),
      `${identifier(config.top)} ${overrides.length > 0 ? `#(${overrides.join(', ')}) ` : ''}dut (`,
      ...ports.map(connection).join(',\n').split('\n'),
      ');',
      ...(config.clock === undefined ? [] : [this.drive(portReference(config.clock), 'clock')]),
      ...this.design.clocks.flatMap((clock, index) => [
        ...clockGenerator(`clock_${index}`, clock, this.design.table),
        this.drive(clock.reference, `clock_${index}`),
      ]),
      ...Object.entries(config.tie).map(([written, value]) => {
        const reference = parseReference(written);
        return this.drive(reference, `${this.widthOf(reference)}'h${BigInt(value).toString(16)}`);
      }),
    ];
  }

  input({ signal, parts }: Binding): string[] {
    const value = slotsOf('given', signal);
    if (parts.length === 1) return [this.drive(parts[0], value)];
    const net = identifier(`in_${signal.name}`);
    let lsb = signal.width;
    return [
      `wire [${signal.width - 1}:0] ${net} = ${value};`,
      ...parts.map((part) => this.drive(part, `${net}[${lsb - 1}:${(lsb -= this.widthOf(part))}]`)),
    ];
  }

  /** Declares `net` as what the design drives on an output. */
  output({ signal: { width }, parts, enable }: Binding, net: string): string[] {
    const range = `[${width - 1}:0]`;
    const value = concatenate(parts.map((part) => this.read(part)));
    if (!enable) return [`wire ${range} ${net} = ${value};`];
    const lanes = enable.reduce((sum, part) => sum + this.widthOf(part), 0);
    const lane = width / lanes;
    const [data, enables] = ['data', 'enable'].map((role) => net.replace('out_', `${role}_`));
    return [
      `wire ${range} ${net}, ${data};`,
      `assign ${data} = ${driven(value)};`,
      `wire [${lanes - 1}:0] ${enables} = ${concatenate(enable.map((part) => (part.inverted ? '~' : '') + this.read(part)))};`,
      ...Array.from({ length: lanes }, (_, i) => {
        const bits = `[${(i + 1) * lane - 1}:${i * lane}]`;
        return `assign ${net}${bits} = ${enables}[${i}] ? ${data}${bits} : ${lane}'bz;`;
      }),
    ];
  }

  /** What to name in `$dumpvars` beside the ports: simulators leave an array out unless each word is named. */
  variablesOf({ parts, enable = [] }: Binding): string[] {
    return [...parts, ...enable].flatMap((reference) => {
      const port = this.portOf(reference);
      if (port && !isReadInPlace(port)) return [];
      const variable = this.design.variables[reference.path];
      const steps = [...variable.selects, ...reference.indices];
      let words = 0;
      for (let { shape } = variable; shape.unpacked; shape = shape.element!) words++;
      return this.pathOf(reference) + selects(steps.slice(0, words));
    });
  }

  /** An inout is driven weakly, which is how the design's own drive can be told from ours. */
  private drive(reference: Reference, value: string): string {
    const strength = this.portOf(reference)!.direction === 'inout' ? '(weak0, weak1) ' : '';
    return `assign ${strength}${this.onPort('p', reference)} = ${value};`;
  }

  private read(reference: Reference): string {
    const port = this.portOf(reference);
    if (port && !isReadInPlace(port))
      return this.onPort(port.direction === 'inout' ? 'driven' : 'p', reference);
    const variable = this.design.variables[reference.path];
    return driven(
      this.pathOf(reference) + selects([...variable.selects, ...reference.indices, reference.slice]),
    );
  }

  private onPort(prefix: string, reference: Reference): string {
    const { name, shape } = this.portOf(reference)!;
    const { bit, width } = this.places.find(reference, name);
    const net = identifier(`${prefix}_${name}`);
    if (shape.unpacked) return net + selects([...reference.indices, reference.slice]);
    return width === shape.width ? net : `${net}[${bit + width - 1}:${bit}]`;
  }

  private pathOf({ path }: Reference): string {
    const { scope, name } = this.design.variables[path];
    return ['dut', ...scope, identifier(name)].join('.');
  }

  private portOf(reference: Reference): Port | undefined {
    return this.design.ports[this.places.find(reference, reference.text).port];
  }

  private widthOf(reference: Reference): number {
    return this.places.find(reference, reference.text).width;
  }
}

/** Plain Verilog has no array ports, and simulators differ on them. */
function isReadInPlace({ direction, shape }: Port): boolean {
  return direction === 'output' && shape.unpacked === true;
}

function declare(port: Port): string[] {
  if (isReadInPlace(port)) return [];
  const { name, direction, shape } = port;
  const [net, up, down, own, ...gates] = ['p', 'up', 'down', 'driven', 'toUp', 'toDown', 'toDriven'].map(
    (prefix) => identifier(`${prefix}_${name}`),
  );
  let [element, dimensions] = [shape, ''];
  for (; element.unpacked; element = element.element!) dimensions += ` [${element.left}:${element.right}]`;
  const range =
    dimensions && !element.element ? `[${element.left}:${element.right}]` : `[${shape.width - 1}:0]`;
  if (direction !== 'inout') return [`wire ${range} ${net}${dimensions};`];
  return [
    `// A copy of ${name} that is pulled up and one that is pulled down agree only where the design drives it.`,
    `wire ${range} ${net}, ${up}, ${down}, ${own};`,
    `assign (pull0, pull1) ${up} = {${shape.width}{1'b1}};`,
    `assign (pull0, pull1) ${down} = {${shape.width}{1'b0}};`,
    `nmos ${gates[0]} ${range} (${up}, ${net}, 1'b1);`,
    `nmos ${gates[1]} ${range} (${down}, ${net}, 1'b1);`,
    `bufif0 ${gates[2]} ${range} (${own}, ${up}, ${up} ^ ${down});`,
  ];
}

export function outputNet({ name }: Signal): string {
  return identifier(`out_${name}`);
}
