import type { Note } from '../../../trace/notes.js';
import { decodeName } from './hierarchy.js';
import { childOf, descendants, isZ, type TreeNode } from './tree.js';

const MAX_NAMED = 8;

/** Some bits of a variable, or of one element of an array, and what gives them their value. */
interface Driver {
  readonly process: TreeNode;
  readonly element: string;
  readonly lsb: number;
  readonly end: number;
  /** Whether it may drive Z, as the drivers of a tri-state net do. */
  floats(): boolean;
}

type Scope = ReadonlyMap<string | undefined, TreeNode>;

function numberOf(node: TreeNode | undefined): number {
  return node?.tag === 'const' ? parseInt(node.attributes.name!.split('h').at(-1)!, 16) : NaN;
}

/** The variables that an assignment writes, as far as its indices are constant. */
function targetsOf(
  node: TreeNode | undefined,
  scope: Scope,
): (Omit<Driver, 'process' | 'floats'> & { variable: TreeNode })[] {
  if (!node) return [];
  const [from, index, width] = node.children;
  if (node.tag === 'concat') return node.children.flatMap((part) => targetsOf(part, scope));
  if (node.tag === 'varref') {
    const variable = scope.get(node.attributes.name);
    return variable ? [{ variable, element: '', lsb: 0, end: Infinity }] : [];
  }
  const at = numberOf(index);
  if (Number.isNaN(at) || from.tag === 'concat') return [];
  if (node.tag === 'arraysel')
    return targetsOf(from, scope).map((target) => ({ ...target, element: `${target.element}[${at}]` }));
  const end = at + Number(node.attributes.widthConst ?? numberOf(width));
  if (node.tag !== 'sel') return [];
  return targetsOf(from, scope).map((target) => ({ ...target, lsb: target.lsb + at, end: target.lsb + end }));
}

function haveOverlap(drivers: readonly Driver[]): boolean {
  const sorted = drivers.toSorted((a, b) => a.lsb - b.lsb);
  // For each element, the driver so far that reaches furthest.
  const furthest = new Map<string, Driver>();
  return sorted.some((driver) => {
    if (driver.floats()) return false;
    const before = furthest.get(driver.element);
    if (!before || driver.end > before.end) furthest.set(driver.element, driver);
    return before !== undefined && before.process !== driver.process && before.end > driver.lsb;
  });
}

/** Finds the nets that two things drive at all times. Verilator takes one of them, where silicon would fight. */
class DriverSurvey {
  private readonly modules = new Map<string | undefined, TreeNode>();
  private readonly counters = new Set<string | undefined>();
  private readonly drivers = new Map<TreeNode, Driver[]>();
  private readonly names = new Map<TreeNode, string>();
  private readonly floating = new Map<TreeNode, boolean>();
  private readonly scopes = new Map<TreeNode, Scope>();

  constructor(netlist: TreeNode) {
    for (const { tag, attributes } of childOf(netlist, 'typetable')?.children ?? [])
      if (tag === 'basicdtype' && /^int(eger)?$/.test(attributes.name!)) this.counters.add(attributes.id);
    const modules = netlist.children.filter(({ tag }) => tag === 'module');
    for (const module of modules) this.modules.set(module.attributes.id ?? module.attributes.name, module);
    for (const module of modules) this.visit(module, new Map(), decodeName(module.attributes.origName!));
  }

  clashes(): string[] {
    const clashing = [...this.drivers].filter(
      ([{ attributes }, drivers]) => drivers.length > 1 && !attributes.resolves && haveOverlap(drivers),
    );
    return [...new Set(clashing.map(([variable]) => this.names.get(variable)!))];
  }

  private visit(block: TreeNode, outer: Scope, path: string, always?: TreeNode): void {
    const own = block.children.filter(({ tag }) => tag === 'var');
    for (const variable of own) this.names.set(variable, `${path}.${variable.attributes.name}`);
    const scope =
      own.length > 0
        ? new Map([...outer, ...own.map((node) => [node.attributes.name, node] as const)])
        : outer;
    const add = (
      process: TreeNode,
      target: TreeNode | undefined,
      floats: () => boolean,
      isBlocking = false,
    ): void => {
      for (const { variable, ...bits } of targetsOf(target, scope)) {
        // Older code shares one loop counter among its blocks.
        if (isBlocking && this.counters.has(variable.attributes.dtype_id)) continue;
        if (!this.drivers.has(variable)) this.drivers.set(variable, []);
        this.drivers.get(variable)!.push({ ...bits, process, floats });
      }
    };
    for (const node of block.children) {
      const [value, target] = node.children;
      if (node.tag === 'contassign')
        add(node, target, () => !!childOf(node, 'strengthspec') || this.floats(value, scope));
      else if (always && /^assign(dly)?$/.test(node.tag))
        add(always, target, () => this.canDriveZ(always), node.tag === 'assign');
      else if (node.tag === 'instance' && !childOf(node, 'range')) {
        const ports = this.portsOf(this.modules.get(node.attributes.defName));
        for (const pin of node.children) {
          const port = ports.get(pin.attributes.name);
          if (port?.attributes.dir === 'output') add(pin, pin.children[0], () => this.netFloats(port));
        }
      } else if (node.tag === 'always') this.visit(node, scope, path, node);
      else if (always || node.tag === 'begin') this.visit(node, scope, path, always);
    }
  }

  private portsOf(module: TreeNode | undefined): Scope {
    if (!module) return new Map();
    if (!this.scopes.has(module))
      this.scopes.set(
        module,
        new Map(
          module.children
            .filter(({ attributes }) => attributes.dir)
            .map((port) => [port.attributes.name, port]),
        ),
      );
    return this.scopes.get(module)!;
  }

  private canDriveZ(always: TreeNode): boolean {
    if (!this.floating.has(always)) this.floating.set(always, descendants(always).some(isZ));
    return this.floating.get(always)!;
  }

  private floats(value: TreeNode, scope: Scope): boolean {
    if (value.tag === 'bufif1' || value.tag === 'varxref' || isZ(value)) return true;
    const variable = value.tag === 'varref' && scope.get(value.attributes.name);
    if (variable) return this.netFloats(variable);
    const passedOn = value.tag === 'cond' ? value.children.slice(1) : value.children;
    return (
      /^(cond|concat|sel|arraysel|extend|replicate)$/.test(value.tag) &&
      passedOn.some((part) => this.floats(part, scope))
    );
  }

  private netFloats(variable: TreeNode): boolean {
    if (!this.floating.has(variable)) {
      this.floating.set(variable, false);
      const { dir } = variable.attributes;
      const floats = this.drivers.get(variable)?.some((driver) => driver.floats()) ?? dir !== 'input';
      this.floating.set(variable, dir === 'inout' || floats);
    }
    return this.floating.get(variable)!;
  }
}

export function noteDoubleDrivers(netlist: TreeNode): Note[] {
  const nets = new DriverSurvey(netlist).clashes();
  if (nets.length === 0) return [];
  const named = nets.slice(0, MAX_NAMED).join(', ') + (nets.length > MAX_NAMED ? ' and other nets' : '');
  return [
    { kind: 'weakens', text: `There are two drivers on ${named}. Verilator lets one win, and shows no X.` },
  ];
}
