import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IMPORTS, project } from '../../cli/testing/project.js';
import { runInIcarus } from '../../formats/testing/icarus.js';
import { packagePath } from '../../trace/package-root.js';
import { exportVector, recordVectors, replayVectors } from '../index.js';

const ASIC = packagePath('examples/asic/rtl.json');
const TESTS = ['dma/count-mode', 'ide/multiword', 'ide/ultra-write', 'interrupts/vbus'];

test("an RTL's own vectors replay on it with other first values, and on its gate-level netlist", async () => {
  const { folder, read } = project({
    'rtl.json': '{ "top": "asic_top", "sources": ["gates.v", "cells.v"], "clock": "CLK60" }',
    'cells.v': "module \\$_TBUF_ (input A, E, output Y); assign Y = E ? A : 1'bz; endmodule",
  });
  const [vectors, out] = [join(folder, 'vectors'), join(folder, 'out')];
  const recorded = await recordVectors(TESTS, { target: 'follow', rtl: ASIC, out: vectors });
  expect(recorded).toMatchObject({ ok: true, rtl: 'examples/asic/rtl.json' });
  const passed = recorded.tests - recorded.skipped;
  expect(await replayVectors(vectors, { rtl: ASIC, seed: 7, out })).toMatchObject({ ok: true, passed });
  // The bundled RTL has other latencies, so the vectors do hold a design to its cycles.
  const other = await replayVectors(recorded.vectors[0].file, { rtl: packagePath('rtl-stubs/rtl.json'), out });
  expect(other.failed).toBe(1);

  const cwd = packagePath('examples/asic/rtl');
  const sources = `${readFileSync(join(cwd, 'asic_die.f'), 'utf8').replaceAll('\n', ' ')} asic_top.v`;
  const script = `read_verilog -sv ${sources}; hierarchy -top asic_top; proc; tribuf; synth -flatten; opt_clean -purge`;
  execFileSync('yosys', ['-q', '-p', script, '-b', 'verilog -noattr', '-o', join(folder, 'gates.v')], { cwd, stdio: 'pipe' });
  expect(read('gates.v')).toContain('$_TBUF_');
  const rtl = join(folder, 'rtl.json');
  const onGates = await replayVectors(vectors, { rtl, out });
  expect(onGates.results.flatMap(({ errors }) => errors.map(({ message }) => message)).slice(0, 1)).toEqual([]);
  expect(onGates.passed).toBe(passed);

  // Here a flop with no reset is X.
  const { files } = await exportVector(recorded.vectors.at(-1).file, { format: 'sv', rtl, out: join(folder, 'tb') });
  expect((await runInIcarus(files[2])).verdict).toEqual([expect.stringMatching(/^PASS/)]);
});

test('a response that the model refuses is not recorded', async () => {
  const { cosim } = project({
    'a.test.ts': `${IMPORTS} test('switches', async ({ bench }) => { await bench.cpu.write8('H_USB_Control', 0x80); await bench.wait(50); });`,
  });
  const rtl = packagePath('ts/bench/fixtures/rtl.json');
  const { stdout } = await cosim(['record', '--target', 'follow', '--rtl', rtl, '--out', 'v', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, vectors: [], failures: [{ errors: [{ signal: 'VBUSEN_A' }] }] });
});
