// Rewrites the compiler's x86-64 assembly so that an access through a pointer can go to the chip, and so
// that loops pass simulated time.
//
// A sanitizer's hooks would only announce the access, which then needs real memory at `base`. Node's own code lies
// from 0x400000, and its heap at a random place in the first GiB, so that memory cannot be relied on. Nor do such
// hooks show that a write to a bit-field reads first.

/** An operand's kind, as native/c/runtime.c reads it, is its size in bytes and this. Size 0 is refused. */
const LOADS = 0x10;
const SUFFIX_BYTES: Record<string, number> = { b: 1, w: 2, l: 4, q: 0 };
const DEFAULT_PRIORITY = 65535;

/** These name memory without accessing it, or move the stack. */
const NO_DATA_ACCESS = /^(lea|nop|prefetch|j|call|push|pop|loop|rep|notrack|data16|rex64|xbegin)/;
/** Locals, globals and thread-locals are never the chip. */
const NOT_A_POINTER = /\(%(rip|rsp|rbp)|%[fg]s:/;
const SCRATCH_REGISTERS = [
  ['%rsi', /%[re]?si/],
  ['%rdi', /%[re]?di/],
  ['%rbx', /%[re]?b[xlh]/],
] as const;

interface Use {
  readonly bytes: number;
  readonly loads: boolean;
  readonly stores: boolean;
}

/** What an instruction does with its memory operand. Undefined where that is no plain integer access. */
function useOf(mnemonic: string, isDestination: boolean): Use | undefined {
  const widening = /^mov[sz]([bwl])[wlq]$/.exec(mnemonic);
  if (widening) return { bytes: SUFFIX_BYTES[widening[1]], loads: true, stores: false };
  if (mnemonic.startsWith('set')) return { bytes: 1, loads: false, stores: true };
  const [, operation, suffix] = /^(.*)([bwlq])$/.exec(mnemonic) ?? [];
  const bytes = SUFFIX_BYTES[suffix];
  if (operation === 'mov') return { bytes, loads: !isDestination, stores: isDestination };
  if (/^(cmp|test|i?mul|i?div)$/.test(operation)) return { bytes, loads: true, stores: false };
  if (/^(add|adc|sub|sbb|and|x?or|not|neg|inc|dec|s[ah][lr]|ro[lr])$/.test(operation))
    return { bytes, loads: true, stores: isDestination };
  return undefined;
}

function instrumentLine(line: string): string {
  const [, lock = '', name, rest] = /^\s+(lock[;\s]+)?([a-z]\w*)\s+([^#]+)/.exec(line) ?? [];
  if (!name || NO_DATA_ACCESS.test(name)) return line;
  const operands = rest.trim().split(/,\s*(?![^(]*\))/);
  const at = operands.findIndex((operand) => !/^[%$]/.test(operand));
  if (at < 0 || NOT_A_POINTER.test(rest) || rest.includes('%rsp')) return line;
  const mnemonic = name.replace('movabs', 'mov');
  const use = useOf(mnemonic, at === operands.length - 1);
  const others = operands.toSpliced(at, 1).join();
  const [scratch] = SCRATCH_REGISTERS.find(([, names]) => !names.test(others))!;
  // This builds a `struct Operand` on the stack, by instructions that leave the flags alone.
  return [
    `\tpushq ${scratch}`,
    name === mnemonic ? `leaq ${operands[at]}, ${scratch}` : `movabsq $${operands[at]}, ${scratch}`,
    'leaq -16(%rsp), %rsp',
    `pushq ${scratch}`,
    `pushq $${(use?.bytes ?? 0) | (use?.loads ? LOADS : 0)}`,
    'call cosim_before_access',
    `movq 8(%rsp), ${scratch}`,
    `${lock}${mnemonic} ${operands.with(at, `(${scratch})`).join(', ')}`,
    ...(use?.stores ? ['call cosim_after_store'] : []),
    'leaq 32(%rsp), %rsp',
    `popq ${scratch}`,
  ].join('\n\t');
}

/** Also takes constructors and destructors away from the loader, which would run them outside a coroutine. */
export function instrument(assembly: string): string {
  let priority: number | undefined;
  let isInlineAssembly = false;
  const labels = new Set<string>();
  const rewrite = (line: string): string => {
    if (/^\s*#(NO_)?APP/.test(line)) isInlineAssembly = !line.includes('NO_');
    if (isInlineAssembly) return line;
    if (/^\s*\.(section|text|data|bss)\b/.test(line)) {
      const [, array, number] = /\.(init|fini)_array(?:\.(\d+))?/.exec(line) ?? [];
      priority = array === 'init' ? Number(number ?? DEFAULT_PRIORITY) : undefined;
      return array ? `\t.section cosim_${array === 'init' ? 'con' : 'de'}structors,"aw"` : line;
    }
    if (priority !== undefined) return line.replace(/^\s*\.quad\s/, `\t.quad ${priority}, `);
    // The loader would share a unique object, such as a static in an inline function, among all loads.
    if (/^\s*\.type\s/.test(line)) return line.replace('@gnu_unique_object', '@object');
    const label = /^(\.L\w+):/.exec(line)?.[1];
    if (label) labels.add(label);
    // Every loop has a jump that is not known to go forwards.
    const target = /^\s+(?:notrack\s+)?j\w+\s+(\S+)/.exec(line)?.[1];
    if (target && (labels.has(target) || !target.startsWith('.L'))) return `\tcall cosim_count_turn\n${line}`;
    return instrumentLine(line);
  };
  return assembly.split('\n').map(rewrite).join('\n');
}
