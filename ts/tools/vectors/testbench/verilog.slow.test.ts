import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { tableOf } from '../../../harness/check/testing/traces.js';
import { inspectDesign } from '../../../harness/design/inspect-design.js';
import { findProgram } from '../../../../scripts/tools.js';
import { withEachVerilator } from '../../../harness/design/testing/verilators.js';
import { runInIcarus } from '../../../formats/testing/icarus.js';
import { scratch, writeVector } from '../../../formats/testing/vectors.js';
import { Vector } from '../../../formats/vector/reader.js';
import { exportVerilog } from './verilog.js';

const register = (width, more) => ({ width, kind: 'register', ...more });
const table = tableOf(
  { rst_n: 1, WR: { width: 1, strobe: true }, oe: 1, A: 8, D: 16, absent: 1 },
  {
    D: 16,
    IO: 8,
    irq_n: 1,
    Latched: register(16),
    Wide: register(70),
    R0: register(8, { group: 'file', address: 0 }),
    R1: register(8, { group: 'file', address: 1 }),
  },
);

const pads = {
  top: 'pads',
  sources: [join(import.meta.dirname, 'fixtures/pads.v')],
  clock: 'clk',
  defines: { FIRST: 16 },
  tie: { key: 9 },
  pins: { WR: 'wr_n', A: ['addr[8:5]', 'addr[4:1]'], D: 'bus', IO: { out: 'io_out', enable: '!io_oe_n' } },
  registers: { Latched: 'latched', Wide: 'wide', file: { array: 'file', offset: 4 } },
};

const run = {
  cycles: 5,
  inputs: {
    0: { WR: 1, D: 'z' },
    1: { rst_n: 1, WR: 0, D: 0x1200 },
    2: { WR: 1, D: 0x3400 },
    3: { D: 'z', oe: 1, A: 0xc1 },
  },
  model: {
    0: { D: 'z', IO: 'z', irq_n: 'z', Latched: 'x', Wide: 9n << 66n, R0: 16 },
    1: { R0: 19 },
    // Data changes before the strobe of its cycle.
    2: { R0: 22, Latched: 0x3400 },
    3: { R0: 25, D: 'zzzzzzzz11000001', IO: 'zzzz0001', irq_n: 0, Wide: (9n << 66n) | 0xc1n },
    4: { R0: 28 },
  },
};

async function exported(FAULT, config = {}, sides = run) {
  const folder = scratch();
  const vector = await Vector.open(writeVector(join(folder, 'run.jsonl'), table, sides));
  const design = await inspectDesign({ ...pads, parameters: { STEP: 3, FAULT }, ...config }, table);
  const { files } = await exportVerilog(vector, design, folder);
  return { folder, files, simulate: (...plusargs) => runInIcarus(files[2], { flags: ['-g2001'], plusargs }) };
}

test('a design passes as Verilog-2001, through every kind of mapping, and dumps its registers', async () => {
  const { folder, simulate } = await exported(0);
  expect(await simulate('+dump=run.vcd')).toMatchObject({ code: 0, verdict: ['PASS: 5 cycles, 7 signals'] });
  const dumped = readFileSync(join(folder, 'run.vcd'), 'utf8').match(/(?<=\$var \w+ \d+ \S+ )\S+/g);
  expect(dumped).toEqual(expect.arrayContaining(['clk', 'bus', 'latched', '\\file[4]', '\\file[5]']));
});

test("the design's plusargs must be given, and one called +data stays the design's", async () => {
  const { simulate } = await exported(0, { plusargs: ['+fast', '+data=boot.hex'] });
  expect(await simulate('+fast')).toMatchObject({ code: 1, verdict: [expect.stringContaining('run it with +data=boot.hex')] });
  expect(await simulate('+fast', '+data=../boot.hex')).toMatchObject({ code: 0, verdict: ['PASS: 5 cycles, 7 signals'] });
});

test.each([
  ['an X where the model is certain', 1, 'cycle 0: R1 is xxxxxxxx, expected 00000000'],
  ['a wrong bit of a wide register', 2, 'cycle 0: Wide is 1001'],
  [
    'an inout driven at the level that we drive',
    3,
    'cycle 1: D is zzzzzzzz00000000, expected zzzzzzzzzzzzzzzz',
  ],
  ['a 1 in place of Z', 4, 'cycle 0: irq_n is 1, expected z'],
])('%s fails', async (_, fault, line) => {
  const { simulate } = await exported(fault);
  expect(await simulate()).toMatchObject({ code: 1, verdict: [expect.stringContaining(`FAIL: ${line}`)] });
});

test('what is waived is not compared, and the testbench says so', async () => {
  const { simulate } = await exported(4, {
    waivers: [{ signal: 'irq_n', reason: '100% "known"' }],
  });
  const { code, output } = await simulate();
  expect(code).toBe(0);
  expect(output).toContain('Waived: irq_n bits 0x1 (100% "known")\nPASS');
});

const longer = { ...run, cycles: 8, model: { ...run.model, 5: { R0: 'x' } } };

test('an output that is wrong only while the clock is low fails', async () => {
  const { verdict } = await (await exported(5)).simulate();
  expect(verdict).toEqual([expect.stringMatching(/^FAIL: cycle 4: IO is zzzz1110, .*clock is low/)]);
});

test.each([
  ['late by its skew', 6, 1, /^PASS: 8 cycles/],
  ['late with no skew', 6, 0, /^FAIL: cycle 3: irq_n is z, expected 0/],
  ['dead, whatever its skew', 7, 2, /^FAIL: cycle 5: irq_n is z, expected 0, and a skew of 2/],
])('an output that is %s', async (_, fault, skew, line) => {
  const { simulate } = await exported(fault, skew ? { skew: { irq_n: skew } } : {}, longer);
  expect((await simulate()).verdict).toEqual([expect.stringMatching(line)]);
});

withEachVerilator(() => {
  test('Verilator passes the design, and fails it on a stray drive of an inout', async () => {
    const { folder, files } = await exported(6, { skew: { irq_n: 1 } }, longer);
    const built = mkdtempSync(join(tmpdir(), 'cosim-verilated-'));
    onTestFinished(() => rmSync(built, { recursive: true }));
    const sources = [files[0], pads.sources[0], '+define+FIRST=16'];
    const flags = ['--binary', '-Wno-fatal', '--top-module', 'cosim_tb', '-MAKEFLAGS', 'OPT_FAST=-O0 OPT_GLOBAL=-O0'];
    execFileSync('verilator', [...flags, '--Mdir', built, ...sources], { stdio: 'pipe' });
    const simulate = (...plusargs) => spawnSync(join(built, 'Vcosim_tb'), plusargs, { cwd: folder, encoding: 'utf8' }).stdout;
    expect(simulate()).toMatch(/^PASS: 8 cycles/m);
    expect(simulate('+fight')).toMatch(/^FAIL: cycle 1: D is zzzzzzzz00000000, expected zzzzzzzzzzzzzzzz/m);
  });
});

test.runIf(findProgram('slang'))('slang accepts it', async () => {
  const { files } = await exported(0, { skew: { irq_n: 1 } });
  const { status, stderr } = spawnSync('slang', ['--top', 'cosim_tb', '--timescale=1ns/1ps', '-DFIRST=16', files[0], pads.sources[0]], { encoding: 'utf8' });
  expect(status, stderr).toBe(0);
});

test("neither a file list nor data that is the user's own is replaced", async () => {
  const { folder } = await exported(0);
  const [vector, design] = [await Vector.open(join(folder, 'run.jsonl')), await inspectDesign(pads, table)];
  await exportVerilog(vector, design, folder);
  for (const kind of ['sv', 'f', 'hex']) {
    writeFileSync(join(folder, `own-${kind}.${kind}`), '00\n');
    await expect(exportVerilog(vector, design, join(folder, `own-${kind}.sv`))).rejects.toThrow('would be overwritten');
    expect(readFileSync(join(folder, `own-${kind}.${kind}`), 'utf8')).toBe('00\n');
  }
});

test('a design in a folder with a space can be compiled', async () => {
  const source = join(scratch(), 'pads.v');
  writeFileSync(source, readFileSync(pads.sources[0]));
  expect((await (await exported(0, { sources: [source] })).simulate()).code).toBe(0);
});

test('data that is missing or cut fails', async () => {
  const { files, simulate } = await exported(0);
  const failure = {
    code: 1,
    verdict: [expect.stringContaining('is missing, cut short or of another export')],
  };
  expect(await simulate('+data=nowhere.hex')).toMatchObject(failure);
  writeFileSync(files[1], readFileSync(files[1]).subarray(0, 100));
  expect(await simulate()).toMatchObject(failure);
});

test('a vector that moves an input which the design lacks is refused, and leaves no file', async () => {
  const folder = scratch();
  const path = writeVector(join(folder, 'run.jsonl'), table, { ...run, inputs: { 2: { absent: 1 } } });
  const exporting = exportVerilog(await Vector.open(path), await inspectDesign(pads, table), folder);
  await expect(exporting).rejects.toThrow('moves absent in cycle 2, and pads has no such input');
  expect(readdirSync(folder)).toEqual(['run.jsonl']);
});
