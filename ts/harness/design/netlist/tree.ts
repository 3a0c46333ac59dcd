import { createRequire } from 'node:module';
import { typeWords } from './type-words.js';

/** A node of Verilator's syntax tree, under the tag and attribute names of its XML. */
export interface TreeNode {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly TreeNode[];
}

/** An escaped identifier may hold any of these. */
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const ENTITY = /&(lt|gt|amp|quot|apos);/g;

/** Reads `--xml-only` output. Gives the netlist's node. */
export function treeFromXml(text: string, linesOf: (file: string) => readonly string[]): TreeNode {
  // Loaded late, because a cached build has no use for it.
  const { XMLParser } = createRequire(import.meta.url)('fast-xml-parser') as typeof import('fast-xml-parser');
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    processEntities: false,
    maxNestedTags: Infinity,
    jPath: false,
    attributeValueProcessor: (_, value) => value.replace(ENTITY, (_, name: string) => ENTITIES[name]),
  });
  const convert = ({ ':@': attributes = {}, ...content }: Record<string, unknown>): TreeNode => {
    const [[tag, children]] = Object.entries(content);
    return {
      tag,
      attributes: attributes as TreeNode['attributes'],
      children: Array.isArray(children) ? children.map(convert) : [],
    };
  };
  const root = convert({ document: parser.parse(text) });
  const document = childOf(root, 'verilator_xml')!;
  const netlist = childOf(document, 'netlist')!;
  const files = new Map(
    childOf(document, 'files')!.children.map(({ attributes }) => [attributes.id, attributes.filename!]),
  );
  for (const { tag, attributes } of descendants(netlist))
    if (tag === 'var' && attributes.localparam) Object.assign(attributes, { param: 'true' });
  for (const { tag, attributes } of childOf(netlist, 'typetable')?.children ?? []) {
    if (!/^(struct|union|packarray)dtype$/.test(tag)) continue;
    const [file, line, column] = attributes.loc!.split(',');
    const source = linesOf(files.get(file)!).slice(Number(line) - 1, Number(line) + 2);
    Object.assign(attributes, typeWords(tag, source.join('\n'), Number(column) - 1));
  }
  return withPinsNamed(netlist);
}

const XML_TAGS: Record<string, string> = {
  CELL: 'instance',
  GENBLOCK: 'begin',
  PIN: 'port',
  ASSIGNW: 'contassign',
};

/** Reads `--json-only` output, which took the XML's place in newer releases. */
export function treeFromJson(text: string): TreeNode {
  const convert = (node: Record<string, unknown>): TreeNode => {
    const field = node as Record<string, string | undefined>;
    const tag = XML_TAGS[field.type!] ?? field.type!.toLowerCase();
    const [left, right] = field.range?.split(':') ?? [];
    const attributes = {
      name: (tag === 'basicdtype' && field.keyword) || field.name,
      origName: field.origName,
      id: field.addr,
      defName: field.modp,
      dtype_id: field.dtypep,
      sub_dtype_id: field.refDTypep,
      dir: tag !== 'var' || field.direction === 'NONE' ? undefined : field.direction?.toLowerCase(),
      signed: field.signed ? 'true' : undefined,
      unpacked: /^(struct|union)dtype$/.test(tag) && !field.packed ? 'true' : undefined,
      param: field.isParam ? 'true' : undefined,
      modVar: field.modVarp,
      pulled: /^TRI[01]$/.test(field.varType ?? '') ? 'true' : undefined,
      widthConst: field.widthConst,
      resolves: /^(WAND|WOR|TRIAND|TRIOR)$/.test(field.varType ?? '') ? 'true' : undefined,
      text: tag === 'text' ? (field.text ?? field.shortText ?? '') : undefined,
      left,
      right,
    };
    const children = Object.values(node).filter(Array.isArray).flat();
    return { tag, attributes, children: children.map(convert) };
  };
  return withPinsNamed(convert(JSON.parse(text)));
}

/** Gives each connection by position the name of its port. */
function withPinsNamed(netlist: TreeNode): TreeNode {
  const names = new Map<string | undefined, string | undefined>();
  for (const { attributes: module, children } of netlist.children)
    for (const {
      attributes: { id, name, pinIndex, dir },
    } of children)
      if (dir) names.set(id ?? `${module.name} ${pinIndex}`, name);
  for (const {
    tag,
    attributes: { defName },
    children,
  } of descendants(netlist))
    for (const { attributes: pin } of tag === 'instance' ? children : [])
      if (pin.name?.startsWith('__pinNumber'))
        Object.assign(pin, { name: names.get(pin.modVar ?? `${defName} ${pin.portIndex}`) ?? pin.name });
  return netlist;
}

export function childOf(node: TreeNode, tag: string): TreeNode | undefined {
  return node.children.find((child) => child.tag === tag);
}

/** A node and all that is below it, parents first. */
export function descendants(node: TreeNode): TreeNode[] {
  const found = [node];
  for (let i = 0; i < found.length; i++) for (const child of found[i].children) found.push(child);
  return found;
}

/** Whether a node is a constant with a Z in it, or a choice of one, which for one bit Verilator makes a gate. */
export function isZ({ tag, attributes, children }: TreeNode): boolean {
  if (/^(log)?(and|or)$/.test(tag)) return children.some(isZ);
  return tag === 'const' && /^\d+'s?[bh][\da-fxz]*z/.test(attributes.name!);
}
