import { expect, test } from 'vitest';
import { project } from '../../cli/testing/project.js';
import { brokenRtl } from '../../bench/testing/broken-rtl.js';

// The fault, the bundled test that meets it, and the signal on which it shows.
test.for([
  ['neverRead', 'random/registers', 'registers and XINT', 'IDE_Tmod'],
  ['lateXint', 'random/pin-wiggler', 'the bus interface', 'XINT'],
])(
  '%s shrinks to a testbench and a vector that tell broken RTL from good',
  async ([fault, file, name, signal]) => {
    const { cosim, read } = project({ 'broken.json': JSON.stringify(brokenRtl(fault)) });
    const firstError = async (...args) => {
      const { code, stdout } = await cosim([...args, '--json']);
      const { results, passed } = JSON.parse(stdout);
      return { code, passed, ...results[0].errors[0] };
    };
    const found = await firstError('run', file, '-t', name, '--rtl', 'broken.json');
    expect(found).toMatchObject({ code: 1, signal });
    const [, before, after] = /Shrunk from (\d+) operations to (\d+):/.exec(found.message).map(Number);
    expect(before).toBeGreaterThan(500);
    expect(after).toBeLessThanOrEqual(6);

    const [, command, vector] = /Testbench: npx cosim (.*)\nVector: (.*)/.exec(found.message);
    const [, testbench] = command.split(' ');
    expect(read(testbench).match(/^ {2}\[/gm)).toHaveLength(after);
    const live = await firstError(...command.split(' '));
    expect(live).toMatchObject({ code: 1, signal });
    const replayed = await firstError('replay', vector, '--rtl', 'broken.json');
    expect(replayed).toMatchObject({ code: 1, signal, cycle: live.cycle });
    expect(await firstError('run', testbench)).toEqual({ code: 0, passed: 1 });
    expect(await firstError('replay', vector)).toEqual({ code: 0, passed: 1 });
  },
);

test('the random testbenches record as vectors that replay', async () => {
  const { cosim } = project();
  expect(await cosim(['record', 'testbenches/random', '--out', 'v', '-j1'])).toMatchObject({ code: 0 });
  const { code, stdout } = await cosim(['replay', 'v', '--json']);
  expect({ code, ...JSON.parse(stdout) }).toMatchObject({ code: 0, passed: 10, failed: 0 });
});
