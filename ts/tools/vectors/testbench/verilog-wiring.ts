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

/** The design's instance, which lies a level deeper under Verilator. */
export const DUT = '`COSIM_DUT';
const PADS = 'cosim_tb_pads';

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
function slotsOf(array: string, { slot, slots, width }: Signal): string {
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
    const padded = ports.filter((port) => !isReadInPlace(port));
    return [
      ...padded.flatMap(declare),
      '`ifdef VERILATOR',
      '`define COSIM_DUT pads.dut',
      '`define COSIM_WEAK',
      ...padded.filter(isInout).map((port) => `assign ${net('up', port)} = ${net('p', port)} & ${net('z', port)};`),
      `${PADS} pads (${padded.flatMap(padPorts).map(({ name }) => name).join(', ')});`,
      '`else',
      '`define COSIM_DUT dut',
      '`define COSIM_WEAK (weak0, weak1)',
      ...padded.flatMap(detectDesignDrive),
      ...this.dut(() => 'p'),
      '`endif',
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

  /**
   * Verilator has no Z and no strengths. But two copies of a net, one pulled up and one down, differ where nothing
   * drives it, and a module sees only the drivers within it.
   */
  padsModule(): string[] {
    const padded = this.design.ports.filter((port) => !isReadInPlace(port));
    const copies = (port: Port): string[] => {
      const [range] = shapeOf(port);
      const [inner, high, low] = ['up', 'high', 'low'].map((prefix) => net(prefix, port));
      return [
        ...(isInout(port) ? [] : [`wire ${range} ${inner};`]),
        `tri1 ${range} ${high}; assign ${high} = ${inner};`,
        `tri0 ${range} ${low}; assign ${low} = ${inner};`,
        `assign ${net(isInout(port) ? 'driven' : 'p', port)} = ${low}; assign ${net('z', port)} = ${high} ^ ${low};`,
      ];
    };
    const body = [
      ...padded.filter(({ direction }) => direction !== 'input').flatMap(copies),
      ...this.dut(({ direction }) => (direction === 'input' ? 'p' : 'up')),
    ];
    return [
      '`ifdef VERILATOR',
      `module ${PADS} (`,
      padded.flatMap(padPorts).map(({ declaration }) => `  ${declaration}`).join(',\n'),
      ');',
      ...body.map((line) => `  ${line}`),
      'endmodule',
      '`endif',
    ];
  }

  private dut(prefixOf: (port: Port) => string): string[] {
    const { ports, config, parameters } = this.design;
    const overrides = Object.entries(parameters).map(([name, value]) => `.${name}(${value})`);
    const connection = (port: Port): string =>
      `  .${identifier(port.name)}(${isReadInPlace(port) ? '' : net(prefixOf(port), port)})`;
    return [
      `${identifier(config.top)} ${overrides.length > 0 ? `#(${overrides.join(', ')}) ` : ''}dut (`,
      ...ports.map(connection).join(',\n').split('\n'),
      ');',
    ];
  }

  input({ signal, parts }: Binding): string[] {
    const value = slotsOf('given', signal);
    if (parts.length === 1) return [this.drive(parts[0], value)];
    const whole = identifier(`in_${signal.name}`);
    let lsb = signal.width;
    return [
      `wire [${signal.width - 1}:0] ${whole} = ${value};`,
      ...parts.map((part) => this.drive(part, `${whole}[${lsb - 1}:${(lsb -= this.widthOf(part))}]`)),
    ];
  }

  /** Declares what the design drives on an output, and the bits that float, where the value cannot show that. */
  output({ signal, parts, enable }: Binding): string[] {
    const range = `[${signal.width - 1}:0]`;
    const value = concatenate(parts.map((part) => this.read(part)));
    const declared = (out: string, floating: string): string =>
      `wire ${range} ${outputNet(signal)} = ${out}, ${floatingNet(signal)} = ${floating};`;
    if (!enable) return [declared(value, concatenate(parts.map((part) => this.readFloating(part))))];
    const lanes = enable.reduce((sum, part) => sum + this.widthOf(part), 0);
    const enables = identifier(`enable_${signal.name}`);
    const off = Array.from({ length: lanes }, (_, i) => `{${signal.width / lanes}{~${enables}[${lanes - 1 - i}]}}`);
    return [
      `wire [${lanes - 1}:0] ${enables} = ${concatenate(enable.map((part) => (part.inverted ? '~' : '') + this.read(part)))};`,
      declared(driven(value), concatenate(off)),
    ];
  }

  /** What to name in `$dumpvars` beside the ports: Icarus leaves an array out unless each word is named. */
  variablesOf({ parts, enable = [] }: Binding): { path: string; isWord: boolean }[] {
    return [...parts, ...enable].flatMap((reference) => {
      const port = this.portOf(reference);
      if (port && !isReadInPlace(port)) return [];
      const variable = this.design.variables[reference.path];
      const steps = [...variable.selects, ...reference.indices];
      let words = 0;
      for (let { shape } = variable; shape.unpacked; shape = shape.element!) words++;
      return { path: this.pathOf(reference) + selects(steps.slice(0, words)), isWord: words > 0 };
    });
  }

  /** An inout is driven weakly, which is how the design's own drive can be told from ours. */
  private drive(reference: Reference, value: string): string {
    const strength = this.portOf(reference)!.direction === 'inout' ? '`COSIM_WEAK ' : '';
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

  private readFloating(reference: Reference): string {
    const port = this.portOf(reference);
    return port && port.direction !== 'input' && !isReadInPlace(port) ? this.onPort('z', reference) : `${this.widthOf(reference)}'b0`;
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
    return [DUT, ...scope, identifier(name)].join('.');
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

const isInout = ({ direction }: Port): boolean => direction === 'inout';
const net = (prefix: string, { name }: Port): string => identifier(`${prefix}_${name}`);

function shapeOf({ shape }: Port): [range: string, dimensions: string] {
  let [element, dimensions] = [shape, ''];
  for (; element.unpacked; element = element.element!) dimensions += ` [${element.left}:${element.right}]`;
  return [dimensions && !element.element ? `[${element.left}:${element.right}]` : `[${shape.width - 1}:0]`, dimensions];
}

function declare(port: Port): string[] {
  const [range, dimensions] = shapeOf(port);
  const prefixes = isInout(port) ? ['p', 'up', 'down', 'driven', 'z'] : port.direction === 'input' ? ['p'] : ['p', 'z'];
  return [`wire ${range} ${prefixes.map((prefix) => net(prefix, port) + dimensions).join(', ')};`];
}

function padPorts(port: Port): { name: string; declaration: string }[] {
  const [range, dimensions] = shapeOf(port);
  const roles = isInout(port)
    ? { up: 'inout', driven: 'output', z: 'output' }
    : port.direction === 'input' ? { p: 'input' } : { p: 'output', z: 'output' };
  return Object.entries(roles).map(([prefix, direction]) => ({
    name: net(prefix, port),
    declaration: `${direction} wire ${range} ${net(prefix, port)}${dimensions}`,
  }));
}

/** For a simulator with four states, in which a value shows its own Z. */
function detectDesignDrive(port: Port): string[] {
  if (port.direction === 'input') return [];
  const { name, shape } = port;
  const [range] = shapeOf(port);
  const [pin, up, down, own, ...gates] = ['p', 'up', 'down', 'driven', 'toUp', 'toDown', 'toDriven'].map((prefix) => net(prefix, port));
  const neverFloats = `assign ${net('z', port)} = 0;`;
  if (!isInout(port)) return [neverFloats];
  return [
    neverFloats,
    `// A copy of ${name} that is pulled up and one that is pulled down agree only where the design drives it.`,
    `assign (pull0, pull1) ${up} = {${shape.width}{1'b1}};`,
    `assign (pull0, pull1) ${down} = {${shape.width}{1'b0}};`,
    `nmos ${gates[0]} ${range} (${up}, ${pin}, 1'b1);`,
    `nmos ${gates[1]} ${range} (${down}, ${pin}, 1'b1);`,
    `bufif0 ${gates[2]} ${range} (${own}, ${up}, ${up} ^ ${down});`,
  ];
}

export function floatingNet({ name }: Signal): string {
  return identifier(`floats_${name}`);
}

export function outputNet({ name }: Signal): string {
  return identifier(`out_${name}`);
}
