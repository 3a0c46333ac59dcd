import { decodeName } from './hierarchy.js';
import { descendants, isZ, type TreeNode } from './tree.js';

/** The variables whose level an expression passes on unchanged, Z included; and its Z constants. */
function passedOn(value: TreeNode): TreeNode[] {
  const { tag, children } = value;
  if (tag === 'cond') return children.slice(1).flatMap(passedOn);
  if (tag === 'concat') return children.flatMap(passedOn);
  return /^(sel|replicate|extend)$/.test(tag) ? passedOn(children[0]) : [value];
}

const namesIn = (value: TreeNode | undefined): string[] =>
  (value ? passedOn(value) : []).flatMap(({ tag, attributes }) => (tag === 'varref' ? attributes.name! : []));

interface Nets {
  /** The nets that are Z at times. */
  readonly floating: ReadonlySet<string>;
  /** The nets that a pull-up or pull-down keeps from floating. */
  readonly pulled: ReadonlySet<string>;
  /** The nets on the way to a port that are Z only because another net is. */
  readonly passing: readonly string[];
}

function surveyModule(module: TreeNode, netsOf: (instance: TreeNode) => Nets | undefined): Nets {
  const [floating, pulled] = [new Set<string>(), new Set<string>()];
  const [sources, readers] = [new Map<string, string[]>(), new Map<string, string[]>()];
  const link = (links: Map<string, string[]>, from: string, to: string): void =>
    void (links.get(from)?.push(to) ?? links.set(from, [to]));
  const ports = (direction: RegExp): string[] =>
    module.children.flatMap(({ attributes: { name, dir = '' } }) => (direction.test(dir) ? name! : []));
  const inouts = new Set(ports(/^inout$/));
  for (const node of descendants(module)) {
    const [value, target] = node.children;
    if (node.tag === 'pull') namesIn(value).forEach((name) => pulled.add(name));
    if (node.tag === 'var' && node.attributes.pulled) pulled.add(node.attributes.name!);
    if (/^(contassign|assign|assigndly)$/.test(node.tag))
      for (const name of namesIn(target)) {
        if (passedOn(value).some((part) => isZ(part) || part.tag === 'bufif1')) floating.add(name);
        // What is read from an inout is the board's level too.
        for (const source of node.tag === 'contassign' ? namesIn(value) : []) {
          if (inouts.has(source)) continue;
          link(sources, name, source);
          link(readers, source, name);
        }
      }
    const inner = node.tag === 'instance' ? netsOf(node) : undefined;
    for (const { attributes, children } of inner ? node.children : [])
      for (const name of namesIn(children[0])) {
        if (inner!.floating.has(attributes.name!)) floating.add(name);
        if (inner!.pulled.has(attributes.name!)) pulled.add(name);
      }
  }
  for (const name of pulled) floating.delete(name);
  const direct = new Set([...floating, ...inouts]);
  for (const name of floating)
    for (const reader of readers.get(name) ?? []) if (!pulled.has(reader)) floating.add(reader);
  const toPorts = new Set(ports(/^(output|inout)$/));
  for (const name of toPorts) for (const source of sources.get(name) ?? []) toPorts.add(source);
  return {
    floating,
    pulled,
    passing: [...toPorts].filter((name) => floating.has(name) && !direct.has(name)),
  };
}

/**
 * Verilator turns Z into 0 at `assign pin = net`, unless `pin` has a Z driver of its own. This finds, by module,
 * the nets that need one. Those in a generate block have no name there, and are given in words.
 */
export function findPassedZ(netlist: TreeNode): Map<string, Set<string>> {
  const modules = new Map(
    netlist.children
      .filter(({ tag }) => tag === 'module')
      .map((node) => [node.attributes.id ?? node.attributes.name, node]),
  );
  const surveyed = new Map<TreeNode, Nets>();
  const survey = (module: TreeNode): Nets => {
    if (!surveyed.has(module))
      surveyed.set(
        module,
        surveyModule(module, ({ attributes: { defName } }) =>
          modules.has(defName) ? survey(modules.get(defName)!) : undefined,
        ),
      );
    return surveyed.get(module)!;
  };
  const found = new Map<string, Set<string>>();
  for (const module of modules.values()) {
    const name = decodeName(module.attributes.origName!);
    const own = new Set(
      module.children.flatMap(({ tag, attributes }) => (tag === 'var' ? attributes.name : [])),
    );
    for (const net of survey(module).passing)
      found.set(
        name,
        (found.get(name) ?? new Set<string>()).add(own.has(net) ? net : `${net} in a generate block`),
      );
  }
  return found;
}

/** Gives each of `nets` that `source` has a driver that is always Z, and takes it off the list. Lines stay as they are. */
export function addZDrivers(source: string, nets: Map<string, Set<string>>): string {
  let open: Set<string> | undefined;
  let pulls = '';
  const token =
    /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|\bmodule\s+(?:\\(\S+)|([\w$]+))|\\\S+|\bendmodule\b|\btri[01]\b[^;]*/g;
  return source.replace(token, (text, escaped?: string, plain?: string) => {
    const name = escaped ?? plain;
    if (name) [open, pulls] = [nets.get(name), ''];
    // The XML does not say which nets these are.
    if (text.startsWith('tri')) pulls += text;
    if (text !== 'endmodule' || !open || pulls) return text;
    const named = [...open].filter((net) => !net.includes(' '));
    for (const net of named) open.delete(net);
    return `${named.map((net) => `assign \\${net} = {$bits(\\${net} ){1'bz}}; `).join('')}${text}`;
  });
}
