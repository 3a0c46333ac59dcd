import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CYCLE_NS, writeAndRead } from '../../tools/dump/testing/hand-made.js';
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

test.for(['lockstep', 'follow'])(
  '--allow excuses only the rule and subject that it names, in %s',
  async (target) => {
    // ChipReset's bit 7 is reserved, and the second read comes under 2 ns after its address, not the 6 ns that it needs.
    const dump = writeAndRead()
      .without('WakeupTim_L')
      .show(22, { CD: 0x1234 })
      .show(42, { CD: 0x1234 })
      .write(30, 0x20, 0x0080)
      .read(40, 0x24, 0x1234)
      .at(40.9 * CYCLE_NS, { CA: 0x12 })
      .drive(40, { CA: 0x13 });
    const { cosim } = project({ 'a.vcd': dump.text({ cycles: 70 }) });
    const diff = async (...allow) =>
      JSON.parse(
        (
          await cosim([
            'diff',
            'a.vcd',
            '--target',
            target,
            '--json',
            ...allow.map((one) => `--allow=${one}`),
          ])
        ).stdout,
      );
    const [other, both, misspelt] = await Promise.all([
      diff('reserved-bit:D_*=a', 'bus-times:tras=b'),
      diff('reserved-bit:Chip*=a', 'bus-times:tcas=b'),
      diff('reserved-bits=a'),
    ]);
    expect(other).toMatchObject({ ok: false, findings: [{ rule: 'reserved-bit' }, { rule: 'tcas' }] });
    expect(other.sections.allowed).toMatchObject([{ count: 0 }, { count: 0 }]);
    expect(both).toMatchObject({
      ok: true,
      findings: [],
      sections: { allowed: [{ count: 1 }, { count: 1 }] },
    });
    expect(misspelt.error.message).toContain('no rule "reserved-bits"');
  },
);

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
