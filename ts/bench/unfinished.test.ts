import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { project } from '../cli/testing/project.js';
import { packagePath } from '../trace/package-root.js';

const OPEN = `const { createBench } = await import('${pathToFileURL(packagePath('dist/index.js'))}');
  const bench = await createBench({ rtl: ${JSON.stringify(packagePath('ts/bench/fixtures/rtl.json'))} });`;
const DIVERGE = "await bench.cpu.write8('H_USB_Control', 0x80);";

test.for([
  ['a mismatch', DIVERGE, 1],
  ['a mismatch and an exit', `${DIVERGE} process.exit(0);`, 1],
  ['no mismatch', 'await bench.wait(10);', 0],
])('a script with no finish, and %s', async ([, body, code]) => {
  const result = await project({ 'a.mjs': OPEN + body }).run(process.execPath, ['a.mjs']);
  expect(result.code).toBe(code);
  expect(result.stderr.includes('Mismatch at cycle 12 (200 ns) on VBUSEN_A')).toBe(code === 1);
});

const SHARE = `async function share() { ${OPEN} return bench; } let bench;`;
const MAKERS = {
  'the test': `test('uses', async () => { bench = await share(); BODY });`,
  'an earlier test': `test('makes', async () => { bench = await share(); }); test('uses', async () => { BODY });`,
  beforeAll: `describe('all', () => { beforeAll(async () => { bench = await share(); }); test('uses', async () => { BODY }); });`,
  'the file': `bench = await share(); test('uses', async () => { BODY });`,
  'a describe': `describe('all', async () => { bench = await share(); test('uses', async () => { BODY }); });`,
};

test('under plain vitest, a bench with no finish fails on its mismatch, whatever made it', async () => {
  const files = Object.entries(MAKERS).flatMap(([maker, text]) => [
    [`wrong in ${maker}.test.mjs`, SHARE + text.replace('BODY', DIVERGE)],
    [`right in ${maker}.test.mjs`, SHARE + text.replace('BODY', 'await bench.wait(10);')],
  ]);
  const flags = '--globals --no-isolate --reporter=json --reporter=dot --outputFile=report.json'.split(' ');
  const patience = ['--testTimeout=600000', '--hookTimeout=600000'];
  const { run, read } = project(Object.fromEntries(files));
  const vitest = packagePath('node_modules/vitest/vitest.mjs');
  const { stderr } = await run(process.execPath, [vitest, 'run', ...flags, ...patience], { NO_COLOR: '1' });
  const verdicts = JSON.parse(read('report.json')).testResults.map((file) => [
    basename(file.name),
    file.status,
  ]);
  expect(Object.fromEntries(verdicts)).toEqual(
    Object.fromEntries(files.map(([name]) => [name, name.startsWith('wrong') ? 'failed' : 'passed'])),
  );
  expect(new Set(stderr.match(/^\w*Error: [^(]*/gm))).toEqual(
    new Set(['MismatchError: Mismatch at cycle 12 ']),
  );
});
