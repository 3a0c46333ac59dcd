import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { project } from '../../cli/testing/project.js';
import { packagePath } from '../../trace/package-root.js';
import { findProgram } from '../../../scripts/tools.js';
import { brokenRtl } from '../testing/broken-rtl.js';

const DRIVER = `#include <assert.h>
#define REG(at) (*(volatile unsigned char *)(0x20000000 + (at)))
int exercise(int turns) {
  for (int i = 0; i < turns; i++) REG(0x10) = REG(0x10);
  REG(0x24) = 1;
  REG(0x25) = 2;
  REG(0x24) = 3;
  return turns;
}
void crash(int *p) { *p = 1; }
`;

const testbench = (body: string, options = {}) => `import { loadC } from 's1r72v05-cosim/c';
import { testWith } from 's1r72v05-cosim/vitest';
const test = testWith(${JSON.stringify(options)});
const load = (bench) => loadC(bench, { sources: ['driver.c'], base: 0x20000000 });
${body}`;

test('a crash fails one test, and a late mismatch in the next names its access', async () => {
  const body = `test('crashes', async ({ bench }) => (await load(bench)).call('crash', null));
    test('differs', async ({ bench }) => (await load(bench)).call('exercise', 5000));
    test('passes', async ({ bench }) => void (await load(bench)));`;
  const { cosim } = project({
    'driver.c': DRIVER,
    'testbenches/c.test.ts': testbench(body, { rtl: brokenRtl('neverRead') }),
  });
  const { code, stdout } = await cosim(['run']);
  expect(stdout).toContain('driver.c:10 in crash');
  expect(stdout).toMatch(/At:? +driver.c:6 in exercise/);
  expect(stdout).toMatch(/1 passed/);
  expect(code).toBe(1);
});

test.skipIf(!findProgram('gdb'))('gdb steps through the firmware, as the page says', async () => {
  const body = "test('runs', async ({ bench }) => void (await (await load(bench)).call('exercise', 7)));";
  const { folder, run } = project({ 'driver.c': DRIVER, 'c.test.ts': testbench(body, { target: 'model' }) });
  mkdirSync(`${folder}/node_modules`);
  symlinkSync(packagePath(), `${folder}/node_modules/s1r72v05-cosim`);
  const commands = [
    'set breakpoint pending on',
    'break driver.c:5',
    'run',
    'step',
    'next',
    'bt 1',
    'continue',
  ];
  const vitest = [packagePath('node_modules/vitest/vitest.mjs'), 'run', '--pool=threads', '--testTimeout=0'];
  const words = ['-batch', ...commands.flatMap((command) => ['-ex', command]), '--args', process.execPath];
  const { stdout, stderr } = await run('gdb', [...words, ...vitest]);
  expect(stdout, stderr).toMatch(/#0 +exercise \(turns=7\) at .*driver.c:7/);
  expect(stdout).toContain('exited normally');
});
