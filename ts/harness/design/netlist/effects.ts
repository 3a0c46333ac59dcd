import { childOf, descendants, type TreeNode } from './tree.js';

/** What a design does besides changing its own variables. */
export interface Effects {
  /** Why a cycle that changes no variable might still be followed by one that does. */
  readonly neverSkipsBecause?: string;
  readonly usesRandomness: boolean;
  readonly callsForeignCode: boolean;
  /** Whether it assigns an X after its `initial` blocks. */
  readonly assignsX: boolean;
  /** The kinds of node that it runs after its `initial` blocks, and that nothing here knows. */
  readonly unknownNodes: readonly string[];
}

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** Nodes whose result and effect depend only on the design's variables. The engine notices printing itself. */
const PURE = words(`
  always alwayspublic contassign assignw assignalias alias assign assigndly instance port pull strengthspec
  sentree senitem begin if case caseitem while loop looptest dowhile repeat foreach foreachheader selloopvars
  jumpblock jumpgo jumplabel stmtexpr exprstmt func task funcref taskref arg var range comment pragma text
  const varref varxref enumitemref initarray inititem conspackuorstruct conspackmember creset scopename
  sel arraysel slicesel structsel membersel concat replicate streaml streamr extend extends ccast cvtpackedtoarray
  cvtarraytopacked cvtarraytoarray cond condbound not negate and or xor lognot logand logor logif logeq bufif1
  redand redor redxor add sub mul muls div divs moddiv moddivs pow powss powsu powus shiftl shiftr shiftrs
  shiftlovr shiftrovr shiftrsovr eq neq eqcase neqcase eqwild neqwild gt gts gte gtes lt lts lte ltes insiderange
  onehot onehot0 countones countbits isunknown clog2 signed unsigned sampled past rose fell stable
  addd subd muld divd negated powd eqd neqd gtd gted ltd lted itord isitord rtois rtoirounds realtobits bitstoreald
  logd log10d expd sqrtd floord ceild sind cosd tand cvtpackstring eqn neqn
  display sformat sformatf sformatarg stop finish dumpctl timeformat printtimescale testplusargs valueplusargs
  coverinc coverdecl coverotherdecl covertoggle covertoggledecl
  initialautomaticstmt initialstaticstmt cexpr cstmt`);
/** The only C++ that Verilator itself puts into the tree and that is known to be harmless. The XML omits it. */
const ASSERTIONS_ON = /^vlSymsp->_vm_contextp__->assert(On|OnGet|CtlGet)\([\w:, ]*\)$/;

const FOREIGN = 'it calls C++ or the system, or reads files';
const TIME = 'it reads the simulation time';
const RANDOM = 'it draws random numbers';
const FILES = 'it uses files';
const HEAP = 'it has strings, queues or classes';
const WAITS = 'it has delays or event controls';
const ASSIGNS_X = 'it assigns an X';
/** The most serious first. */
const REASONS: readonly (readonly [string, RegExp])[] = [
  [
    FOREIGN,
    /^(ucfunc|ucstmt|cexpruser|cstmtuser|sc[a-z]*(hdr|imp|int|tor)|system\w+|f(get[cs]|read|scanf|open\w*|eof))$/,
  ],
  [TIME, /^timed?$/],
  [RANDOM, /^(rand|urandomrange|dist[a-z]+)$/],
  [FILES, /^(readmem|writemem|f(close|flush|seek|tell|rewind|error|ungetc))$/],
  [WAITS, /^(delay|eventcontrol|wait|waitfork|fork)$/],
];

const PLAIN_TYPE =
  /^(basic|ref|enum|enumitem|paramtype|packarray|unpackarray|struct|union|member|ifaceref|void|const)dtype$/;
/** What a module holds that never runs, or runs only when it is called. */
const DECLARATIONS = words('var func task class typedef typedeffwd paramtypedtype modport defparam let cuse');
const RUNS_ONCE = words('initial initialstatic initialautomatic final');

/** Whether a variable of a type lies wholly within the design's state, where a change to it would show. */
function plainTypes(netlist: TreeNode): (id: string | undefined) => boolean {
  const types = new Map(childOf(netlist, 'typetable')?.children.map((type) => [type.attributes.id, type]));
  const isPlain = (type: TreeNode | undefined): boolean => {
    if (!type) return true;
    const { name, sub_dtype_id: inner } = type.attributes;
    if (!PLAIN_TYPE.test(type.tag) || (type.tag === 'basicdtype' && name === 'string')) return false;
    const members = type.children.filter(({ tag }) => tag === 'memberdtype');
    return (inner === undefined || isPlain(types.get(inner))) && members.every(isPlain);
  };
  return (id) => isPlain(types.get(id));
}

function isX({ tag, attributes }: TreeNode): boolean {
  return tag === 'const' && /^\d+'s?[bh][\da-fz]*x/.test(attributes.name!);
}

/** Everything in the modules that runs by itself. */
function processesOf(block: TreeNode): TreeNode[] {
  return block.children.flatMap((node) => {
    if (node.tag === 'begin') return processesOf(node);
    return DECLARATIONS.has(node.tag) || node.tag.endsWith('dtype') ? [] : [node];
  });
}

/**
 * Decides from Verilator's syntax tree. A node that is not known to be harmless counts as the worst.
 * `importsDpi` is needed because the XML tells an imported function from an empty one in no way.
 */
export function findEffects(netlist: TreeNode, importsDpi: boolean): Effects {
  const modules = netlist.children.filter(({ tag }) => /^(module|iface|package|primitive)$/.test(tag));
  const routines = new Map<string | undefined, TreeNode[]>();
  const constants = new Set<string | undefined>();
  const variables = new Set<string | undefined>();
  for (const node of modules.flatMap(descendants)) {
    const { name, param } = node.attributes;
    if (/^(func|task)$/.test(node.tag)) routines.set(name, [...(routines.get(name) ?? []), node]);
    if (node.tag === 'var') (param ? constants : variables).add(name);
  }
  const isPlain = plainTypes(netlist);

  const survey = (processes: readonly TreeNode[]): { reasons: Set<string>; unknown: Set<string> } => {
    const [reasons, unknown] = [new Set<string>(), new Set<string>()];
    const called = new Set<string | undefined>();
    const pending = processes.map((node) => ({ node, isPrinted: false }));
    for (let next; (next = pending.pop());) {
      const { tag, attributes, children } = next.node;
      const { name, dtype_id, text } = attributes;
      const reason = REASONS.find(([, tags]) => tags.test(tag))?.[0];
      if (reason && !(reason === TIME && next.isPrinted)) reasons.add(reason);
      if (!reason && !PURE.has(tag) && !RUNS_ONCE.has(tag) && !tag.endsWith('dtype')) unknown.add(tag);
      if (tag === 'text' && text !== undefined && !ASSERTIONS_ON.test(text)) reasons.add(FOREIGN);
      if (tag === 'display' && children.length > 1) reasons.add(FILES);
      if (/assign|^(cond|concat|replicate|port|arg)$/.test(tag) && children.some(isX)) reasons.add(ASSIGNS_X);
      const isConstant = constants.has(name) && !variables.has(name);
      if (/^(varx?ref|membersel)$/.test(tag) && !isConstant && !next.isPrinted && !isPlain(dtype_id))
        reasons.add(HEAP);
      if (/^(func|task)$/.test(tag) && importsDpi && children.every((child) => child.tag === 'var'))
        reasons.add(FOREIGN);
      if (/^(funcref|taskref|methodcall|new)$/.test(tag) && !called.has(name)) {
        called.add(name);
        for (const node of routines.get(name) ?? []) pending.push({ node, isPrinted: false });
      }
      // A call may keep its argument.
      const isPrinted = tag === 'display' || (next.isPrinted && PURE.has(tag) && !/ref$|^assign/.test(tag));
      for (const node of children) pending.push({ node, isPrinted });
    }
    return { reasons, unknown };
  };

  const processes = modules.flatMap(processesOf);
  const ever = survey(processes);
  // An `initial` block that waits goes on running.
  const { reasons, unknown } = ever.reasons.has(WAITS)
    ? ever
    : survey(processes.filter(({ tag }) => !RUNS_ONCE.has(tag)));
  const known = [...REASONS.map(([reason]) => reason), HEAP].find((reason) => reasons.has(reason));
  const unknownNodes = [...unknown].sort();
  const doubt =
    unknown.size > 0 ? `it uses what the harness cannot vouch for (${unknownNodes.join(', ')})` : undefined;
  return {
    neverSkipsBecause: known ?? doubt,
    usesRandomness: reasons.has(RANDOM) || unknown.size > 0,
    callsForeignCode: ever.reasons.has(FOREIGN) || ever.unknown.size > 0,
    assignsX: reasons.has(ASSIGNS_X),
    unknownNodes,
  };
}
