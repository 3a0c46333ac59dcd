import { FormatError } from '../file-error.js';
import { decodeText } from '../input/text.js';
import { CodeTable } from './codes.js';
import { LIMITS, quote } from './limits.js';

/** One `$var`. */
export interface Variable {
  /** The scopes around it, joined with dots; empty at the top. */
  readonly scope: string;
  /** As the dump spells it, with any index, but without `range`. */
  readonly name: string;
  /** The numbers of its leftmost and rightmost bits, where the dump gives them. */
  readonly range: readonly [left: number, right: number] | undefined;
  readonly type: string;
  readonly width: number;
  /** The number of its identifier code. Variables that are one net may share it. */
  readonly code: number;
  readonly line: number;
}

export interface Header {
  /** The text of `$version`. */
  tool: string;
  /** The length of a time step; unknown without a `$timescale`. */
  secondsPerTick: number | undefined;
  readonly variables: Variable[];
  readonly codes: CodeTable;
  /** The line on which the declarations end. */
  endLine: number;
}

const UNITS = ['s', 'ms', 'us', 'ns', 'ps', 'fs', 'as', 'zs'];
const KEYWORD = /^\$(var|scope|u[pn]scope|timescale|timezero|date|version|comment|attrbegin|attrend)$/;
const FREE_TEXT = /^\$(date|version|comment|attrbegin)$/;
const MAX_WORDS = 64;
const USUAL_SCOPE_LENGTH = 256;

export function fullName({ scope, name }: Variable): string {
  return scope === '' ? name : `${scope}.${name}`;
}

/** Reads the declarations, from blocks of whole lines. */
export class HeaderParser {
  readonly header: Header = {
    tool: '',
    secondsPerTick: undefined,
    variables: [],
    codes: new CodeTable(),
    endLine: 0,
  };
  line = 1;
  private readonly scopes = [''];
  private keyword: string | undefined;
  private keywordLine = 0;
  private words: string[] = [];
  /** The number of a line whose remaining words are ignored. */
  private skippedLine = 0;
  private declaredBytes = 0;

  constructor(private readonly path: string) {}

  /** Returns where in the block the value changes start, once they do. */
  parse(block: Buffer): number | undefined {
    for (let at = 0; at < block.length; at++) {
      const start = at;
      while (block[at] > 0x20 || block[at] < 0x09) at++;
      if (at > start && this.line !== this.skippedLine) {
        const word = block.toString('latin1', start, at);
        if (this.keyword) this.continue(this.keyword, word);
        else if (word === '$enddefinitions') return this.close(at);
        // Migen leaves `$enddefinitions` out.
        else if (this.header.variables.length > 0 && /^(\$dumpvars|#\d+)$/.test(word))
          return this.close(start);
        else this.begin(word);
      }
      if (block[at] === 0x0a) this.line++;
    }
    return undefined;
  }

  failAtEnd(): never {
    if (this.keywordLine === 0) throw new FormatError(this.path, 1, 'The file is empty.');
    const cause = this.keyword
      ? `the ${this.keyword} of line ${this.keywordLine} has no $end`
      : 'it has no $enddefinitions';
    throw new FormatError(this.path, this.line - 1, `The dump is cut short: ${cause}.`);
  }

  private close(at: number): number {
    this.header.codes.seal();
    this.header.endLine = this.line;
    return at;
  }

  private begin(word: string): void {
    const isFirst = this.keywordLine === 0;
    this.keywordLine = this.line;
    this.words = [];
    if (KEYWORD.test(word)) this.keyword = word;
    // sigrok puts its sample rate on a line before the header.
    else if (isFirst && word === 'META') this.skippedLine = this.line;
    else if (!isFirst || word[0] === '$') this.fail(`${quote(word)} is not a VCD declaration.`);
    else if (word[0] === '{')
      this.fail('This is JSON, not a dump. A golden vector needs a second one beside it.');
    else this.fail(`This is not a VCD or FST dump: it starts with ${quote(word)}.`);
  }

  private continue(keyword: string, word: string): void {
    const { words } = this;
    const isFree = FREE_TEXT.test(keyword);
    const isCode = keyword === '$var' && words.length === 2;
    if (!isCode && (word === '$end' || (keyword !== '$var' && word.endsWith('$end')))) {
      if (word !== '$end') words.push(isFree ? word.slice(0, -4) : this.counted(word.slice(0, -4)));
      this.keyword = undefined;
      this.declare(keyword, words);
    } else if (!isFree && !isCode && (/^\$(var|scope|upscope)$/.test(word) || words.length === MAX_WORDS)) {
      this.fail(`This ${keyword} has no $end.`);
    } else if (words.length < MAX_WORDS)
      words.push(isFree ? word.slice(0, LIMITS.nameLength) : this.counted(word));
  }

  private declare(keyword: string, words: readonly string[]): void {
    const { header, scopes } = this;
    if (keyword === '$var') header.variables.push(this.variable(words));
    else if (keyword === '$version') header.tool = spell(words, ' ');
    else if (keyword === '$timescale') header.secondsPerTick = this.timescale(spell(words, ''));
    // LiteScope writes `$unscope`.
    else if (/^\$u[pn]scope$/.test(keyword) && scopes.length > 1) scopes.pop();
    else if (keyword === '$scope') {
      const name = spell(words.slice(1), ' ');
      this.checkLength(name);
      if (scopes.length > LIMITS.nameLength) this.fail(`Scopes are nested over ${LIMITS.nameLength} deep.`);
      this.counted(scopes.at(-1)!);
      scopes.push([scopes.at(-1), name].filter(Boolean).join('.'));
    }
  }

  private timescale(text: string): number {
    const [, amount, unit] = /^(\d+\.?\d*)(\D+)$/.exec(text.toLowerCase().replace(/[µμ]/, 'u')) ?? [];
    if (!UNITS.includes(unit) || Number(amount) === 0) this.fail(`${quote(text)} is not a timescale.`);
    return Number(`${amount}e${-3 * UNITS.indexOf(unit)}`);
  }

  private variable([type, size, code, ...reference]: readonly string[]): Variable {
    const { variables, codes } = this.header;
    if (type === 'port' && /^<\d+$/.test(code))
      this.fail('This is an extended VCD, from $dumpports. Write a plain one, with $dumpvars.');
    if (reference.length === 0) this.fail('A $var needs a type, a width, an identifier code and a name.');
    if (!/^\d+$/.test(size)) this.fail(`${quote(size)} is not a width.`);
    const width = Number(size);
    if (width > LIMITS.width)
      this.fail(`A width of ${quote(size)} is over the limit of ${LIMITS.width} bits.`);
    if (variables.length === LIMITS.variables)
      this.fail(`The dump has more than the limit of ${LIMITS.variables} signals.`);

    const text = spell(reference, ' ');
    this.checkLength(text);
    // A deep scope costs nothing here, but does wherever a full name is made.
    this.counted(this.scopes.at(-1)!.slice(USUAL_SCOPE_LENGTH));
    const whole = text.replace(/ (?=\[)|(?<=[[:]) | (?=[:\]])/g, '');
    const match = /\[(-?\d+):(-?\d+)\]$/.exec(whole);
    const range = match ? ([Number(match[1]), Number(match[2])] as const) : undefined;
    const name = match ? whole.slice(0, match.index) : whole;
    const scope = this.scopes.at(-1)!;
    return { scope, name, range, type, width, code: codes.add(code), line: this.keywordLine };
  }

  /** Each item has its limit, but gzip packs a great many of them into a small file. */
  private counted(text: string): string {
    if ((this.declaredBytes += text.length) <= LIMITS.declaredBytes) return text;
    return this.fail(`The names and codes are over the limit of ${LIMITS.declaredBytes} bytes in all.`);
  }

  private checkLength(name: string): void {
    if (this.scopes.at(-1)!.length + name.length > LIMITS.nameLength)
      this.fail(`A name with its scopes is longer than the limit of ${LIMITS.nameLength} characters.`);
  }

  private fail(reason: string): never {
    throw new FormatError(this.path, this.keywordLine, reason);
  }
}

/** Words are read a byte to a character, since a code may hold any. This gives them their meaning as text. */
function spell(words: readonly string[], separator: string): string {
  const text = words.join(separator);
  return /[\x80-\xff]/.test(text) ? decodeText(Buffer.from(text, 'latin1')) : text;
}

/** One bit of a variable. `offset` counts from the right of its value. */
export interface Bit {
  readonly variable: Variable;
  readonly offset: number;
}
