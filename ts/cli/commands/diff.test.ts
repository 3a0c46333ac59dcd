import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeAndRead } from '../../tools/dump/testing/hand-made.js';
import { measureDumpReading } from '../../../scripts/benchmark/dump-reading.js';
import { IMPORTS, project } from '../testing/project.js';
import { vectorsIn } from '../../tools/vectors/files.js';

test('a dump passes, fails with a report, is listed, or is refused', async () => {
  const good = writeAndRead().text().replace('XCS', 'cs_n');
  const { cosim, read } = project({
    'rtl.json': '{ "top": "chip", "sources": ["elsewhere.vhd"], "clock": "clk", "pins": { "XCS": "cs_n" } }',
    'good.vcd': good,
    'bad.vcd': writeAndRead().show(23, { CD: 0x1235 }).text().replace('XCS', 'cs_n'),
    'cut.vcd': good.slice(0, -3),
  });
  const [passed, failed, listed, refused] = await Promise.all(
    [['good.vcd'], ['bad.vcd', '--json'], ['good.vcd', '--list', '--json'], ['cut.vcd']].map((args) =>
      cosim(['diff', ...args]),
    ),
  );
  expect([passed.code, failed.code, listed.code, refused.code]).toEqual([0, 1, 0, 2]);
  expect(passed.stdout).toMatch(/Not checked: XDREQ0, [^]*PASS {2}40 cycles matched; in tb\.dut/);
  expect(JSON.parse(failed.stdout)).toMatchObject({
    ok: false,
    mismatch: { cycle: 23, time: 391_667, signal: 'CD', expected: 0x1234, actual: 0x1235 },
  });
  expect(read('cosim-out/diff/bad.vcd/mismatch.txt')).toMatch(/WakeupTim[^]*bad\.vcd:\d+, at #391667/);
  expect(JSON.parse(listed.stdout).signals).toContainEqual({
    name: 'tb.dut.clk',
    width: 1,
    changes: 81,
    type: 'wire',
  });
  expect(refused.stderr).toMatch(/cut\.vcd:\d+: The dump is cut short/);
});

test('two vectors are compared', async () => {
  const { cosim, folder } = project({
    'testbenches/a.test.ts': `${IMPORTS}
      for (const value of [1, 2]) test('v' + value, ({ bench }) => bench.cpu.write8('WakeupTim_L', value));`,
  });
  await cosim(['record', '--out', 'v']);
  const [one, two] = vectorsIn(join(folder, 'v')).map((name) => join('v', name));
  const [same, other] = await Promise.all([cosim(['diff', one, one]), cosim(['diff', one, two, '--json'])]);
  expect([same.code, other.code]).toEqual([0, 1]);
  expect(JSON.parse(other.stdout)).toMatchObject({ ok: false, difference: { kind: 'input', name: 'CD' } });
});

test("the benchmark's dump is judged to its end", () => {
  const { bytes, cycles, peakBytes } = measureDumpReading(1e6);
  expect(bytes).toBeGreaterThanOrEqual(1e6);
  expect(cycles).toBeGreaterThan(3000);
  expect(peakBytes).toBeGreaterThan(0);
});
