import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IMPORTS, project } from '../cli/testing/project.js';
import { packagePath } from '../trace/package-root.js';

function projectWithPackage(files) {
  const user = project({ ...files, 'node_modules/.keep': '' });
  symlinkSync(packagePath(), join(user.folder, 'node_modules/s1r72v05-cosim'));
  symlinkSync(packagePath('node_modules/vitest'), join(user.folder, 'node_modules/vitest'));
  return user;
}

const TWO_DESIGNS = `${IMPORTS}
  test('two designs at once', async ({ bench }) => {
    const deaf = await createBench({ rtl: ${JSON.stringify(packagePath('ts/bench/fixtures/rtl.json'))} });
    await Promise.all([bench, deaf].map(({ cpu }) => cpu.write8('H_USB_Control', 0x80)));
    await expect(deaf.finish()).rejects.toMatchObject({ signal: 'VBUSEN_A' });
  });
  test('a bench that is left open does not hold its worker', async () => { await createBench(); });`;

test.for(['forks', 'threads'])("benches run in vitest's %s pool", async (pool) => {
  const { run } = projectWithPackage({
    'a.test.ts': TWO_DESIGNS,
    'b.test.ts': TWO_DESIGNS,
    'c.test.ts': TWO_DESIGNS,
  });
  const flags = ['run', '--pool', pool, '--maxWorkers', '2', '--testTimeout', '600000'];
  const { code, stdout, stderr } = await run(packagePath('node_modules/.bin/vitest'), flags);
  expect(code, stdout + stderr).toBe(0);
  expect(stdout).toContain('6 passed');
});

const MANY_BENCHES = `
  import { readdirSync } from 'node:fs';
  import { createBench } from 's1r72v05-cosim';
  async function usageAfter(benches) {
    for (let seed = 0; seed < benches; seed++) {
      const bench = await createBench({ seed, rules: 'error' });
      await bench.cpu.write8('H_USB_Control', seed % 2);
      await bench.finish().catch((error) => { if (error.name !== 'RuleError') throw error; });
      if (seed % 50 === 0) { gc(); await new Promise(setImmediate); }
    }
    gc();
    const { rss, heapUsed } = process.memoryUsage();
    return { rss, heapUsed, files: readdirSync('/proc/self/fd').length, threads: readdirSync('/proc/self/task').length };
  }
  console.log(JSON.stringify([await usageAfter(300), await usageAfter(1000)]));`;

test.runIf(process.platform === 'linux')('1,000 benches, half of them failing, leak nothing', async () => {
  const { run } = projectWithPackage({ 'many.mjs': MANY_BENCHES });
  const { stdout, stderr } = await run(process.execPath, ['--expose-gc', 'many.mjs']);
  expect(stdout, stderr).not.toBe('');
  const [warm, later] = JSON.parse(stdout);
  expect(later).toMatchObject({ files: warm.files, threads: warm.threads });
  expect(later.heapUsed / warm.heapUsed).toBeLessThan(1.1);
  expect(later.rss / warm.rss).toBeLessThan(1.25);
});
