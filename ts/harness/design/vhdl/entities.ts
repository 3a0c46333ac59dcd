// What GHDL's Verilog no longer says of an entity, read off its declaration.

export interface Declared {
  /** In lower case, such as `std_logic_vector`. */
  readonly type: string;
  /** The index of a vector's rightmost bit and the step to the next on its left, given its width. */
  readonly numbering?: (width: number) => { right: number; step: 1 | -1 };
}

export function withoutComments(source: string): string {
  return source.replace(/'.'|"[^"\n]*"|--.*|\/\*[^]*?\*\//g, (text) => (/^['"]/.test(text) ? '""' : ' '));
}

/** Each entity's header, by its name in lower case. */
export function findEntities(code: string): Map<string, string> {
  const entities = code.matchAll(/\bentity\s+(\w+)\s+is\b([^]*?)\b(?:end|begin)\b/gi);
  return new Map(Array.from(entities, ([, name, header]) => [name.toLowerCase(), header]));
}

/** The name by which the code calls the library that it is in, which it also knows as `work`. */
export function findOwnLibrary(code: string): string {
  const lower = code.toLowerCase();
  const units = new Set(
    Array.from(lower.matchAll(/\b(?:entity|package)\s+(\w+)\s+is\b/g), ([, name]) => name),
  );
  const uses = [...lower.matchAll(/\b(?:use|entity)\s+(\w+)\.(\w+)/g)];
  return (
    uses.find(([, library, unit]) => !/^(ieee|std|work)$/.test(library) && units.has(unit))?.[1] ?? 'work'
  );
}

function numberingOf(range: string): Declared['numbering'] {
  const [, left, direction, right] = /^\(\s*([^]+?)\s+(downto|to)\s+([^]+?)\s*\)/i.exec(range) ?? [];
  const step = direction?.toLowerCase() === 'to' ? -1 : 1;
  if (/^\d+$/.test(right)) return () => ({ right: Number(right), step });
  if (/^\d+$/.test(left)) return (width) => ({ right: Number(left) - step * (width - 1), step });
  return undefined;
}

/** An entity's generics and ports, by their names in lower case. */
export function findDeclared(header: string): Map<string, Declared> {
  const declarations = header.matchAll(
    /(\w+(?:\s*,\s*\w+)*)\s*:(?!=)\s*(?:(?:in|out|inout|buffer)\s+)?([\w.]+)\s*([^;]*)/gi,
  );
  return new Map(
    [...declarations].flatMap(([, names, written, rest]) => {
      const type = written.toLowerCase().split('.').at(-1)!;
      const declared = { type, numbering: isVector(type) ? numberingOf(rest) : undefined };
      return names
        .toLowerCase()
        .match(/\w+/g)!
        .map((name) => [name, declared] as const);
    }),
  );
}

function isVector(type: string): boolean {
  return /^(std_u?logic_vector|bit_vector|(un)?signed)$/.test(type);
}

/** A config's parameter as GHDL's `-g` takes it for a generic of this type. */
export function genericValue(value: string | number | boolean, type = ''): string {
  const text = String(value);
  if (type === 'string') return text.replace(/^"(.*)"$/, '$1');
  if (/^(std_u?logic|bit)$/.test(type))
    return /^(.|true|false)$/.test(text) ? `'${typeof value === 'boolean' ? +value : text}'` : text;
  const [, size, base, digits] = /^(?:(\d+)'|0)([xhb])([\da-f_]+)$/i.exec(text) ?? [];
  if (!base) return text;
  const isBinary = base.toLowerCase() === 'b';
  const plain = digits.replaceAll('_', '');
  if (isBinary && /[^01]/.test(plain)) return text;
  const number = BigInt(`${isBinary ? '0b' : '0x'}${plain}`);
  return isVector(type)
    ? number.toString(2).padStart(Number(size ?? plain.length * (isBinary ? 1 : 4)), '0')
    : String(number);
}
