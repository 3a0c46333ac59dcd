import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../../cli/testing/project.js';
import { randomTest } from './random-test.js';

const TESTBENCH = `import { randomTest } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';

const upTo = (count) => () => Array.from({ length: count }, (_, at) => at);
randomTest('two "assertions"', {
  options: (random) => ({ cpu: { endian: random.pick(['little']) } }),
  generate: upTo(50),
  async run({ cpu }, values) {
    expect(cpu.endian).toBe('little');
    expect(values).toContain(7);
    for (const value of values.splice(0)) await cpu.write8('WakeupTim_L', value).then(() => expect(value).not.toBe(30));
  },
});
randomTest('a rule', { generate: upTo(3), async run({ cpu }, values) { for (const value of values) await cpu.write8('H_USB_Control', value & 2); } });
let runs = 0;
randomTest('only once', { generate: upTo(3), run: async () => expect(runs++).not.toBe(0) });
randomTest('not JSON', { generate: () => [1, new Uint8Array(1)], run: async () => {} });
randomTest('nothing', { generate: () => [], run: async () => {} });
randomTest('a goal', { generate: upTo(3), run: async () => 5, goals: async (result, { cycles }) => expect([result, await cycles]).toBe(0) });
`;

test('a misspelt or missing member is refused', () => {
  const generate = () => [1];
  expect(() => randomTest('x', { generate, run() {}, goal() {} })).toThrow('Did you mean "goals"?');
  expect(() => randomTest('x', { generate })).toThrow('needs the functions');
});

test('failures are shrunk to the same symptom and saved; what cannot be shrunk says why', async () => {
  const { cosim, folder, read } = project({ 'testbenches/a.test.ts': TESTBENCH });
  const errorsOf = async (args, env?) => {
    const { stdout } = await cosim(['run', '--target', 'model', '--json', ...args], env);
    return JSON.parse(stdout).results.map(({ errors }) => errors.map(({ message }) => message).join('\n'));
  };
  const [assertion, rule, once, notJson, nothing, goal] = await errorsOf([]);
  // Without the 7, another assertion would fail.
  expect(assertion).toContain(
    'expected 30 not to be 30 // Object.is equality\n\nShrunk from 50 operations to 2:\n  7\n  30\n',
  );
  expect(rule).toMatch(/^Rule "reserved-bit".*\n\nShrunk from 3 operations to 1:\n {2}2\n/);
  expect(once).toContain('Not shrunk: the same operations did not fail');
  expect(notJson).toContain('Operation 1 is not plain JSON data');
  expect(nothing).toContain('one operation or more');
  expect(goal).toMatch(/^expected \[ 5, \d+ \] to be [^\n]*$/);

  const [, testbench, vector] = /Testbench: npx cosim run (\S+).*\nVector: (.*)/.exec(assertion);
  expect(read(vector)).toContain('WakeupTim_L = 0x1E');
  const again = await errorsOf([testbench, '--seeds', '2', '-j1']);
  expect(again).toEqual(Array(2).fill('expected 30 not to be 30 // Object.is equality'));

  const [unshrunk] = await errorsOf(['-t', 'a rule', '--out', 'off'], { COSIM_SHRINK_SECONDS: '0' });
  expect(unshrunk).toMatch(/^Rule "reserved-bit"[^\n]*$/);
  expect(existsSync(join(folder, 'off/a'))).toBe(false);
});
