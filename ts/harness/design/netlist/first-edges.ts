import { InputError } from '../../../trace/errors.js';
import { findTriggers } from './triggers.js';

const LAST_LEVEL = /^\s*CData\/\*0:0\*\/ (__Vtrigr?prev\w+);/gm;
const SAVES_PREVIOUS_LEVEL = /vlSelf(?:->|Ref\.)(__Vtrigr?prev\w+)\s*= ([^;]+);/g;
const INITIALISER = /^\w[^\n;]*_eval_(?:static|initial)\w*\([^;{]*\{[^]*?^\}/gm;
const VARIABLE = /\bvl(?:Self->|SelfRef\.|Symsp->\w+\.)(\w+)/g;
/** A name that is neither a type nor one of Verilator's operators, and so may be a local variable. */
const OTHER_NAME = /\b(?![CSIQ]Data\b|VL_[A-Z\d_]+\()[a-zA-Z_]/;
const ASSIGNED = /(?:->|\.)(\w+)(?:\[\w+\])*\s*= /g;

/** Where the logic has first settled, in each form that Verilator has written, and how to run `block` there. */
const HOOKS: readonly (readonly [RegExp, (call: string, block: string) => string])[] = [
  [/^ *(Vdesign___024root___eval_settle\(&\(vlSymsp->TOP\)\));/gm, (call, block) => `${call};\n${block}`],
  [
    /^ *return (Vdesign___024root___eval_stl\(&\(vlSymsp->TOP\), firstIteration\));/gm,
    (call, block) => `if (${call}) return true;\n${block}\nreturn false;`,
  ],
];

function namesIn(code: string, pattern: RegExp): string[] {
  return Array.from(code.matchAll(pattern), ([, name]) => name);
}

/** Newer releases work a level out in a local variable, which is first cleared. */
function withoutLocals(level: string, code: string): string {
  return level.replace(/(?<![.>\w])__V\w+/g, (local) => {
    const values = namesIn(code, new RegExp(`^ *${local}\\s*= (?!0;)([^;]+);`, 'gm'));
    return values.length === 1 && !values[0].includes(local) ? `(${withoutLocals(values[0], code)})` : local;
  });
}

function refusal(cause: string): InputError {
  return new InputError(
    `The harness cannot give signals their edges at power-on with this Verilator: ${cause}. An asynchronous reset would not act. Use a release that docs/limits.md lists.`,
  );
}

/**
 * With four states, a signal's step from X to its first value is an edge, which is how a reset that is active
 * from the start acts. This gives Vdesign.cpp those edges, by setting each level that it remembers to the
 * opposite of the settled one. A variable with an initial value was never X.
 * `isWhole` is false if a level is worked out by code that cannot be repeated here.
 *
 * Verilator's own --x-initial-edge fires both edges of everything, and so clocks what must stand still.
 */
export function withFirstEdges(generated: ReadonlyMap<string, string>): { model: string; isWhole: boolean } {
  const all = [...generated.values()].join('\n');
  const everyCycle = [...generated]
    .flatMap(([name, text]) => (name.includes('__Slow') ? [] : text))
    .join('\n');
  const lastLevels = new Set(
    [...generated].flatMap(([name, text]) => (name.endsWith('.h') ? namesIn(text, LAST_LEVEL) : [])),
  );
  const initialised = new Set(namesIn(all.match(INITIALISER)?.join('') ?? '', ASSIGNED));
  const levels = new Map(
    Array.from(everyCycle.matchAll(SAVES_PREVIOUS_LEVEL), ([, name, level]) => [
      name,
      withoutLocals(level, everyCycle),
    ]),
  );

  const waitsForEdges = findTriggers(all)?.some((trigger) => /\b(pos|neg)?edge /.test(trigger)) ?? true;
  if (waitsForEdges && lastLevels.size === 0) throw refusal('it keeps their levels in an unknown way');
  let isWhole = true;
  const statements = [...lastLevels].flatMap((name) => {
    const level = levels.get(name);
    if (level === undefined && !everyCycle.includes(`${name})`)) return [];
    if (level === undefined) throw refusal(`it sets ${name} in an unknown way`);
    if (OTHER_NAME.test(level.replace(VARIABLE, ''))) {
      isWhole = false;
      return [];
    }
    const wasUnknown = namesIn(level, VARIABLE).some((variable) => !initialised.has(variable));
    return `vlSelf->${name} = ${wasUnknown ? '!' : ''}(${level});\n`;
  });

  const model = generated.get('Vdesign.cpp')!;
  if (statements.length === 0) return { model, isWhole };
  const hook = HOOKS.find(([site]) => model.match(site)?.length === 1);
  if (!hook) throw refusal('it settles the logic in an unknown way');
  const block = `{\nauto* vlSelf = &vlSymsp->TOP;\nauto& vlSelfRef = *vlSelf;\n${statements.join('')}}`;
  return { model: model.replace(hook[0], (_, call: string) => hook[1](call, block)), isWhole };
}
