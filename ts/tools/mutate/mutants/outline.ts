import type { Token } from './tokens.js';

const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const TYPES = words(
  'logic wire reg bit byte int integer shortint longint tri wand wor input output inout parameter localparam ' +
    'signed unsigned var genvar typedef',
);
/** What a statement may follow. */
const BEFORE_STATEMENT = words(
  '; : * begin end else do endcase default forever initial final always always_comb always_latch assign',
);
/** What has a header in parentheses, and then a statement. */
const HEADERS = words('if for foreach while repeat wait @');
const KEYWORDS = words('return case casez casex inside or posedge negedge unique priority endmodule');
const ASSIGNMENT = /^([-+*/%&|^<]|<<<?|>>>?)?=$/;
const CLOSER: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
/** Code that checks or prints, and the token that ends each kind. */
const CHECKS = new Map([
  ...['assert', 'assume', 'cover', 'restrict'].map((word) => [word, ';'] as const),
  ['property', 'endproperty'],
  ['sequence', 'endsequence'],
  ['covergroup', 'endgroup'],
  ['specify', 'endspecify'],
]);
const MESSAGE = /^\$(f?display|f?write|f?monitor|strobe|info|warning|error|fatal|finish|stop|dump)/;

/** The first and last token of something. */
export type Span = readonly [first: number, last: number];

/** As much of a file's structure as the rules need, found without a parser so that any dialect will do. */
export class Outline {
  /** The tokens, without checks, messages, block labels and delays. */
  readonly tokens: readonly Token[];
  /** Assignments and task calls, each up to the token before its semicolon. */
  readonly statements: Span[] = [];
  /** The conditions of `if` and `?:`. */
  readonly conditions: Span[] = [];
  /** The operators that assign, which tells one `<=` from the other. */
  readonly assignments = new Set<number>();
  /** The tokens that give a size: declared ranges, and the widths of casts, replications and `+:`. */
  readonly sizes = new Set<number>();
  private readonly partners = new Map<number, number>();

  constructor(tokens: readonly Token[]) {
    this.tokens = withoutChecksAndDelays(tokens);
    const open: number[] = [];
    this.tokens.forEach(({ text }, at) => {
      if (Object.hasOwn(CLOSER, text)) open.push(at);
      else if (text === CLOSER[this.text(open.at(-1) ?? -1)])
        this.partners.set(at, open.at(-1)!).set(open.pop()!, at);
    });
    this.findStatements();
    this.findConditions();
    this.findSizes();
  }

  text(at: number): string {
    return this.tokens[at]?.text ?? '';
  }

  /** Whether an operator here has an operand on its left. */
  isBinary(at: number): boolean {
    const isClosed = /^[)\]}]$/.test(this.text(at - 1));
    return isClosed || this.isName(at - 1) || /number|string|directive/.test(this.tokens[at - 1]?.kind);
  }

  private isName(at: number): boolean {
    const text = this.text(at);
    return (
      this.tokens[at]?.kind === 'word' &&
      ![TYPES, BEFORE_STATEMENT, HEADERS, KEYWORDS].some((set) => set.has(text))
    );
  }

  /** The token after this one, or after the brackets that it opens. */
  private after(at: number): number {
    return Math.max(at, this.partners.get(at) ?? at) + 1;
  }

  private before(at: number): number {
    return Math.min(at, this.partners.get(at) ?? at) - 1;
  }

  private startsStatement(at: number): boolean {
    return (
      BEFORE_STATEMENT.has(this.text(at - 1)) ||
      (this.text(at - 1) === ')' && HEADERS.has(this.text(this.before(at - 1))))
    );
  }

  private endOfStatement(at: number): number {
    while (at < this.tokens.length && this.text(at) !== ';') at = this.after(at);
    return at;
  }

  private findStatements(): void {
    for (let at = 0; at < this.tokens.length; at = this.after(at)) {
      if (this.text(at) === '=' || this.text(at) === 'return') at = this.endOfStatement(at);
      if (!(this.isName(at) || this.text(at) === '{') || !this.startsStatement(at)) continue;
      let next = this.after(at);
      while (/^(\[|\.|::)$/.test(this.text(next)))
        next = this.text(next) === '[' ? this.after(next) : next + 2;
      const assigns = ASSIGNMENT.test(this.text(next)) || /^(\+\+|--)$/.test(this.text(next));
      const calls = this.text(this.text(next) === '(' ? this.after(next) : next) === ';';
      if (!assigns && (!calls || (/^(end|join)[a-z_]*$/.test(this.text(at)) && this.text(next) === ';')))
        continue;
      if (assigns) this.assignments.add(next);
      const first = this.text(at - 1) === 'assign' ? at - 1 : at;
      at = this.endOfStatement(at);
      this.statements.push([first, at - 1]);
    }
  }

  private findConditions(): void {
    const isBoundary = (at: number): boolean =>
      at < 0 || this.assignments.has(at) || /^([([{,;?:=]|[-+]:|return)$/.test(this.text(at));
    this.tokens.forEach(({ text }, at) => {
      if (text === 'if' && this.text(at + 1) === '(') this.conditions.push([at + 2, this.after(at + 1) - 2]);
      if (text !== '?') return;
      let outside = at - 1;
      while (!isBoundary(outside)) outside = this.before(outside);
      if (outside + 1 < at) this.conditions.push([outside + 1, at - 1]);
    });
  }

  private findSizes(): void {
    const mark = (first: number, end: number): void => {
      for (let at = first; at < end; at++) this.sizes.add(at);
    };
    let isDeclaring = false;
    this.tokens.forEach(({ text }, at) => {
      const startsWithOwnType = this.isName(at) && this.isName(at + 1);
      if ((TYPES.has(text) && this.text(at + 1) !== "'") || startsWithOwnType) isDeclaring = true;
      else if (/^[;=(]$/.test(text) && !this.sizes.has(at)) isDeclaring = false;
      if (text === '[' && (isDeclaring || this.isName(this.after(at)))) mark(at, this.after(at));
      if (text === "'" && this.text(at + 1) === '(') mark(this.before(at - 1) + 1, at);
      if (text === '{' && this.isBinary(at) && this.text(this.before(at - 1)) === '{')
        mark(this.before(at - 1) + 1, at);
      if (text === '+:' || text === '-:') mark(at + 1, this.after(at + 1));
    });
  }
}

function withoutChecksAndDelays(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const { text } = tokens[at];
    const next: Token | undefined = tokens[at + 1];
    const closer = MESSAGE.test(text) ? ';' : CHECKS.get(text);
    if (closer) {
      while (at < tokens.length - 1 && tokens[at].text !== closer) at++;
      kept.push({ ...tokens[at], kind: 'symbol', text: ';' });
    } else if (text === '#' && next?.kind === 'number') at++;
    else {
      kept.push(tokens[at]);
      if (/^(begin|end(case|function|task|module|package)?)$/.test(text) && next?.text === ':') at += 2;
    }
  }
  return kept;
}
