import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SignalSet } from '../../trace/signals.js';
import { Trace } from '../../trace/trace.js';
import { buildDesign } from './build-design.js';
import { buildFor } from './build-for.js';
import { temporaryFolder } from './testing/files.js';

const OPTIONS = { optimize: 'build-time', quiet: true };

function project(files, more = {}) {
  const folder = temporaryFolder(files);
  const sources = [join(folder, '*.{v,sv,f}')];
  return { top: 'm', clock: 'clk', sources, ...more };
}

const build = (files, more) => buildDesign(project(files, more), OPTIONS);

function open(design, seed = 1) {
  const sim = design.open({ seed });
  onTestFinished(() => sim.close());
  return sim;
}

const peekAll = (sim, expected) =>
  Object.fromEntries(Object.keys(expected).map((name) => [name, sim.peek(name)]));

test('power-on gives the edges that a four-state simulator would', async () => {
  const design = await build(
    {
      'm.sv': `module m(input clk, tck, rst_n, tied_n, idle, input [1:0] resets,
          output logic [15:0] gated, picked, tied, synchronised, latched, falls = 0, output logic ripple = 0);
        wire both = rst_n & resets[0];
        logic [1:0] stages;
        logic half = 0;
        always @(posedge clk or negedge rst_n) stages <= rst_n ? {stages[0], 1'b1} : 0;
        always @(posedge tck or negedge both) gated <= both ? 0 : 'h5a5a;
        always @(posedge tck or negedge resets[1]) picked <= resets[1] ? 0 : 'h5a5a;
        always @(posedge tck or negedge tied_n) tied <= tied_n ? 0 : 'h5a5a;
        always @(posedge tck or negedge stages[1]) synchronised <= stages[1] ? 0 : 'h5a5a;
        always_latch if (idle) latched = 'h5a5a;
        always @(negedge clk) falls <= falls + 1;
        always @(posedge clk) half <= !half;
        always @(negedge half or posedge idle) ripple <= !idle && !ripple;
      endmodule`,
    },
    { tie: { tied_n: 0 } },
  );
  const expected = { gated: 0x5a5a, picked: 0x5a5a, tied: 0x5a5a, synchronised: 0x5a5a, falls: 3, ripple: 1 };
  for (let seed = 1; seed <= 16; seed++) {
    const sim = open(design, seed);
    sim.step(3);
    expect(peekAll(sim, expected)).toEqual(expected);
    expect(sim.peek('latched')).not.toBe(0x5a5a);
  }
  expect(() => open(design).poke('tied_n', 1)).toThrow('"tied_n" is held by "tie".');
});

test('unique and priority wait one cycle for the reset', async () => {
  const design = await build({
    'm.sv': `module m(input clk, reset, output logic [1:0] a, b, c);
      logic [15:0] state;
      always_ff @(posedge clk) if (reset) state <= 1;
      always_comb unique case (state) 1: a = 1; 2: a = 2; endcase
      always_comb priority case (state) 1: b = 1; 2: b = 2; endcase
      always_comb unique if (state == 1) c = 1; else if (state == 2) c = 2;
    endmodule`,
  });
  const sim = open(design);
  sim.poke('reset', 1);
  sim.step(3);
  expect(['a', 'b', 'c'].map((name) => sim.peek(name))).toEqual([1, 1, 1]);
  expect(() => open(design).step(3)).toThrow(/at cycle 1: .*Assertion failed/);
});

test('Verilog-1995 in Latin-1, from a file list that was written for Verilator', async () => {
  const source = String.raw`// Grüße
    ${'`'}timescale 1us/1ns
    module m(clk, , bit, off, \p<q&r , sum, ends, nand_out, unset);
      input clk; input [0:7] bit; input [11:4] off;
      output \p<q&r , nand_out; output [7:0] sum; output [1:0] ends; output [31:0] unset;
      reg [31:0] unset;
      reg [3:0] r__x;
      always @(posedge clk) begin r__x <= #1 off[7:4]; if (!off) unset <= 0; end
      assign ends = {bit[0], off[4]}, \p<q&r = off[5];
      nand #1 (nand_out, bit[0], off[4]);
      add u(bit, sum);
      defparam u.N = 3;
    endmodule
    module add(a, y);
      parameter N = 1; input [7:0] a; output [7:0] y;
      assign y = a + N;
      specify (a => y) = 1; endspecify
    endmodule`;
  const design = await build(
    {
      'm.f': '--cc --trace --coverage --x-initial fast\r\n+1364-2005ext+v\r\n-v rtl/cells.v\r\nrtl/m.v\r\n',
      'rtl/m.v': Buffer.from(source.replaceAll('\n', '\r\n'), 'latin1'),
      'rtl/cells.v':
        'module add(a, y); parameter N = 1; input [7:0] a; output [7:0] y; assign y = 0; endmodule',
    },
    { registers: { r: 'r__x' } },
  );
  const sim = open(design);
  sim.poke('bit', 0x80);
  sim.poke('off', 0x13);
  sim.step();
  const expected = { 'p<q&r': 1, sum: 0x83, ends: 3, nand_out: 0, r: 3 };
  expect(peekAll(sim, expected)).toEqual(expected);
  expect(sim.peek('unset')).not.toBe(0);
});

test('typed ports and wide parameters', async () => {
  const design = await build(
    {
      'm.sv': `typedef logic signed [3:0] nibble_t;
      typedef struct packed signed { logic [3:0] high, low; } pair_t;
      module m #(parameter type T = logic [4:0], parameter [79:0] HEX = 0, DECIMAL = 0)
          (input clk, output pair_t pair, output logic signed [1:0][3:0] whole, output nibble_t [1:0] parts,
           output T typed, output [79:0] hex, decimal);
        assign pair = '1, whole = '1, parts = '1, typed = '1, hex = HEX, decimal = DECIMAL;
      endmodule`,
    },
    { parameters: { HEX: '0xFF00000000000000FF', DECIMAL: '4294967295' } },
  );
  const expected = {
    pair: -1,
    whole: -1,
    parts: 255,
    typed: 31,
    hex: 0xff00000000000000ffn,
    decimal: 2n ** 32n - 1n,
  };
  expect(peekAll(open(design), expected)).toEqual(expected);
});

test('a design that drives the pad of an input pin is stopped', async () => {
  const table = {
    clockHz: 60e6,
    inputs: new SignalSet([
      { name: 'CS', width: 1 },
      { name: 'A', width: 8 },
    ]),
    outputs: new SignalSet([{ name: 'Q', width: 8 }]),
  };
  const config = project({
    'm.v':
      "module m(input clk, CS, inout [7:0] A, output [7:0] Q); assign A[6] = CS ? 1'b0 : 1'bz, Q = A; endmodule",
  });
  const simulator = (await buildFor(config, table, OPTIONS)).start({ seed: 1 });
  onTestFinished(() => simulator.close());
  const stimulus = new Trace();
  stimulus.add(5, table.inputs.get('CS').slot, 1, 0, 0);
  expect(simulator.step(stimulus, 10, new Trace()).message).toMatch(
    'cycle 5: it drives "A", but A is an input.',
  );
});

const EMPTY = 'module m(input clk); endmodule';

test.each([
  [
    'two modules of one name',
    { 'a.v': EMPTY, 'b.v': EMPTY },
    {},
    /"m" is defined twice, at .*a\.v:1 and at .*b\.v:1/,
  ],
  [
    'two packages of one name',
    {
      'a.sv': 'package p; endpackage',
      'b.sv': 'package p; localparam V = 1; endpackage module m(input clk); wire w = p::V; endmodule',
    },
    {},
    '"p" is defined twice',
  ],
  [
    'a newer keyword as a name',
    { 'm.v': 'module m(clk, bit); input clk, bit; endmodule' },
    {},
    '"+1364-2005ext+v"',
  ],
  [
    'a port that is an unpacked struct',
    { 'm.sv': 'typedef struct { logic a, b; } s_t;\nmodule m(input clk, input s_t s); endmodule' },
    {},
    'The port "s" of m cannot be driven or read (unpacked struct).',
  ],
  [
    'a register in an unpacked struct',
    { 'm.sv': 'module m(input clk); struct { logic [3:0] a, b; } s; endmodule' },
    { registers: { a: 's.a' } },
    'is not made of bits (unpacked struct)',
  ],
])('refuses %s', async (_, files, more, message) => {
  await expect(build(files, more)).rejects.toThrow(message);
});
