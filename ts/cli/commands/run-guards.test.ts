import { once } from 'node:events';
import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IMPORTS, project } from '../testing/project.js';

const MODEL = ['run', '--target', 'model', '-j1'];
const bench = (name, body = '') =>
  `test('${name}', async ({ bench, skip }) => { await bench.wait(1); ${body} });`;
const file = (...tests) => [IMPORTS, ...tests].join('\n');

test('a baseline excuses only the same failure of the same test, also on a second run over it', async () => {
  const { cosim, write, read } = project({
    'a.test.ts': file(
      bench('known', 'expect(1).toBe(2)'),
      bench('mended', 'expect(1).toBe(2)'),
      bench('other', 'expect(1).toBe(2)'),
      bench('good'),
    ),
  });
  await cosim(MODEL);
  write('old.json', read('cosim-out/results.json'));
  write('a.test.ts', file(bench('known', 'expect(3).toBe(2)'), bench('mended'), bench('good', 'skip()')));
  const { code, stdout } = await cosim([...MODEL, '--baseline', 'old.json', '--out', 'better']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/Mended: a.test.ts > mended\nSkipped now.*> good\n.*0 new, 1 known and 1 mended/);
  expect(read('better/junit.xml')).not.toContain('<failure');

  write(
    'a.test.ts',
    file(
      bench('known', 'expect(1).toBe(2)'),
      bench('other', 'throw new Error("x")'),
      bench('good', 'expect(1).toBe(2)'),
    ),
  );
  for (const _ of ['first', 'second']) {
    const again = await cosim([...MODEL, '--baseline', 'cosim-out/results.json', '--json']);
    expect(again.code).toBe(1);
    expect(JSON.parse(again.stdout).results.map((one) => one.sinceBaseline)).toEqual(['known', 'new', 'new']);
  }
});

test('what is excluded, misnamed or skipped is in the verdict', async () => {
  const failing = file(bench('bad', 'throw new Error("bad")'));
  const { cosim } = project({
    'testbenches/a.test.ts': file(
      `import './helper.js';`,
      bench('good'),
      bench('is slow', 'throw 1'),
      bench('skips', 'skip()'),
    ),
    'testbenches/helper.ts': file(bench('shared')),
    'testbenches/usb/b.test.ts': failing,
    'testbenches/.wip/c.test.ts': failing,
    'testbenches/d.ts': failing,
  });
  const flags = [...MODEL, '--exclude', 'usb', '--exclude', 'is slow', '--max-skipped'];
  const { code, stdout } = await cosim([...flags, '1']);
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /leaves them out: testbenches\/.wip\/c.test.ts, testbenches\/d.ts\.\n.*"is slow".*\n.*"usb"[^]*2 passed, 1 skipped/,
  );
  expect(await cosim([...flags, '0'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('--max-skipped allows 0'),
  });
});

test('shards do not merge if a data file differed, unless a test wrote it', async () => {
  const body = `const fs = await import('node:fs'); fs.readFileSync('data/' + 'image'); fs.writeFileSync('testbenches/log', String(bench.seed));`;
  const { cosim, write } = project({
    'testbenches/a.test.ts': file(bench('reads', body)),
    'data/image': '1',
    'testbenches/log': '',
  });
  const shard = (index) => cosim([...MODEL, '--seeds', '2', '--shard', `${index}/2`, '--out', `s${index}`]);
  await shard(1);
  await shard(2);
  expect((await cosim(['merge', 's1', 's2'])).code).toBe(0);
  write('data/image', '2');
  await shard(2);
  expect(await cosim(['merge', 's1', 's2'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('another data/image'),
  });
});

test("another tool's report in --out is kept", async () => {
  const { cosim, read, folder } = project({
    'a.test.ts': file(bench('good')),
    'ci/junit.xml': '<testsuites/>',
  });
  expect(await cosim([...MODEL, '--out', 'ci'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('ci/junit.xml would be overwritten'),
  });
  expect([read('ci/junit.xml'), existsSync(join(folder, 'ci/results.json'))]).toEqual([
    '<testsuites/>',
    false,
  ]);
});

test('--timeout ends a test that loops without await, and the other testbenches still run', async () => {
  const { cosim } = project({
    'a.test.ts': file(bench('spins', 'for (;;);')),
    'b.test.ts': file(`test('good', { timeout: 60000 }, () => {});`),
  });
  const { code, stdout } = await cosim([...MODEL, '--timeout', '3', '--json']);
  expect(code).toBe(1);
  expect(JSON.parse(stdout).results).toMatchObject([
    { name: 'spins', errors: [{ name: 'TimeoutError' }] },
    { name: 'good', state: 'passed' },
  ]);
});

test("a test's bench is let go when the test ends", async () => {
  const { cosim } = project({
    'a.test.ts': file(
      'const benches = [];',
      ...Array(20).fill(bench('makes one', 'benches.push(new WeakRef(bench.board));')),
      `test('counts', async () => { await new Promise(setImmediate); gc(); expect(benches.filter((one) => one.deref()).length).toBeLessThan(3); });`,
    ),
  });
  const { code, stdout } = await cosim(MODEL, { NODE_OPTIONS: '--expose-gc' });
  expect(code, stdout).toBe(0);
});

test('Slurm is asked for a CPU for each job, and a job is cancelled on the cluster that took it', async () => {
  const { cosim, folder, read } = project({
    'a.test.ts': file(bench('good')),
    'bin/sbatch': '#!/bin/sh\necho "$@" >sbatch.args\necho "42;north"\nexec sleep 60\n',
    'bin/scancel': '#!/bin/sh\necho "$@" >scancel.args\n',
  });
  for (const name of ['sbatch', 'scancel']) chmodSync(join(folder, 'bin', name), 0o755);
  const running = cosim(['run', '--target', 'model', '--slurm', '2', '-j3'], {
    PATH: `${join(folder, 'bin')}:${process.env.PATH}`,
  });
  await once(running.child.stderr, 'data');
  running.child.kill('SIGINT');
  expect((await running).code).toBe(130);
  expect(read('sbatch.args')).toContain('--cpus-per-task=3');
  expect(read('scancel.args')).toBe('--clusters=north 42\n');
});
