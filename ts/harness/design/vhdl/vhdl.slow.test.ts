import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Random } from '../../../trace/random.js';
import { buildDesign } from '../build-design.js';
import { inspectDesign } from '../inspect-design.js';
import { fixture, temporaryFolder } from '../testing/files.js';
import { withEachVerilator } from '../testing/verilators.js';

const IEEE = 'library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;';

async function open(config) {
  const sim = (await buildDesign(config, { optimize: 'build-time', quiet: true })).open();
  onTestFinished(() => sim.close());
  return sim;
}

function project(files, more) {
  const folder = temporaryFolder(files);
  return {
    top: 'chip',
    clock: 'clk',
    sources: Object.keys(files).map((name) => join(folder, name)),
    ...more,
  };
}

/** What GHDL's simulator, which shares nothing with its synthesis, gives after each cycle. */
function simulate(cycles) {
  const bench = `${IEEE} use std.textio.all;
    entity bench is end;
    architecture run of bench is
      signal clk : std_logic := '0'; signal op : unsigned(5 downto 0) := "000000";
      signal a, b, y : std_logic_vector(7 downto 0) := x"00";
    begin
      dut : entity work.operators port map (clk, op, a, b, y);
      process
        procedure cycle(o, i, j : natural) is begin
          clk <= '0'; op <= to_unsigned(o, 6);
          a <= std_logic_vector(to_unsigned(i, 8)); b <= std_logic_vector(to_unsigned(j, 8));
          wait for 1 ns; clk <= '1'; wait for 1 ns;
          write(output, to_hstring(y) & LF);
        end;
      begin ${cycles.map((values) => `cycle(${values.join(', ')});`).join('\n')} wait; end process;
    end;`;
  const cwd = temporaryFolder({ 'bench.vhd': bench });
  const words = [
    '-c',
    '--std=08',
    fixture('operators.vhd'),
    'bench.vhd',
    '-r',
    'bench',
    '--ieee-asserts=disable',
  ];
  return execFileSync('ghdl', words, { cwd, encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => parseInt(line, 16));
}

withEachVerilator(() => {
  test("every operator gives what GHDL's simulator does", async () => {
    const random = new Random(1);
    const cycles = Array.from({ length: 2000 }, (_, i) => [
      (28 + i) % 34,
      random.between(0, 255),
      i && random.between(0, 255),
    ]);
    const expected = simulate(cycles);
    const sim = await open({ top: 'operators', clock: 'clk', sources: [fixture('operators.vhd')] });
    const wrong = cycles.filter(([op, a, b], i) => {
      for (const [name, value] of Object.entries({ op, a, b })) sim.poke(name, value);
      sim.step();
      return sim.peek('y') !== expected[i];
    });
    expect([...new Set(wrong.map(([op]) => op))]).toEqual([]);
  });

  test('generics, inouts, own ranges, keywords, a Verilog cell and assertions', async () => {
    const files = {
      'my chip.vhd': `${IEEE} library acme; use acme.sizes.all;
        entity Chip is
          generic (STEP : natural := 1; TAG : string := "none"; FAST : boolean := false;
                   INIT : std_logic_vector(7 downto 0) := x"00"; LEVEL : std_logic := '0');
          port (clk, oe : in std_logic; input : in std_logic_vector(BITS downto 1); up : in std_logic_vector(0 to 3);
                CD : inout std_logic_vector(7 downto 0); spare : inout std_logic_vector(9 downto 1); output, seen, more : out std_logic_vector(7 downto 0);
                reg, irq : out std_logic);
        end;
        architecture rtl of Chip is
          component Inverter port (A : in std_logic; Y : out std_logic); end component;
          signal Count : unsigned(7 downto 0) := unsigned(INIT);
        begin
          process (clk) begin if rising_edge(clk) then
            Count <= Count + STEP;
            assert input /= x"FF" severity error;
            assert input /= x"FE" severity warning;
          end if; end process;
          output <= input(8 downto 5) & up(0) & up(3) & input(1) & LEVEL when FAST and TAG = "0123" else x"00";
          irq <= '0' when oe = '1' else 'Z';
          buf : entity work.pads port map (CD, oe, std_logic_vector(Count), seen);
          spare(1) <= 'Z'; part : entity work.pads port map (spare(9 downto 2), oe, x"C3", more);
          cell : Inverter port map (oe, reg);
        end;`,
      'pads.vhdl': `package sizes is constant BITS : natural := 8; end;
        ${IEEE} entity pads is
          port (pad : inout std_logic_vector(7 downto 0); oe : in std_logic;
                d : in std_logic_vector(7 downto 0); q : out std_logic_vector(7 downto 0));
        end;
        architecture rtl of pads is begin
          pad <= d when oe = '1' else (others => 'Z');
          q <= pad;
        end;`,
      'cell.v': 'module Inverter(input A, output Y); assign Y = !A; endmodule',
    };
    const parameters = { STEP: 3, TAG: '0123', FAST: true, INIT: '0x40', level: 1 };
    const sim = await open(
      project(files, { parameters, registers: { count: 'count' }, tie: { 'up[0]': 1, 'up[1:3]': 0 } }),
    );
    const state = () => ['CD', 'seen', 'output', 'reg', 'count'].map((name) => sim.peek(name));
    sim.poke('input', 0xa1);
    sim.poke('CD', 0x5c);
    sim.poke('spare', 0x25);
    sim.step();
    expect(sim.peek('more')).toBe(0x12);
    expect([...state(), sim.floating('CD'), sim.floating('irq')]).toEqual([
      0x5c, 0x5c, 0xab, 1, 0x43, 0xff, 1,
    ]);
    sim.poke('oe', 1);
    sim.step();
    expect([...state(), sim.floating('CD'), sim.floating('irq')]).toEqual([0x46, 0x46, 0xab, 0, 0x46, 0, 0]);
    expect([sim.peek('spare'), sim.floating('spare')]).toEqual([0x187, 1]);
    sim.poke('input', 0xfe);
    sim.step();
    sim.poke('input', 0xff);
    expect(() => sim.step()).toThrow(/chip\.vhd:15: Assertion failed/);
  });
});

const chip = (body, declarations = '') => `${IEEE}
  entity chip is port (clk, d : in std_logic; n : in natural range 0 to 3; q : out std_logic_vector(3 downto 0)); end;
  architecture rtl of chip is ${declarations} begin
  ${body}
  end;`;

test('Verilog may use an entity, and an edit to that is built again', async () => {
  const top = "module top(input clk, output [3:0] q); CHIP u(.clk, .d(1'b1), .n(2'd0), .q); endmodule";
  const config = project({ 'chip.vhd': chip('q <= "010" & d;'), 'top.sv': top }, { top: 'top' });
  expect((await open(config)).peek('q')).toBe(5);
  // `force` is a name in VHDL-93 only.
  writeFileSync(config.sources[0], chip('force <= d; q <= "100" & force;', 'signal force : std_logic;'));
  expect((await open(config)).peek('q')).toBe(9);
});

test.each([
  [chip('q <= nothing;'), {}, /chip\.vhd:4:\d+: no declaration for "nothing"/],
  [
    chip('u : gone port map (d);', 'component gone port (a : in std_logic); end component;'),
    {},
    /chip\.vhd:4:.*'gone'/,
  ],
  [chip('q <= x"0";'), { parameters: { DEPTH: 1 } }, 'chip has no generic "DEPTH"'],
  [chip('q <= x"0";'), { top: 'chop' }, 'No source has the entity "chop". Did you mean "chip"?'],
])('refuses %#', async (text, more, message) => {
  await expect(inspectDesign(project({ 'chip.vhd': text }, more))).rejects.toThrow(message);
});
