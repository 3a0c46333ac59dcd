// A timer that counts through a long wait keeps a design from settling. If the design does nothing with a variable
// but step it by one and compare it with constants, every cycle up to the next constant is like the last, and the
// engine may skip them (native/engine/counters.h). Any use that is not recognised here rules a variable out.
import { listInstances } from './instances.js';

const MEMBER = /^ *[CSI]Data\/\*(\d+):0\*\/ (\w+);/gm;
const STEPPED = /\(\(IData\)\(1U\) \+ vlSelf->(\w+)\)|\(vlSelf->(\w+) - \(IData\)\(1U\)\)/g;
/** Verilator holds the result of a non-blocking assignment in a variable with this before the name. */
const NEXT = '__Vdly__';
// In a statement under study, @ stands for the variable and # for its next value.
const COMPARISON = /\((0x[\da-f]+|\d+)U (?:[=!<>]=|[<>]) @\)|\(@ (?:[=!<>]=|[<>]) (0x[\da-f]+|\d+)U\)/g;
const STEP = /\(\(IData\)\(1U\) (\+) @\)|\(@ - \(IData\)\(1U\)\)/g;
/** A shorter count is not worth skipping. */
const LEAST_WIDTH = 6;

interface Counter {
  readonly step: number;
  /** The constants that it is compared with. */
  readonly marks: readonly number[];
}

/** A line of C++ for each counter of each instance, for native/design/model.cpp. */
export function listCounters(generated: ReadonlyMap<string, string>): string[] {
  const statements = readStatements(generated);
  const uses = new Map<string, Set<string>>();
  for (const statement of statements)
    for (const [, up, down] of statement.matchAll(STEPPED)) uses.set(up ?? down, new Set());
  for (const statement of statements)
    for (const [word] of statement.matchAll(/\w+/g)) uses.get(word.replace(NEXT, ''))?.add(statement);

  return listInstances(generated).flatMap(({ instance, header }) => {
    const widths = new Map([...header.matchAll(MEMBER)].map(([, msb, name]) => [name, Number(msb) + 1]));
    return [...widths].flatMap(([name, width]) => {
      const counter = width >= LEAST_WIDTH && uses.has(name) && study(name, width, [...uses.get(name)!]);
      if (!counter) return [];
      const next = widths.has(NEXT + name) ? `&symbols->${instance}.${NEXT}${name}` : 'nullptr';
      const marks = [...new Set([0, 2 ** width - 1, ...counter.marks])].map((mark) => `${mark}u`);
      return `Counter(&symbols->${instance}.${name}, ${next}, ${counter.step}, {${marks.join(', ')}}),`;
    });
  });
}

/** The statements of the code that runs in every cycle, each on one line. Those in a loop begin with `loop`. */
function readStatements(generated: ReadonlyMap<string, string>): string[] {
  const code = [...generated]
    .flatMap(([name, text]) => (/(?<!__Slow|__Syms)\.cpp$/.test(name) ? text : []))
    .join('\n')
    .replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*.*?\*\/|^#.*/gm, '')
    .replaceAll('vlSelfRef.', 'vlSelf->')
    .replace(/\s+/g, ' ')
    .replace(/\(IData\)\((vlSelf->\w+|__Vdly__\w+)\)/g, '$1');
  const isLoop: boolean[] = [];
  return Array.from(code.matchAll(/([^;{}]*)([;{}])/g), ([, text, end]) => {
    const statement = (isLoop.at(-1) ? 'loop ' : '') + text.trim();
    if (end === '{') isLoop.push(/^loop |\b(while|do|for)\b/.test(statement) || /^[^(]*\)$/.test(statement));
    if (end === '}') isLoop.pop();
    return statement;
  });
}

function study(name: string, width: number, statements: readonly string[]): Counter | undefined {
  const steps = new Set<number>();
  const marks: number[] = [];
  const hasNext = statements.some((statement) => statement.includes(NEXT + name));
  const isHarmless = (statement: string): boolean => {
    const text = statement
      .replace(new RegExp(`(vlSelf->)?\\b${NEXT}${name}\\b`, 'g'), '#')
      .replace(new RegExp(`vlSelf->${name}\\b`, 'g'), '@')
      .replace(COMPARISON, (_, left, right) => (marks.push(Number(left ?? right)), '_'))
      .replace(STEP, (_, plus) => (steps.add(plus ? 1 : -1), '@'));
    if (new RegExp(`\\b${name}\\b`).test(text)) return false;
    if (!/[@#]/.test(text) || /^[CSI]Data #$/.test(text) || text === '@ = #') return true;
    const [, target, value] = /^([@#]) = ([^#]*)$/.exec(text) ?? [];
    return target === (hasNext ? '#' : '@') && onlyPassesOn(value, 2 ** width - 1);
  };
  return statements.every(isHarmless) && steps.size === 1 ? { step: [...steps][0], marks } : undefined;
}

/** Whether an expression either gives @ as it is, or gives something that owes nothing to it. */
function onlyPassesOn(expression: string, mask: number): boolean {
  const simpler = expression
    .replace(/\((0x[\da-f]+)U & @\)/g, (whole, bits) => (Number(bits) === mask ? '@' : whole))
    .replace(/\([^()@]*\)/g, '_')
    .replace(/\([^()@?:]* \? (@|[^()@?:]*) : (@|[^()@?:]*)\)/g, '@');
  if (simpler !== expression) return onlyPassesOn(simpler, mask);
  return expression === '@' || !expression.includes('@');
}
