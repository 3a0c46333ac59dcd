import { join } from 'node:path';
import { expect, test } from 'vitest';
import { verilate } from '../build/verilate.js';
import { loadRtlConfig } from '../config/load.js';
import { temporaryFolder } from '../testing/files.js';
import { withEachVerilator } from '../testing/verilators.js';
import { withFirstEdges } from './first-edges.js';

const CELLS = `module buffer(input d, output y); assign y = d; endmodule
  module tristate(input d, oe, output y); assign y = oe ? d : 1'bz; endmodule`;

function verilated(body, verilatorArgs = []) {
  const source = `module m(input clk, a, b, output [3:0] q);\n${body}\nendmodule\n${CELLS}`;
  const folder = temporaryFolder({ 'm.sv': source });
  const config = loadRtlConfig({ top: 'm', clock: 'clk', sources: [join(folder, 'm.sv')], verilatorArgs });
  return verilate(config, [], {}, join(folder, 'netlist'));
}

const textOf = ({ notes }) => notes.map(({ kind, text }) => `${kind}: ${text}`).join('\n');

withEachVerilator(() => {
  test('two drivers on a net are named, and shared buses and parts of vectors are not', async () => {
    const design = await verilated(`
      wire twice, cells, bus, drain, gated; wire [3:0] overlap, halves; reg flop; reg [1:0] bits; integer i;
      assign twice = a; assign twice = b;
      buffer u1(a, cells), u2(b, cells);
      assign overlap[2:0] = {3{a}}; assign overlap[3:2] = {2{b}};
      always @(posedge clk) flop <= a;
      always @(posedge b) flop <= 0;
      tristate t1(a, b, bus), t2(b, !b, bus);
      assign drain = a ? 1'b0 : 1'bz; assign drain = b ? 1'b0 : 1'bz;
      bufif1 g1(gated, a, b); bufif0 g2(gated, b, b);
      for (genvar n = 0; n < 2; n++) begin : half wire own = a; assign halves[2*n +: 2] = {own, b}; end
      always @(posedge clk) for (i = 0; i < 2; i++) bits[0] <= a;
      always @(posedge clk) for (i = 0; i < 2; i++) bits[1] <= b;
      assign q = overlap ^ halves ^ {twice ^ cells, bus ^ drain ^ gated, bits ^ flop};`);
    expect(
      textOf(design)
        .match(/\bm\.\w+/g)
        .sort(),
    ).toEqual(['m.cells', 'm.flop', 'm.overlap', 'm.twice']);
  });

  test('flags that weaken a pass, and those of other simulators, are noted', async () => {
    const flags = '--x-initial 0 --x-assign 1 -sverilog -work lib +incdir+/no/such -timescale=1ns/1ps'.split(
      ' ',
    );
    expect(textOf(await verilated('assign q = a;', flags))).toMatch(
      /^weakens: --x-initial 0.*\nweakens: --x-assign 1.*\ninfo: .*\/no\/such does not exist.\ninfo: .*: -sverilog, -work lib\.$/,
    );
  });

  test('the layout of the C++ changes no decision', async () => {
    const plain = await verilated('reg r; always @(posedge clk) r <= a; assign q = r;', ['--no-decoration']);
    expect(plain).toMatchObject({
      notes: [],
      behaviour: { lastClockLevel: expect.stringContaining('cosim_i0') },
    });
    const calling = await verilated('reg r; always @(posedge clk) r <= $c1("0"); assign q = r;', [
      '--no-decoration',
    ]);
    expect(calling.behaviour.neverSkipsBecause).toMatch(/C\+\+/);
  });

  test('what is not known to be harmless is never skipped, and is named', async () => {
    const design = await verilated(
      'reg r; event e; always @(posedge clk) ->e; always @(e) r = !r; assign q = r;',
    );
    expect(design.behaviour.neverSkipsBecause).toContain('fireevent');
    expect(textOf(design)).toContain('fireevent');
  });
});

test('C++ in which the power-on edges find no place is refused', () => {
  const generated = new Map([
    ['Vdesign.cpp', 'void Vdesign::eval_step() { another_way(); }'],
    ['root.h', '    CData/*0:0*/ __Vtrigprevexpr_0;'],
    ['root.cpp', 'vlSelf->__Vtrigprevexpr_0 = vlSelf->reset;'],
  ]);
  expect(() => withFirstEdges(generated)).toThrow('it settles the logic in an unknown way');
});
