import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { buildDesign, runLockstep } from 's1r72v05-cosim/harness';
import { expect, test } from 'vitest';
import { brokenRtl } from '../../bench/testing/broken-rtl.js';
import { runInIcarus } from '../../formats/testing/icarus.js';
import { packagePath } from '../../trace/package-root.js';
import { IMPORTS, project } from '../testing/project.js';
import { vectorsIn } from '../../tools/vectors/files.js';

// By docs/timing.md, the third access takes effect in cycle 22, and FinishedPM follows three edges later.
const TESTBENCH = `${IMPORTS}
test('snooze', async ({ bench }) => {
  await bench.cpu.write8('ChipConfig', 0);
  await bench.cpu.write8('MainIntEnb', 1);
  bench.step('go');
  await bench.cpu.write8('PM_Control_0', 0x40);
  await bench.wait(10);
});`;
const LATE = { cycle: 25, signal: 'XINT' };

async function recorded(files = {}) {
  const made = project({
    'testbenches/a.test.ts': TESTBENCH,
    'late.json': JSON.stringify(brokenRtl('lateXint')),
    ...files,
  });
  await made.cosim(['record', '--out', 'v']);
  const json = async (...args) => {
    const { code, stdout } = await made.cosim([...args, '--json']);
    return { code, ...JSON.parse(stdout) };
  };
  return { ...made, json, vector: `v/${vectorsIn(join(made.folder, 'v'))[0]}` };
}

test('replay passes good RTL, and gives broken RTL the report of a live run', async () => {
  const { json, vector, read } = await recorded();
  expect(await json('replay', 'v')).toMatchObject({ code: 0, passed: 1, check: { unchecked: [] } });

  const runs = [await json('replay', vector, '--rtl', 'late.json'), await json('run', '--rtl', 'late.json')];
  expect(runs).toMatchObject([
    { code: 1, failed: 1 },
    { code: 1, failed: 1 },
  ]);
  const [replayed, live] = runs.map(({ results }) => results[0].errors[0]);
  expect(replayed).toMatchObject(LATE);
  for (const key of ['differences', 'otherChanges', 'activity', 'window'])
    expect(replayed.report[key]).toEqual(live.report[key]);
  expect(live.report).toMatchObject({
    line: 'testbenches/a.test.ts:7:15',
    command: runs[1].results[0].reproduce,
  });
  expect(replayed.report.command).toBe(`npx cosim replay ${vector} --rtl late.json`);
  const [, line] = replayed.report.line.match(/:(\d+), after "go"$/);
  expect(read(vector).split('\n')[line - 1]).toContain('"XINT":"0"');
});

test('a vector that is not sound gets exit 2, also where the RTL differed before the damage', async () => {
  const { folder, json, vector, read, write } = await recorded();
  write('cut.jsonl', read(vector).replace(/\{"end".*\n/, ''));
  const refusal = {
    code: 2,
    error: { message: expect.stringMatching(/^cut\.jsonl:\d+: The vector is cut short/) },
  };
  expect(await json('replay', 'cut.jsonl', '--rtl', 'late.json')).toMatchObject(refusal);
  expect(await json('export', 'cut.jsonl', '--format', 'vcd', '--out', 'out/cut.vcd')).toMatchObject(refusal);
  expect(readdirSync(join(folder, 'out'))).toEqual([]);
  expect(existsSync(join(folder, 'cosim-out/results.json'))).toBe(false);
  expect(await json('replay', 'out')).toMatchObject({
    code: 2,
    error: { message: expect.stringContaining('no vector') },
  });
});

test('exports: a VCD that GTKWave converts, gzipped CSV, and a testbench that fails broken RTL in Icarus', async () => {
  const { folder, json, run, vector } = await recorded({
    'unset.json': JSON.stringify(brokenRtl('noReset')),
  });
  const exported = (format, out, ...more) =>
    json('export', vector, '--format', format, '--out', out, ...more);
  await exported('vcd', 'a.vcd');
  await run('vcd2fst', ['a.vcd', 'a.fst']);
  expect((await run('fst2vcd', ['a.fst'])).stdout).toContain('\n#425000\n');
  await exported('csv', 'a.csv.gz');
  expect(gunzipSync(readFileSync(join(folder, 'a.csv.gz'))).toString()).toContain(
    '\n25,425.000,output,XINT,0\n',
  );

  for (const [rtl, failure] of [
    ['late.json', 'cycle 25: XINT is 1, expected 0'],
    ['unset.json', 'cycle 0: WakeupTim_L is xxxxxxxx, expected 00000000'],
  ]) {
    const { files } = await exported('sv', 'tb', '--rtl', rtl);
    expect(await runInIcarus(join(folder, files[2]))).toMatchObject({
      code: 1,
      verdict: [`FAIL: ${failure}`],
    });
  }
});

test("another design's vector is replayed and exported too", async () => {
  const { folder, cosim } = project();
  const rtl = packagePath('examples/own-design/rtl.json');
  const options = { design: await buildDesign(rtl), record: join(folder, 'fifo.jsonl') };
  const model = { step: ({ reset }) => (reset ? { head: 'x', count: 0 } : { head: 7, count: 1 }) };
  await runLockstep({ ...options, model }, (run) => [
    run.step({ reset: 1 }),
    run.step({ reset: 0, push: 1, data: 7 }),
  ]);
  expect(await cosim(['replay', 'fifo.jsonl'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('with --rtl'),
  });
  expect((await cosim(['replay', 'fifo.jsonl', '--rtl', rtl])).code).toBe(0);
  await cosim(['export', 'fifo.jsonl', '--format', 'sv', '--out', 'fifo_tb.v', '--rtl', rtl]);
  expect((await runInIcarus(join(folder, 'fifo_tb.f'))).verdict).toEqual(['PASS: 2 cycles, 2 signals']);
});
