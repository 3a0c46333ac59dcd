import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { brokenRtl } from '../../bench/testing/broken-rtl.js';
import { runInIcarus } from '../../formats/testing/icarus.js';
import { saver } from '../../formats/vcd/testing/files.js';
import { packagePath } from '../../trace/package-root.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import { IMPORTS, project } from '../testing/project.js';

// By docs/timing.md, the third access takes effect in cycle 22, and FinishedPM follows three edges later.
const TESTBENCH = `${IMPORTS}
test('snooze', async ({ bench }) => {
  await bench.cpu.write8('ChipConfig', 0);
  await bench.cpu.write8('MainIntEnb', 1);
  await bench.cpu.write8('PM_Control_0', 0x40);
  await bench.wait(600);
  await bench.cpu.write8('MainIntStat', 1);
  expect(await bench.cpu.read8('RevisionNum')).toBe(0x50);
});`;

const PACKAGE_PINS = ['XRESET', 'XCS', 'XRD', 'XWRL', 'XWRH', 'CA', 'CD', 'XINT'];
/** The bundled RTL with a real `inout`, and no core port. `LATE` holds CD a cycle too long. */
const PACKAGE = `module chip #(parameter LATE = 0) (
    input clk, xreset, xcs, xrd, xwrl, xwrh, input [8:1] ca, inout [15:0] cd, output xint);
  wire [15:0] out, enable;
  reg was_enabled;
  always @(posedge clk) was_enabled <= xreset && enable[0];
  assign cd = enable[0] || (LATE && was_enabled) ? out : 16'hz;
  s1r72v05 core (.clk(clk), .XRESET(xreset), .XCS(xcs), .XRD(xrd), .XWRL(xwrl), .XWRH(xwrh), .CA(ca),
      .CD_i(cd), .CD_o(out), .CD_oe(enable), .XINT(xint), ${tieOthers()});
endmodule`;

function tieOthers() {
  return CHIP_SIGNALS.inputs.signals
    .filter(({ name }) => !PACKAGE_PINS.includes(name))
    .map(
      ({ name, width, rest, pull }) => `.${name === 'HDD' ? 'HDD_i' : name}(${width}'d${rest ?? pull ?? 0})`,
    )
    .join();
}

function workspace() {
  const made = project({ 'testbenches/a.test.ts': TESTBENCH });
  const json = async (args, env) => {
    const { code, stdout } = await made.cosim([...args, '--json'], env);
    return { code, ...JSON.parse(stdout) };
  };
  return { ...made, json, find: (glob) => globSync(glob, { cwd: made.folder, absolute: true })[0] };
}

test('export, Icarus, dump, diff: clean for good RTL, and the exact cycle for broken RTL', async () => {
  const { folder, json, write, find } = workspace();
  await json(['record', '--out', 'v']);
  const loop = async (...rtl) => {
    const { files, check } = await json([
      'export',
      find('v/**/*.jsonl'),
      '--format',
      'sv',
      '--out',
      'tb',
      ...rtl,
    ]);
    await runInIcarus(join(folder, files[2]), { plusargs: ['+dump=out.vcd'] });
    return { exported: check, ...(await json(['diff', 'tb/out.vcd', ...rtl])) };
  };

  const { exported, ...good } = await loop();
  expect(good).toMatchObject({ code: 0, scope: 'cosim_tb.dut', missingInputs: [], findings: [], notes: [] });
  expect(good.check).toMatchObject({
    cycles: exported.cycles,
    comparedBits: exported.comparedBits,
    unchecked: [],
  });

  for (const [fault, mismatch] of Object.entries({
    lateXint: { cycle: 25, signal: 'XINT', expected: 0, actual: 1 },
    noReset: { cycle: 0, signal: 'WakeupTim_L', expected: 0, actual: 'x' },
  })) {
    write('broken.json', JSON.stringify(brokenRtl(fault)));
    expect(await loop('--rtl', 'broken.json')).toMatchObject({ code: 1, mismatch });
  }

  const source = saver()(PACKAGE, 'chip.sv');
  const inPackage = (LATE) => {
    const sources = [packagePath('rtl-stubs', 'sources.f'), source];
    const pins = Object.fromEntries(PACKAGE_PINS.map((name) => [name, name.toLowerCase()]));
    // Icarus 11 reads the register array as X unless the testbench names a word of it.
    const registers = { MainIntEnb: 'core.u_register_file.regs[16]' };
    write(
      'chip.json',
      JSON.stringify({ top: 'chip', clock: 'clk', sources, pins, registers, parameters: { LATE } }),
    );
    return loop('--rtl', 'chip.json');
  };
  expect(await inPackage(0)).toMatchObject({ code: 0, cycles: exported.cycles });
  // The read is the fifth access, 600 cycles later, and ends in the last of its five cycles.
  const release = { cycle: 22 + 600 + 10, signal: 'CD', expected: 'z' };
  expect(await inPackage(1)).toMatchObject({ code: 1, mismatch: release });
});

test('the waveforms of a run pass; a cut FST or a missing converter is exit 2', async () => {
  const { folder, json, find } = workspace();
  const { cycles, check } = await json(['run', '--waves']);
  const fst = find('cosim-out/**/rtl.fst');
  const whole = { code: 0, cycles, missingInputs: [], findings: [], check: { unchecked: [] } };
  expect(await json(['diff', fst])).toMatchObject({ ...whole, check: { comparedBits: check.comparedBits } });
  expect(await json(['diff', find('cosim-out/**/bench.vcd')])).toMatchObject(whole);

  writeFileSync(join(folder, 'cut.fst'), readFileSync(fst).subarray(0, -200));
  const refusal = (text) => ({ code: 2, error: { message: expect.stringContaining(text) } });
  expect(await json(['diff', 'cut.fst'])).toMatchObject(refusal('cut short or corrupt'));
  expect(await json(['diff', fst], { PATH: folder })).toMatchObject(refusal('Install GTKWave'));
});

test('an FST with one time reads as its VCD does, and one that was never closed is refused', async () => {
  const { cosim, run, folder } = project({ 'a.vcd': '$var wire 1 ! a $end\n$enddefinitions $end\n#0\n1!\n' });
  await run('vcd2fst', ['a.vcd', 'a.fst']);
  expect(await cosim(['diff', 'a.fst', '--list'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/1 +1 +a\n/),
  });
  const header = readFileSync(join(folder, 'a.fst')).subarray(0, 330);
  writeFileSync(join(folder, 'open.fst'), header);
  expect((await cosim(['diff', 'open.fst', '--list'])).stderr).toContain('its writer never closed it');
});
