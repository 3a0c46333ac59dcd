import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IMPORTS, project } from '../../cli/testing/project.js';

const writing = (register, ending = '') =>
  `${IMPORTS} test('${register}', async ({ bench }) => { await bench.cpu.write8('${register}', 1); ${ending} });`;

test('only tests that pass cover anything, and their points stay out of their results', async () => {
  const { cosim, folder } = project({
    'testbenches/a.test.ts': writing('WakeupTim_H'),
    'testbenches/b.test.ts': writing('WakeupTim_L', 'expect(1).toBe(2);'),
  });
  const { coverage, results } = JSON.parse(
    (await cosim(['run', '--target=model', '--coverage', '--json'])).stdout,
  );
  const [written] = coverage.functional.groups;
  expect(written.hit).toBe(1);
  expect(written.holes).toContain('WakeupTim_L.WakeupTim');
  expect(results.map(({ probes }) => probes)).toEqual([{}, {}]);
  expect(coverage.lines).toBeNull();
  expect(existsSync(join(folder, 'cosim-out/lcov.info'))).toBe(false);
});

test('coverage below the minimum fails the run', async () => {
  const { cosim, read } = project({ 'testbenches/a.test.ts': writing('WakeupTim_H') });
  const { code, stdout } = await cosim(['run', '--target=model', '--min-coverage=50']);
  expect(stdout).toMatch(/Fields written: 0.1% \(1 of \d+\)/);
  expect(stdout).toMatch(/FAIL +Functional coverage is 0.\d%, below the minimum of 50%/);
  expect(code).toBe(1);
  expect(read('cosim-out/junit.xml')).toContain('below the minimum');
  const refused = await cosim(['run', '--min-coverage=98,101']);
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining('Give a percentage')]);
});
