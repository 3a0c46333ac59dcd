import { expect, test } from 'vitest';
import { applyMutant, findMutants } from './mutants.js';
import { tokenize } from './tokens.js';

const mutantsOf = (text) => findMutants({ path: 'a.sv', text, tokens: tokenize(text) });
const changes = (text, wanted?) =>
  mutantsOf(text)
    .filter(({ rule }) => !wanted || rule === wanted)
    .map(({ from, to }) => `${from} → ${to}`.trim());

test.each([
  ['wire x = a == b && c != d || e;', ['== → !=', '&& → ||', '!= → ==', '|| → &&']],
  ['wire x = a + b - (c << d) * e[f];', ['+ → -', '- → +', '<< → >>', '* → +']],
  ['wire x = !a ^ ~b & |c;', ['! →', '^ → |', '~ →', '& → |', '| → &']],
  ['always @(*) if (a <= b) c <= d <= e;', ['<= → <', '<= → <']],
  ['always @* x[a >= b] += c;', ['>= → >', '+= → -=']],
  ['; return a <= -b;', ['<= → <', '- →']],
  ['import p::*; child u (.*);', []],
])('operators: %s', (text, expected) => {
  expect(changes(text, 'operator')).toEqual(expected);
});

test.each([
  [
    `wire x = {8'hFF, 4 'b10_10, 'd9, '0, 12};`,
    [`8'hFF → 8'hFe`, `4 'b10_10 → 4 'b10_11`, `'d9 → 'd8`, `'0 → '1`, '12 → 13'],
  ],
  [`wire x = y[7:4] | 2'b1? | 'x | 1.5 | 10ns;`, ['7 → 6', '4 → 5']],
  ['localparam logic [3:0] A = 2;', ['2 → 3']],
  ['logic [W-1:0] a[4], b[2]; pkg::t [1:0] c; t d[8];', []],
  [`wire x = {3{a}} | 4'(b) | c[d+:8];`, []],
  ["wire x = 8'd`REVISION;", []],
  ['always #5 x <= #1 y;', []],
])('constants, but no sizes or delays: %s', (text, expected) => {
  expect(changes(text, 'constant')).toEqual(expected);
});

test.each([
  ['; if (f(a) && b) x = y;', ['f(a) && b']],
  ['; x <= a[i] || b ? c : d ? e : f;', ['a[i] || b', 'd']],
  ['; return {g(a > b ? c : d), e};', ['a > b']],
])('conditions are forced both ways: %s', (text, conditions) => {
  expect(changes(text, 'condition')).toEqual(
    conditions.flatMap((from) => [`${from} → 1'b0`, `${from} → 1'b1`]),
  );
});

test('assignments and calls are dropped, and declarations, instances and loop headers are not', () => {
  const text = `module m #(parameter P = Q) (input a);
    logic b = a; word_t c; child #(.N(P)) u (.a(a));
    assign {d, e} = f;
    always @(posedge a) begin : named
      g[i].h <= a ? b : c;
      for (int i = P; i < Q; i++) sum += i;
      case (a) X: run(a); default: store; endcase
      if (a) n++; else begin end
      end_time = a;
    end : named
  endmodule`;
  expect(mutantsOf(text).flatMap(({ rule, from }) => (rule === 'statement' ? from : []))).toEqual([
    'assign {d, e} = f',
    'g[i].h <= a ? b : c',
    'sum += i',
    'run(a)',
    'store',
    'n++',
    'end_time = a',
  ]);
});

test.each([
  '// x = a + 1;',
  '/* x = a\n + 1; */',
  String.raw`localparam S = "a + \" 1";`,
  '(* keep = 1 *) wire x;',
  '`define NEXT(a) a \\\n + 1',
  String.raw`wire \a+1 ;`,
  'initial $display("%d", a + 1);',
  'always @* assert (a == 1) else $error("no");',
  'property p; a |-> ##1 b == 2; endproperty',
])('nothing changes in %s', (text) => {
  expect(changes(text)).toEqual([]);
});

test('a mutant has its place, and leaves the other lines where they were', () => {
  const text = '// é\r\nassign x = a\r\n  &~b;\r\nwire y;';
  const [dropped, and] = mutantsOf(text);
  expect(dropped).toMatchObject({ line: 2, column: 1 });
  expect(applyMutant(text, dropped)).toBe('// é\r\n  \n;\r\nwire y;');
  expect(and).toMatchObject({ line: 3, column: 3 });
  expect(applyMutant(text, and)).toBe('// é\r\nassign x = a\r\n   | ~b;\r\nwire y;');
});
