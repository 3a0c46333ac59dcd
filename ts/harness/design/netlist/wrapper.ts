import { decodeName, type Port, type Variable } from './hierarchy.js';
import { indicesOf, type Shape } from './shape.js';

export const WRAPPER = 'cosim_top';
/** The path of the module whose one instance is the user's top module. */
export const PADS = `${WRAPPER}.pads`;

/** The wrapper's ports for the design's port number `index`: its input, output value and output Z mask. */
export function wrapperPorts({ direction, shape }: Port, index: number): string[] {
  if (direction === 'input') return [`cosim_i${index}`];
  // Passing an array on would copy it on every cycle, so it is read where it is.
  if (shape.unpacked) return [];
  return [...(direction === 'inout' ? [`cosim_i${index}`] : []), `cosim_o${index}`, `cosim_z${index}`];
}

function declare(kind: string, name: string, shape: Shape): string {
  let ranges = '';
  for (let array = shape; array.unpacked; array = array.element!) ranges += `[${array.left}:${array.right}]`;
  return `${kind} [${shape.width - 1}:0] ${name}${ranges}`;
}

/** An array goes element by element, since whole ones must have the very same element type. */
function spellOut(name: string, shape: Shape): string {
  if (!shape.unpacked) return name;
  const indices = shape.left > shape.right ? indicesOf(shape).reverse() : indicesOf(shape);
  return `'{${indices.map((index) => spellOut(`${name}[${index}]`, shape.element!)).join(',\n  ')}}`;
}

/**
 * A top module with plain two-state ports around the user's. Verilator shows no enable for a Z output, but
 * two copies of the net, one pulled up and one down, differ exactly where nothing drives it. Each module
 * sees only the drivers within it, so the copies sit a level below the harness's own driver.
 */
export function writeWrapper(
  top: string,
  ports: readonly Port[],
  parameters: Record<string, string>,
): string {
  const declarations: string[] = [];
  const inouts: string[] = [];
  const outer: string[] = [];
  const inner: string[] = [];
  const connections = ports.map((port, index) => {
    const [input, output, floating, net, high, low] = [...'ioznhl'].map(
      (letter) => `cosim_${letter}${index}`,
    );
    const { direction, shape } = port;
    const names = wrapperPorts(port, index);
    for (const name of names)
      declarations.push(declare(name === input ? 'input wire' : 'output wire', name, shape));
    if (direction === 'input') return `.\\${port.name} (${spellOut(input, shape)})`;
    if (names.length === 0) return `.\\${port.name} ()`;
    if (direction === 'inout') {
      inouts.push(declare('inout wire', net, shape));
      outer.push(`${declare('wire', net, shape)};`, `assign ${net} = ${input} & ${floating};`);
    } else inner.push(`${declare('wire', net, shape)};`);
    inner.push(
      `${declare('tri1', high, shape)}; assign ${high} = ${net};`,
      `${declare('tri0', low, shape)}; assign ${low} = ${net};`,
      `assign ${output} = ${low}; assign ${floating} = ${high} ^ ${low};`,
    );
    return `.\\${port.name} (${net})`;
  });
  const overrides = Object.entries(parameters).map(([name, value]) => `.${name}(${value})`);
  return [
    '`begin_keywords "1800-2012"',
    // Makes times exact to a picosecond, whatever the design's own files say.
    '`timescale 1ns/1ps',
    '// verilator lint_off UNOPTFLAT',
    '// verilator lint_off ENUMVALUE',
    '// verilator coverage_off',
    '// verilator tracing_off',
    `module cosim_pads(${[...declarations, ...inouts].join(',\n  ')});`,
    ...inner,
    '// verilator tracing_on',
    `\\${top} ${overrides.length > 0 ? `#(${overrides.join(', ')})` : ''} \\${top} (${connections.join(',\n  ')});`,
    '// verilator tracing_off',
    'endmodule',
    `module ${WRAPPER}(${declarations.join(',\n  ')});`,
    ...outer,
    '// verilator tracing_on',
    'cosim_pads pads(.*);',
    'endmodule',
    '`end_keywords\n',
  ].join('\n');
}

/** A Verilator control file that keeps variables readable, with no edit to the user's RTL. */
export function writeControlFile(variables: readonly Variable[], isWritable = false): string {
  const line = (module: string, name: string): string =>
    `public_flat_${isWritable ? 'rw' : 'rd'} -module "${module}" -var "${name}"\n`;
  // Older releases match encoded names, and newer ones those in the source.
  const lines = variables.flatMap(({ module, encodedName, name }) => [
    line(module, encodedName),
    line(decodeName(module), name),
  ]);
  return ['`verilator_config\n', ...new Set(lines)].join('');
}
