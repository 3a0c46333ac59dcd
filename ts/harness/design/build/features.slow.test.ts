import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Trace } from '../../../trace/trace.js';
import { buildDesign } from '../build-design.js';
import { loadRtlConfig } from '../config/load.js';
import { temporaryFolder } from '../testing/files.js';
import { IMPORT, startNode } from '../testing/script.js';
import { withEachVerilator } from '../testing/verilators.js';
import { buildLibrary } from './library.js';

const OPTIONS = { optimize: 'build-time', quiet: true };

function project(files, more = () => ({})) {
  const folder = temporaryFolder(files);
  return {
    folder,
    config: { top: 'm', clock: 'clk', sources: [join(folder, '*.{sv,cpp}')], ...more(folder) },
  };
}

function open(design, options) {
  const sim = design.open(options);
  onTestFinished(() => sim.close());
  return sim;
}

const peekAll = (sim, expected) =>
  Object.fromEntries(Object.keys(expected).map((name) => [name, sim.peek(name)]));

withEachVerilator(() => {
  test('plusargs, a memory file, includes, text parameters, DPI and a large local array', async () => {
    const { folder, config } = project(
      {
        'm.sv': `module m #(parameter string TYPED = "none", parameter PLAIN = "none", NUMBER = 0)
            (input clk, input [18:0] a, output [7:0] word, own, shared, library_own, output texts, named,
             output int depth, scoped, output logic [31:0] big);
          \`include "defs.vh"
          \`include "only-common.vh"
          import "DPI-C" context function int check_scopes();
          export "DPI-C" function answer;
          function int answer(); return 42; endfunction
          function automatic int lookup(input [18:0] k);
            logic [127:0] scratch[1 << 19];
            for (int i = 0; i < 1 << 19; i++) scratch[i] = i * 3;
            return scratch[k];
          endfunction
          logic [7:0] rom[4];
          string image;
          initial if ($value$plusargs("image=%s", image) && $value$plusargs("depth=%d", depth)) $readmemh(image, rom);
          assign word = rom[3], own = K, shared = SHARED;
          assign texts = TYPED == "0123" && PLAIN == "42" && NUMBER == 123, named = $sformatf("%m") == "m";
          always @(posedge clk) {scoped, big} <= {check_scopes(), lookup(a)};
          block u(library_own);
        endmodule`,
        'dpi.cpp': `#include <cstring>
          #include "svdpi.h"
          #include "Vm__Dpi.h"
          int check_scopes() {
            if (std::strcmp(svGetNameFromScope(svGetScope()), "TOP.m") || svGetScopeFromName("m") != svGetScope()) return 0;
            svSetScope(svGetScopeFromName("TOP.m"));
            return answer();
          }`,
        'defs.vh': '`include "inner/k.vh"',
        'inner/k.vh': 'localparam K = 2;',
        'common/defs.vh': 'localparam K = 1;',
        'common/inner/k.vh': 'localparam K = 3;',
        'common/only-common.vh': 'localparam SHARED = 7;',
        'cells/block.v': 'module block(output [7:0] k);\n`include "defs.vh"\nassign k = K; endmodule',
        'cells/defs.vh': 'localparam K = 4;',
        'rom.hex': '11\n22\n33\n44',
      },
      (at) => ({
        includeDirs: [join(at, 'common')],
        verilatorArgs: ['-y', join(at, 'cells')],
        parameters: { TYPED: '0123', PLAIN: '42', NUMBER: '0123' },
        plusargs: [`+image=${at}/rom.hex`, '+depth=12'],
      }),
    );
    const design = await buildDesign(config, OPTIONS);
    const sim = open(design);
    sim.poke('a', 5);
    sim.step();
    const expected = {
      word: 0x44,
      own: 2,
      shared: 7,
      library_own: 4,
      texts: 1,
      named: 1,
      depth: 12,
      scoped: 42,
      big: 15,
    };
    expect(peekAll(sim, expected)).toEqual(expected);
    expect(design.mapped.sources).toEqual(
      expect.arrayContaining(
        ['m.sv', 'defs.vh', 'inner/k.vh', 'cells/block.v'].map((name) => join(folder, name)),
      ),
    );
    writeFileSync(join(folder, 'rom.hex'), '11\n?');
    expect(() => open(design).step()).toThrow(/rom\.hex:\d+: \$readmem file syntax error/);
  });

  test('an X keeps changing, reproducibly, and waits are still skipped, also with coverage', async () => {
    const { config } = project({
      'm.sv': `module m(input clk, known, output logic [31:0] q, output logic [69:0] wide);
        always @(posedge clk) if (known) {q, wide} <= 0; else begin q <= 'x; wide <= 'x; end
      endmodule`,
    });
    const design = await buildDesign(config, { ...OPTIONS, coverage: true });
    const values = (options) => {
      const sim = open(design, options);
      return [...Array(50).fill(1), 100_000, 1, 1].flatMap((cycles, i) => {
        if (i >= 51) sim.poke('known', i % 2);
        sim.step(cycles);
        return [sim.peek('q'), sim.peek('wide')];
      });
    };
    expect(new Set(values().slice(0, 100)).size).toBe(100);
    expect(values({ skipSettled: false })).toEqual(values());
    expect(values({ seed: 2 })[0]).not.toBe(values()[0]);
    const simulator = design.mapped.start({ seed: 1 });
    onTestFinished(() => simulator.close());
    simulator.step(new Trace(), 10_000, new Trace());
    expect(simulator.skippedCycles).toBeGreaterThan(9000);
  });

  test("the design's own $dumpvars writes nothing, and a waveform that is cut short is an error", async () => {
    const { folder, config } = project({
      'm.sv': `module m(input clk, output logic [31:0] n = 1);
        initial begin $dumpfile("own.vcd"); $dumpvars(0, m); end
        always @(posedge clk) n <= n * 1664525 + 1013904223;
      endmodule`,
    });
    await buildDesign(config, { ...OPTIONS, waves: true });
    const script = `${IMPORT}
      const design = await buildDesign(${JSON.stringify(config)}, ${JSON.stringify({ ...OPTIONS, waves: true })});
      const { execFileSync } = await import('node:child_process');
      execFileSync('prlimit', ['--pid', String(process.pid), '--fsize=100000']);
      for (const [waves, cycles] of [['none.fst', 0], ['short.fst', 5], ['long.fst', 100000]]) {
        const sim = design.open({ waves });
        try { sim.step(cycles); sim.close(); console.log('whole'); } catch (error) { console.log(error.message); }
      }`;
    const run = startNode(['--input-type=module', '-e', script], { cwd: folder });
    expect({ ...(await run.ended), stderr: run.stderr }).toMatchObject({ code: 0 });
    expect(run.stdout).toMatch(/^whole\nwhole\nCannot write all of .*long\.fst/);
    expect(readdirSync(folder)).not.toContain('own.vcd');
  });
});

test('a damaged library of the right size is built again', async () => {
  const config = loadRtlConfig(project({ 'm.sv': 'module m(input clk); endmodule' }).config);
  const { path } = await buildLibrary(config, [], OPTIONS);
  writeFileSync(path, Buffer.alloc(statSync(path).size));
  const again = await buildLibrary(config, [], OPTIONS);
  expect(readFileSync(again.path).some((byte) => byte !== 0)).toBe(true);
});
