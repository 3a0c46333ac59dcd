import { Outline, type Span } from './outline.js';
import type { SourceFile } from './sources.js';

export const RULES = ['operator', 'constant', 'condition', 'statement'] as const;

/** One change in one place. */
export interface Mutant {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** The offset of `from` in the file's text. */
  readonly start: number;
  readonly rule: (typeof RULES)[number];
  readonly from: string;
  readonly to: string;
}

const pairs = (list: string): ReadonlyMap<string, string> =>
  new Map(list.split(', ').map((pair) => pair.split(' ') as [string, string]));

const BINARY = pairs(
  '== !=, != ==, === !==, !== ===, ==? !=?, !=? ==?, < <=, <= <, > >=, >= >, && ||, || &&, & |, | &, ^ |, ' +
    '~^ ^, ^~ ^, + -, - +, * +, / *, % /, << >>, >> <<, <<< >>>, >>> <<<, += -=, -= +=, &= |=, |= &=, ^= |=',
);
const UNARY = new Map([...pairs('& |, | &, ^ |, ~& &, ~| |, ~^ ^'), ['!', ''], ['~', ''], ['-', '']]);

/** The number with its lowest bit inverted, or nothing if that bit is not 0 or 1 or the number is not whole. */
function otherNumber(text: string): string | undefined {
  const [, head, digit, tail] = /^([\d_]*|'|.*'s?[bodh].*)([\da-f])(_*)$/i.exec(text) ?? [];
  return digit && head + (parseInt(digit, 16) ^ 1).toString(16) + tail;
}

/** Every mutant of a file that the rules give, in the order of the text. */
export function findMutants({ path, text, tokens: code }: Omit<SourceFile, 'isGenerated'>): Mutant[] {
  const outline = new Outline(code);
  const { tokens } = outline;
  const changes: Pick<Mutant, 'start' | 'rule' | 'from' | 'to'>[] = [];
  const add = (rule: Mutant['rule'], [first, last]: Span, to: string | undefined): void => {
    if (to === undefined || outline.sizes.has(first)) return;
    const { start } = tokens[first];
    const from = text.slice(start, tokens[last].end);
    // Cutting through a conditional directive would change more than one place.
    if (from !== to && !/`(ifn?def|else|elsif|endif)\b/.test(from)) changes.push({ start, rule, from, to });
  };

  tokens.forEach((token, at) => {
    if (token.kind === 'number') add('constant', [at, at], otherNumber(token.text));
    if (token.kind !== 'symbol' || (token.text === '<=' && outline.assignments.has(at))) return;
    const isBinary = outline.isBinary(at) && token.text !== '!' && token.text !== '~';
    add('operator', [at, at], (isBinary ? BINARY : UNARY).get(token.text));
  });
  for (const span of outline.conditions) for (const level of ["1'b0", "1'b1"]) add('condition', span, level);
  for (const span of outline.statements) add('statement', span, '');

  let [line, lineStart] = [1, 0];
  return changes
    .sort((a, b) => a.start - b.start)
    .map((change) => {
      for (let end; (end = text.indexOf('\n', lineStart)) >= 0 && end < change.start; line++)
        lineStart = end + 1;
      return { path, line, column: change.start - lineStart + 1, ...change };
    });
}

/** The file's text with the change. Spaces keep it from joining its neighbours, and lines keep their numbers. */
export function applyMutant(text: string, { start, from, to }: Mutant): string {
  return `${text.slice(0, start)} ${to} ${from.replace(/[^\n]/g, '')}${text.slice(start + from.length)}`;
}
