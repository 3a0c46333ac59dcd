export interface Token {
  readonly kind: 'word' | 'number' | 'string' | 'directive' | 'symbol';
  readonly text: string;
  /** Offsets in the file's text. */
  readonly start: number;
  readonly end: number;
}

const PATTERNS = {
  blank: String.raw`\s+|//.*|/\*[^]*?(?:\*/|$)|\(\*(?!\s*\))[^]*?\*\)`,
  string: String.raw`"(?:\\[^]|[^"\\])*"`,
  // These take the rest of their line, so that a macro's body is no code of its own.
  directive: String.raw`\x60(?:define|timescale|line|pragma|default_nettype)\b(?:\\\r?\n|.)*|\x60\w+`,
  number: String.raw`(?:\d[\d_]*\s*)?'[sS]?[bodhBODH]\s*[\da-fA-FxzXZ?_]*|'[01xzXZ]|\d[\d_]*(?:\.\d+)?(?:[eE][-+]?\d+|[munpf]?s\b)?`,
  word: String.raw`[A-Za-z_$][\w$]*|\\\S+`,
  symbol: String.raw`<<<?=?|>>>?=?|[=!]=[=?]?|\|[-=]>|->|&&|\|\||\+\+|--|\*\*|~[&|^]|\^~|[-+]:|::|\.\*|[-+*/%&|^<>]=|[^]`,
};
const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];
const TOKEN = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind]})`).join('|'), 'g');

/** Splits Verilog or SystemVerilog into tokens. Comments and attributes are left out. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (const match of source.matchAll(TOKEN)) {
    const kind = KINDS.find((_, group) => match[group + 1] !== undefined)!;
    const { 0: text, index: start } = match;
    if (kind !== 'blank') tokens.push({ kind, text, start, end: start + text.length });
  }
  return tokens;
}
