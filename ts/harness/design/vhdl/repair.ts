// GHDL's writer of Verilog has faults that its synthesis has not: it drops `when others`, forgets signs, and leaves
// some gates in VHDL. Its writer of VHDL is sound and uses the same names, so what is lost comes from there.
import { InputError } from '../../../trace/errors.js';
import { restoreFlops } from './lost-flops.js';

const PLACE = /^ {2}\/\* (.+):(\d+):\d+ +\*\/$/;

const REWRITES: readonly (readonly [RegExp, string])[] = [
  [/(= \$signed\(\S+\)) >> /g, '$1 >>> '],
  [/= (\S+) ([/%]) (\S+); \/\/ s(?:div|rem)$/gm, '= $$signed($1) $2 $$signed($3);'],
  // VHDL's `mod` has the sign of the divisor.
  [
    /= (\S+) % (\S+); \/\/ smod$/gm,
    '= $$signed($1) % $$signed($2) == 0 || ($$signed($1) < 0) == ($$signed($2) < 0) ? $$signed($1) % $$signed($2) : $$signed($1) % $$signed($2) + $$signed($2);',
  ],
  [
    /^ {2}(\w+) <= std_logic_vector\(abs \$signed\((\S+)\)\);/gm,
    '  assign $1 = $$signed($2) < 0 ? -$2 : $2;',
  ],
  [/^ {2}(\w+) <= (\S+) when (.+) else (\S+);/gm, '  assign $1 = $3 ? $2 : $4;'],
  [/^ {2}(\w+) <= ([\w']+);.*/gm, '  assign $1 = $2;'],
  [/^ {2}\w+: assert .*--  (assume|cover)\n/gm, ''],
  // The signal's flops have its initial value too.
  [/^ {2}always @\*\n {4}(\w+ = \S+;) \/\/ \(isignal\)\n {2}initial\n.*/gm, '  assign $1'],
  [/^( {2}initial\n {4}\w+| {6}\d+'b[01]+: \w+) <= /gm, '$1 = '],
];

/** What no rewrite has made right, and how to tell the user. */
const UNREPAIRABLE: readonly (readonly [RegExp, string])[] = [
  [/\(dyn_(extract|insert)\)/, 'a slice whose place varies'],
  [/^ {2}\w+ <= /, 'this operator'],
];

/** A constant of GHDL's VHDL as Verilog's; a name stays. */
function operand(vhdl: string): string {
  const [, msb, fill] = /^\((\d+) downto 0 => '(.)'\)$/.exec(vhdl) ?? [];
  const bits = fill?.repeat(Number(msb) + 1) ?? /^["']([01XZ]+)["']$/.exec(vhdl)?.[1];
  return bits ? `${bits.length}'b${bits.toLowerCase()}` : vhdl;
}

function restoreLost(verilog: string, vhdl: string): string {
  const byNet = (pattern: RegExp): Map<string, string> =>
    new Map(Array.from(vhdl.matchAll(pattern), ([, net, value]) => [net, operand(value)]));
  const others = byNet(/^ {2}with .+ select (\w+) <=\n(?:.*,\n)* {4}(.+) when others;/gm);
  const initial = byNet(/^ {2}signal (n\d+_q) : .* := (.+);/gm);
  return verilog
    .replace(/^ {6}\d+'b[01]+: (\w+) <?= .*\n(?= {4}endcase)/gm, (last, net: string) => {
      // A choice by two bits is complete, where others have one bit for each arm.
      if (last.includes(" 2'b11:")) return last;
      if (!others.has(net))
        throw new InputError(`This GHDL's output is not understood: ${net} has no default.`);
      return `${last}      default: ${net} = ${others.get(net)};\n`;
    })
    .replace(/^ {4}else\n {6}(n\d+_q) <= .*\n(?! {2}initial)/gm, (flop, net: string) =>
      initial.has(net) ? `${flop}  initial ${net} = ${initial.get(net)};\n` : flop,
    )
    .replace(/^(?! *\.).*"[01XZ]+".*/gm, (line) => line.replace(/"[01XZ]+"/g, operand));
}

const KEYWORD =
  /^(module|endmodule|input|output|inout|wire|reg|localparam|parameter|assign|always|initial|default)$/;
const ALSO_RESERVED_IN_VHDL = /^(begin|end|if|else|case|or)$/;

/** Many a VHDL name, such as `output` or `reg`, is a keyword of Verilog. Escaped, it is the same name and no keyword. */
function escapeNames(line: string): string {
  return line.replace(/\/\/.*|"[^"]*"|[$'\d]\w*|\\\S+|[a-z]\w*/gi, (word, at: number) => {
    if (!/^[a-z][a-z_]*[01]?$/.test(word) || ALSO_RESERVED_IN_VHDL.test(word)) return word;
    const [before, after] = [line.slice(0, at), line.slice(at + word.length)];
    const isKeyword =
      /^(pos|neg)edge$|^endcase$/.test(word) ||
      (KEYWORD.test(word) && /^\s*#?\(?$/.test(before) && !/^(\[| <?= | \()/.test(after));
    return isKeyword ? word : `\\${word} `;
  });
}

export interface Synthesised {
  readonly verilog: string;
  /** The same netlist, from `--out=raw-vhdl`. */
  readonly vhdl: string;
  /** Whether the assertion on a line of the source only warns. GHDL makes them all fatal. */
  onlyWarns(file: string, line: number): boolean;
}

/** Verilog that does what the netlist does, and whose every line names the VHDL that it came from. */
export function repairVerilog(
  { verilog, vhdl, onlyWarns }: Synthesised,
  spell: (file: string) => string,
): string {
  const text = REWRITES.reduce(
    (code, [from, to]) => code.replace(from, to),
    restoreLost(restoreFlops(verilog, vhdl), vhdl),
  );
  const readNets = new Set<string>();
  let place: { file: string; line: number } | undefined;
  const refuse = (cause: string): never => {
    throw new InputError(`${place ? `${place.file}:${place.line}: ` : ''}${cause}`);
  };
  const edgePlaces = new Map<string, typeof place>();
  const lines = text.split('\n').flatMap((line) => {
    const [, file, number] = PLACE.exec(line) ?? [];
    if (file) {
      place = { file, line: Number(number) };
      return [];
    }
    const beyond = UNREPAIRABLE.find(([pattern]) => pattern.test(line));
    if (beyond) refuse(`GHDL writes no sound Verilog for ${beyond[1]}.`);
    const edge = /assign (\w+) = 1'b0; \/\/ (pos|neg)edge/.exec(line)?.[1];
    if (edge) edgePlaces.set(edge, place);
    else for (const [net] of line.matchAll(/(?<== .*)\bn\d+_o\b/g)) readNets.add(net);
    const warns = place && line.includes('$fatal(1, ') && onlyWarns(place.file, place.line);
    const code = escapeNames(warns ? line.replace('$fatal(1, ', '$warning(') : line);
    return place ? [`\`line ${place.line} "${spell(place.file)}" 0`, code] : code;
  });
  // A clock's edge that is still used as data belongs to flops that were never made.
  for (const [edge, where] of edgePlaces) {
    place = where;
    if (readNets.has(edge))
      refuse(
        'GHDL made no flop for something that is assigned on this clock edge, most likely an element with a variable index. Give that signal a reset, or assign it in a loop over its indices.',
      );
  }
  return lines.join('\n');
}
