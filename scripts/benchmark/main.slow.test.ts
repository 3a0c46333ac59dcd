import { expect, test } from 'vitest';
import { packagePath } from '../../ts/trace/package-root.js';
import { project } from '../../ts/cli/testing/project.js';

const bench = (...args) => project().run(process.execPath, [packagePath('dist/benchmark.js'), ...args]);

// No figure is judged here: this only keeps every workload running and checking its data.
test('the benchmark gives both rates of every workload', async () => {
  const names = [
    'registers',
    'disk-read',
    'usb-drive',
    'host-bring-up',
    'replay',
    'follow-registers',
    'follow-disk-read',
    'by-hand',
  ];
  const { code, stdout, stderr } = await bench(...names, 'two-loops', '--rounds', '1', '--json');
  expect(code, stderr).toBe(0);
  const { workloads, twoLoops } = JSON.parse(stdout);
  expect(twoLoops.ratio).toBeCloseTo(twoLoops.beside / twoLoops.alone);
  expect(workloads.map(({ name }) => name)).toEqual(names);
  for (const { cycles, lockstep, bare, ratio } of workloads) {
    expect(cycles).toBeGreaterThan(1e6);
    expect(Math.min(lockstep, bare)).toBeGreaterThan(0);
    expect(ratio).toBeCloseTo(lockstep / bare);
  }
});

test('a part that does not exist is refused, with those that do', async () => {
  const { code, stderr } = await bench('disk');
  expect(code).not.toBe(0);
  expect(stderr).toMatch(/'disk'.*disk-read/);
});
