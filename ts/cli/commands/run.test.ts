import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../trace/package-root.js';
import { IMPORTS, project, withoutTimes } from '../testing/project.js';

const DEAF_RTL = packagePath('ts/bench/fixtures/rtl.json');
const PASSING = `${IMPORTS}\ntest('waits', async ({ bench }) => { console.log('chatter'); await bench.wait(bench.seed); });`;

const byName = (stdout) =>
  Object.fromEntries(JSON.parse(stdout).results.map((result) => [result.name, result]));

test('every way for a testbench to go wrong is a failed test, with its place', async () => {
  const { cosim, read } = project({
    'testbenches/a.test.ts': `${IMPORTS}
      test('passes', async ({ bench }) => { console.log('chatter'); await bench.wait(100); });
      describe('group', () => {
        test('asserts', async ({ bench }) => expect(await bench.cpu.read8('ModeProtect')).toBe(0));
      });
      test('forgets to finish', async () => { await (await createBench()).cpu.write8('H_USB_Control', 1); });
      test('skips after a breach', async ({ bench, skip }) => { await bench.cpu.write8('H_USB_Control', 1); skip(); });
      testWith({ targets: ['rtl'] })('is for rtl', async ({ bench }) => bench.wait(1));
      test('forgets an await', ({ bench }) => { (async () => { for (;;) await bench.wait(1); })(); });
      test('leaves a task and a write', ({ bench }) => { bench.spawn(() => bench.wait('1s')); bench.cpu.write8('ChipConfig', 0); });
      test('leaves a rejection', () => void Promise.reject(new Error('stray')));
      describe('hook', () => { beforeAll(() => { throw new Error('set-up'); }); test('never runs', () => {}); });`,
    'testbenches/b.test.ts': 'const = 1;',
    'testbenches/c.test.ts': '',
    'testbenches/d.test.ts': `import { test } from 'vitest'; test('has no bench', ({ bench }) => bench.wait(1));`,
  });
  const { code, stdout, stderr } = await cosim(['run', '--target', 'model', '--json', '-j', '1']);
  expect(code).toBe(1);
  expect(stderr).toContain('chatter');
  expect(JSON.parse(stdout)).toEqual(JSON.parse(read('cosim-out/results.json')));
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, failed: 9, passed: 3, skipped: 2 });
  expect(byName(stdout)).toMatchObject({
    passes: { state: 'passed', cycles: 124 },
    'group > asserts': {
      errors: [{ name: 'AssertionError', at: expect.stringMatching(/^testbenches\/a.test.ts:4:/) }],
      reproduce: "npx cosim run testbenches/a.test.ts -t 'group asserts' --seed 1 --target model",
    },
    'forgets to finish': { errors: [{ name: 'RuleError' }] },
    'skips after a breach': { state: 'failed', errors: [{ name: 'RuleError' }] },
    'forgets an await': { errors: [{ message: expect.stringContaining('Is an await missing?') }] },
    'has no bench': {
      errors: [{ message: expect.stringContaining("import test from 's1r72v05-cosim/vitest'") }],
    },
    'is for rtl': { state: 'skipped', skipReason: 'The test is not meant for target model.' },
    'errors outside any test': { errors: [{ message: 'stray' }] },
    hook: { errors: [{ message: 'set-up' }] },
  });
});

test('a mismatch gets its testbench line, however late; what the design lacks is skipped', async () => {
  const { cosim, folder } = project({
    'testbenches/a.test.ts': `${IMPORTS}
      interface TypesShiftLines {
        whenStripped: true;
      }
      for (const reads of [1, 3000]) test('after ' + reads, async ({ bench }) => {
        for (let i = 0; i < reads; i++) await bench.cpu.read8('RevisionNum');
        await bench.cpu.write8('H_USB_Control', 0x80);
        await bench.wait(10);
        expect('a later assertion').toBe('outranked');
      });
      test('is soft', async ({ bench }) => { expect.soft(1).toBe(2); bench.pin('XINT'); });
      test('does not await finish', async () => {
        const bench = await createBench();
        await bench.cpu.write8('H_USB_Control', 0x80);
        bench.finish().catch(() => {});
      });
      test('needs VBUS', async ({ bench }) => { bench.drive('VBUS_B', 1); await bench.wait(5); });`,
  });
  const { code, stdout } = await cosim(['run', '--rtl', DEAF_RTL, '--json']);
  expect(code).toBe(1);
  const results = byName(stdout);
  for (const { errors, reproduce } of [results['after 1'], results['after 3000']]) {
    expect(errors.map(({ name }) => name)).toEqual(['MismatchError', 'AssertionError']);
    expect(errors[0].message).toContain('testbenches/a.test.ts:7');
    expect(errors[0].message).toContain(reproduce);
    expect(existsSync(join(folder, /cosim-out\S+\.vcd/.exec(errors[0].message)[0]))).toBe(true);
  }
  expect([results['is soft'].state, results['does not await finish'].state]).toEqual(['failed', 'failed']);
  expect(results['needs VBUS'].skipReason).toBe('deaf has no pin VBUS_B, which this testbench uses.');
});

test('neither test.fails, a retry nor a skip hides a mismatch, and namesakes keep their own waveforms', async () => {
  const { cosim } = project({
    'testbenches/a.test.ts': `${IMPORTS}
      const mismatch = async ({ bench }) => { await bench.cpu.write8('H_USB_Control', 0x80); await bench.wait(10); };
      let attempts = 0;
      test.fails('is meant to fail', mismatch);
      test('is retried', { retry: 2 }, async ({ bench }) => { if (attempts++ === 0) await mismatch({ bench }); });
      test('twin', mismatch);
      test('twin', mismatch);
      test('skips itself', async ({ bench, skip }) => { await bench.cpu.write8('H_USB_Control', 0x80); skip(); });
      test.fails('fails an assertion', ({ bench }) => expect(bench.cycle).toBe(0));`,
  });
  const { results } = JSON.parse((await cosim(['run', '--rtl', DEAF_RTL, '--json'])).stdout);
  expect(results.map(({ state }) => state)).toEqual([...Array(5).fill('failed'), 'passed']);
  const errors = results.slice(0, 5).map(({ errors }) => errors[0]);
  expect(errors.map(({ name }) => name)).toEqual(Array(5).fill('MismatchError'));
  expect(new Set(errors.map(({ message }) => /\S+\.vcd/.exec(message)[0])).size).toBe(5);
});

test('nothing is left unchecked in silence, with several seeds and outside CI too', async () => {
  const { cosim } = project({
    'testbenches/a.test.ts': `${IMPORTS}
      test('right snapshot', () => expect(1).toMatchSnapshot());
      test('wrong snapshot', () => expect(1).toMatchSnapshot());
      test('no snapshot', () => expect(1).toMatchSnapshot());
      test.todo('todo');
      testWith({ targets: ['modle'] })('misspelt target', ({ bench }) => bench.wait(1));`,
    'testbenches/__snapshots__/a.test.ts.snap':
      'exports[`right snapshot 1`] = `1`;\nexports[`wrong snapshot 1`] = `2`;\n',
    'testbenches/b.test.ts': `${IMPORTS} test.only('only', () => {}); test('other', () => {});`,
    'testbenches/c.test.cts': `${IMPORTS} test('cts', () => {});`,
  });
  const { stdout } = await cosim(['run', '--target', 'model', '--seeds', '2', '-j1', '--json'], { CI: '' });
  expect(byName(stdout)).toMatchObject({
    'right snapshot': { state: 'passed' },
    'wrong snapshot': { state: 'failed' },
    'no snapshot': { state: 'failed' },
    todo: { skipReason: 'Marked as todo.' },
    'misspelt target': { errors: [{ message: expect.stringContaining('"targets" is ["modle"]') }] },
    only: { errors: [{ message: expect.stringContaining('choose tests with -t') }] },
    cts: { state: 'passed' },
  });
});

test('shards of several seeds merge into what one run gives', async () => {
  const { cosim, read, write } = project({
    'a.test.ts': PASSING,
    'b.test.ts': `import './helper.js'; ${PASSING}`,
    'helper.ts': '',
  });
  const flags = ['run', '--target', 'model', '--seed', '5', '--seeds', '3', '-j', '1'];
  const whole = await cosim([...flags, '--out', 'whole']);
  expect(whole.stdout).toMatch(/PASS {2}6 passed; 180 cycles in .* s; model; seeds 5 to 7\n$/);
  for (const index of [1, 2]) await cosim([...flags, '--shard', `${index}/2`, '--out', `s${index}`]);
  expect((await cosim(['merge', 's2', 's1'])).code).toBe(0);
  expect(withoutTimes(read('cosim-out/results.json'))).toEqual(withoutTimes(read('whole/results.json')));

  write('helper.ts', 'export const changed = true;');
  await cosim([...flags, '--shard', '2/2', '--out', 's2']);
  expect((await cosim(['merge', 's1', 's2'])).stderr).toContain('another set of testbenches');
});

test.for([
  [['wiats'], 'No testbench matches "wiats". Did you mean "waits"?'],
  [['waits', 'nothing-like-it'], 'No testbench matches "nothing-like-it".'],
  [['-t', 'nothing', '--target', 'model'], 'No test has "nothing" in its name.'],
  [['--rtl', 'absent.json'], 'absent.json'],
  [['--rtl', ''], '--rtl is empty'],
  [['--out', 'testbenches/waits.test.ts'], 'it is a file, and --out takes a folder'],
  [['--shard', '3/2'], 'Write it as I/N'],
])('run %j is no success, and says why', async ([args, message]) => {
  const { cosim } = project({ 'testbenches/waits.test.ts': PASSING });
  const { code, stdout } = await cosim(['run', '--json', ...args]);
  const { ok, error, problem } = JSON.parse(stdout);
  expect([code, ok]).toEqual([2, false]);
  expect(error?.message ?? problem).toContain(message);
});
