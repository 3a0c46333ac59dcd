import { didYouMean, InputError } from '../../../trace/errors.js';
import { lengthOf, vector, type Select, type Shape } from './shape.js';
import { childOf, type TreeNode } from './tree.js';

export interface Port {
  readonly name: string;
  readonly direction: 'input' | 'output' | 'inout';
  readonly shape: Shape;
}

/** A variable inside the design, and the struct members and elements that a path goes on to. */
export interface Variable {
  /** As Verilator encodes names, with `__` as `___05F`. */
  readonly module: string;
  readonly encodedName: string;
  /** The instances and generate blocks between the top module and it. */
  readonly scope: readonly string[];
  readonly name: string;
  readonly shape: Shape;
  readonly selects: readonly Select[];
}

const BIT_TYPES = /^(logic|bit|byte|shortint|int|longint|integer|time)$/;
/** Verilator's name for a gap in a Verilog-1995 port list. */
const EMPTY_PORT = /^__pinNumber\d+$/;

export function decodeName(encoded: string): string {
  return encoded.replace(/__0([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function unsupported(what: string): Shape {
  return { ...vector(1), unsupported: what };
}

function rangeOf(node: TreeNode): { left: number; right: number } | undefined {
  const ends = childOf(node, 'range')?.children.map(({ attributes }) => {
    return Number(BigInt.asIntN(32, BigInt(`0x${attributes.name!.split('h').at(-1)}`)));
  });
  return ends && { left: ends[0], right: ends[1] };
}

/** The modules, instances and variables of an elaborated design. */
export class Hierarchy {
  private readonly modules = new Map<string | undefined, TreeNode>();
  private readonly types = new Map<string | undefined, TreeNode>();
  private readonly top: TreeNode;

  constructor(
    netlist: TreeNode,
    private readonly topName: string,
  ) {
    const modules = netlist.children.filter(({ tag }) => tag === 'module' || tag === 'iface');
    for (const module of modules) this.modules.set(module.attributes.id ?? module.attributes.name, module);
    for (const type of childOf(netlist, 'typetable')?.children ?? [])
      this.types.set(type.attributes.id, type);
    this.top = modules.find(({ attributes }) => decodeName(attributes.origName!) === topName) ?? modules[0];
  }

  ports(): Port[] {
    return this.top.children
      .filter(({ tag, attributes }) => tag === 'var' && attributes.dir && !EMPTY_PORT.test(attributes.name!))
      .map(({ attributes: { name, dir, dtype_id } }) => {
        const shape = this.shapeOf(dtype_id);
        const problem = shape.unsupported ?? (dir === 'inout' && shape.unpacked ? 'inout array' : undefined);
        if (problem || !/^(input|output|inout)$/.test(dir!))
          throw new InputError(
            `The port "${name}" of ${this.topName} cannot be driven or read (${problem ?? dir}). Wrap the module in one with plain ports.`,
          );
        return { name: name!, direction: dir as Port['direction'], shape };
      });
  }

  /** Whether a parameter of the top module is of the type `string`. */
  isString(parameter: string): boolean {
    return this.shapeOf(this.member(this.top, parameter)?.attributes.dtype_id).unsupported === 'string';
  }

  /** Follows a dotted path from the top module, whose own name may come first. */
  find(path: string): Variable {
    const steps = path.split('.');
    if (steps.length > 1 && steps[0] === this.topName && !this.member(this.top, steps[0])) steps.shift();
    let [module, block] = [this.top, this.top];
    for (const [depth, step] of steps.entries()) {
      const member = this.member(block, step);
      if (!member) {
        const known = block.children.flatMap(({ attributes }) => attributes.name ?? []);
        const where = [this.topName, ...steps.slice(0, depth)].join('.');
        const what = steps.length === 1 ? 'port or variable' : 'instance or variable';
        throw new InputError(`"${path}": ${where} has no ${what} "${step}".${didYouMean(step, known)}`);
      }
      if (member.tag === 'var') {
        const [, ...rest] = steps
          .slice(depth)
          .join('.')
          .match(/[^.[\]]+/g)!;
        return {
          module: module.attributes.origName!,
          encodedName: member.attributes.origName!,
          scope: steps.slice(0, depth),
          name: member.attributes.name!,
          shape: this.shapeOf(member.attributes.dtype_id),
          selects: rest.map((select) => (/^-?\d+$/.test(select) ? Number(select) : select)),
        };
      }
      if (member.tag === 'instance') module = this.modules.get(member.attributes.defName)!;
      block = member.tag === 'instance' ? module : member;
    }
    throw new InputError(`"${path}" is an instance or a block, not a variable.`);
  }

  private member(block: TreeNode, step: string): TreeNode | undefined {
    const [bare, index] = step.split(/[[\]]/);
    return block.children.find((node) => {
      const { name, origName } = node.attributes;
      if (node.tag === 'begin') return name === step;
      if (node.tag === 'var') return name === bare && !origName?.endsWith('__Viftop');
      if (node.tag !== 'instance') return false;
      const range = rangeOf(node);
      if (!range) return name === step;
      return name === bare && (Number(index) - range.left) * (Number(index) - range.right) <= 0;
    });
  }

  private shapeOf(id: string | undefined): Shape {
    const type = this.types.get(id);
    if (!type) return unsupported('unknown type');
    const { name = '', left = 0, right = 0, signed, sub_dtype_id: inner } = type.attributes;
    switch (type.tag) {
      case 'basicdtype': {
        const range = { left: Number(left), right: Number(right) };
        return BIT_TYPES.test(name)
          ? { ...range, width: lengthOf(range), signed: !!signed }
          : unsupported(name);
      }
      case 'refdtype':
      case 'enumdtype':
        return this.shapeOf(inner);
      case 'paramtypedtype':
        return this.shapeOf(inner ?? type.attributes.dtype_id);
      case 'packarraydtype':
      case 'unpackarraydtype': {
        const [range, element] = [rangeOf(type)!, this.shapeOf(inner)];
        const unpacked = type.tag === 'unpackarraydtype';
        const width = element.width * (unpacked ? 1 : lengthOf(range));
        return {
          ...range,
          width,
          signed: unpacked ? element.signed : !!signed,
          element,
          unpacked,
          unsupported: element.unsupported,
        };
      }
      case 'structdtype':
      case 'uniondtype':
        return this.shapeOfRecord(type);
      default:
        return unsupported(type.tag.replace(/(ref)?dtype$/, ''));
    }
  }

  private shapeOfRecord(type: TreeNode): Shape {
    let width = 0;
    const members = type.children.toReversed().map(({ attributes }) => {
      const shape = this.shapeOf(attributes.sub_dtype_id);
      const lsb = type.tag === 'uniondtype' ? 0 : width;
      width = Math.max(width, lsb + shape.width);
      return { name: attributes.name!, lsb, shape };
    });
    const { unpacked, signed } = type.attributes;
    const isPacked = !unpacked && members.every(({ shape }) => !shape.unpacked && !shape.unsupported);
    return isPacked ? { ...vector(width), signed: !!signed, members } : unsupported('unpacked struct');
  }
}
