import { FormatError } from '../file-error.js';
import { DIGITS } from './digits.js';
import { fullName, type Header } from './header.js';
import { quote } from './limits.js';

/** Takes a dump's value changes, in order. */
export interface ChangeListener {
  /** By code: not 0 for those whose changes it wants. */
  readonly watched: Uint8Array;
  /** The changes that follow are at this time. */
  time(ticks: number, line: number): void;
  /** The value's digits, leftmost first. There may be fewer than the variable has bits. */
  change(code: number, text: Buffer, start: number, end: number): void;
  /** `$dumpoff` or `$dumpon`. */
  dumping(isOn: boolean, line: number): void;
}

enum Byte {
  LineFeed = 0x0a,
  Space = 0x20,
  Hash = 0x23,
  Dollar = 0x24,
  Zero = 0x30,
  B = 0x62,
  R = 0x72,
  S = 0x73,
}

const LOWER_CASE = 0x20;

/** Tools give other types any width, whatever their values. */
const SIZED_TYPES = new Set(['wire', 'reg', 'logic']);

/** Reads the value changes, from blocks of whole lines. It checks every one, watched or not. */
export class BodyParser {
  /** By code: how many values the dump has given it. */
  readonly changes: Float64Array;
  time = 0;
  /** Set before the last block, if its line feed is not in the file. */
  lacksFinalNewline = false;
  private readonly mostDigits: Int32Array;
  /** The command that waits for its `$end`. */
  private open: { readonly keyword: string; readonly line: number } | undefined;
  private isInComment = false;

  constructor(
    private readonly path: string,
    private readonly header: Header,
    public line: number,
    private readonly listener: ChangeListener,
  ) {
    this.changes = new Float64Array(header.codes.size);
    this.mostDigits = new Int32Array(header.codes.size);
    for (const { code, type, width } of header.variables) {
      const most = SIZED_TYPES.has(type) ? Math.max(1, width) : 2 ** 30;
      this.mostDigits[code] = Math.max(this.mostDigits[code], most);
    }
  }

  parse(text: Buffer, from = 0): void {
    const { changes, mostDigits, listener } = this;
    const { codes } = this.header;
    const { watched } = listener;
    const { length } = text;
    const digits = DIGITS;
    let at = this.isInComment ? this.skipComment(text, from) : from;
    while (at < length) {
      const first = text[at];
      if (first <= Byte.Space) {
        if (first === Byte.LineFeed) this.line++;
        else if (first < 0x09) this.fail(`The byte ${first} has no place in a VCD.`);
        at++;
        continue;
      }

      const record = at;
      let start = at++;
      let end = at;
      if (digits[first] === 0) {
        if (first === Byte.Hash || first === Byte.Dollar) {
          at = first === Byte.Hash ? this.readTime(text, at) : this.readCommand(text, record);
          continue;
        }
        const kind = first | LOWER_CASE;
        if (kind === Byte.B) {
          // PyMTL writes `b0b1010`.
          if (text[at] === Byte.Zero && text[at + 1] === Byte.B) at += 2;
          start = at;
          // Most values are all 0 and 1, which takes no table.
          while ((text[at] | 1) === Byte.Zero + 1) at++;
          while (digits[text[at]] !== 0) at++;
          end = at;
        } else if (kind === Byte.R || kind === Byte.S) {
          start = end = at = wordEnd(text, at);
        } else this.failAt(text, record, 'is not a time, a value or a command');
        if (text[at] > Byte.Space) this.failAt(text, record, 'is not a binary value');
        while (text[at] === Byte.Space || text[at] === 0x09) at++;
      }

      const name = at;
      at = wordEnd(text, at);
      const code = codes.find(text, name, at);
      if (code < 0) this.failOnCode(text, record, name);
      if (end - start > mostDigits[code]) this.failOnWidth(code, end - start);
      changes[code]++;
      if (watched[code] === 0) continue;
      if (start === end) this.failAt(text, record, `is no value for ${this.nameOf(code)}, which has bits`);
      listener.change(code, text, start, end);
    }
  }

  /** After the last block. */
  end(): void {
    if (!this.open) return;
    const { keyword, line } = this.open;
    const reason = `The dump is cut short: the ${keyword} of line ${line} has no $end.`;
    throw new FormatError(this.path, this.line - 1, reason);
  }

  private readTime(text: Buffer, start: number): number {
    let at = start;
    let time = 0;
    for (let digit; (digit = text[at] - Byte.Zero) >= 0 && digit <= 9; at++) time = time * 10 + digit;
    if (at === start || at - start > 15 || text[at] > Byte.Space) {
      const word = text.toString('latin1', start, (at = wordEnd(text, at)));
      if (!/^\d{1,24}(\.\d*)?(e\+?\d\d?)?$/i.test(word)) this.failAt(text, start - 1, 'is not a time');
      time = Number(word);
    }
    if (time < this.time) this.fail(`Time goes back, from ${this.time} to ${time}.`);
    // Some tools never close `$dumpvars`.
    this.open = undefined;
    this.time = time;
    this.listener.time(time, this.line);
    return at;
  }

  private readCommand(text: Buffer, start: number): number {
    const end = wordEnd(text, start);
    const keyword = text.toString('latin1', start, end);
    this.open = keyword === '$end' ? undefined : { keyword, line: this.line };
    if (/^\$(comment|attrbegin|attrend|vcdclose)$/.test(keyword)) return this.skipComment(text, end);
    if (keyword === '$dumpoff' || keyword === '$dumpon')
      this.listener.dumping(keyword === '$dumpon', this.line);
    else if (!/^\$(end|dumpvars|dumpall)$/.test(keyword))
      this.failAt(text, start, 'has no place among the value changes');
    return end;
  }

  private skipComment(text: Buffer, from: number): number {
    let end = text.indexOf('$end', from);
    while (end >= 0 && text[end + 4] > Byte.Space) end = text.indexOf('$end', end + 4);
    this.isInComment = end < 0;
    if (end < 0) end = text.length;
    for (let at = from; at < end; at++) if (text[at] === Byte.LineFeed) this.line++;
    return end;
  }

  private nameOf(code: number): string {
    return fullName(this.header.variables.find((variable) => variable.code === code)!);
  }

  private failOnCode(text: Buffer, record: number, name: number): never {
    if (text[name] <= Byte.Space) this.failAt(text, record, 'lacks its identifier code');
    this.failAt(text, name, 'is an identifier code that no $var declares');
  }

  private failOnWidth(code: number, digits: number): never {
    this.fail(`The value has ${digits} bits, but ${this.nameOf(code)} has only ${this.mostDigits[code]}.`);
  }

  private failAt(text: Buffer, start: number, fault: string): never {
    this.fail(`${quote(text.toString('latin1', start, wordEnd(text, start)))} ${fault}.`);
  }

  private fail(reason: string): never {
    throw new FormatError(
      this.path,
      this.line,
      this.lacksFinalNewline ? `The dump is cut short: ${reason}` : reason,
    );
  }
}

/** A block ends with a line feed, so this cannot run past it. */
function wordEnd(text: Buffer, start: number): number {
  let at = start;
  while (text[at] > Byte.Space) at++;
  return at;
}
