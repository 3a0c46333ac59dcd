import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { globSync } from 'tinyglobby';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packagePath } from '../trace/package-root.js';
import { project } from './testing/project.js';

const scratch = mkdtempSync(join(tmpdir(), 'cosim-package-'));
const clone = join(scratch, 'clone');
const sources = { tarball: '', git: `git+${pathToFileURL(clone)}` };

// A repository of the working tree as it is, so that uncommitted work is tested and this one is left alone.
beforeAll(() => {
  const run = (cwd, command, ...args) =>
    execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  const files = run(
    packagePath(),
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ).split('\0');
  for (const file of files.filter((path) => path && existsSync(packagePath(path))))
    cpSync(packagePath(file), join(clone, file));
  run(clone, 'git', 'init');
  run(clone, 'git', 'add', '.');
  run(
    clone,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@localhost',
    'commit',
    '--no-verify',
    '-m',
    'Test',
  );
  symlinkSync(packagePath('node_modules'), join(clone, 'node_modules'));
  const [{ filename }] = JSON.parse(run(clone, 'npm', 'pack', '--json', '--pack-destination', scratch));
  sources.tarball = join(scratch, filename);
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function expectSuccess(running) {
  const { code, stdout, stderr } = await running;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

async function install(source, ...flags) {
  const user = project({ 'package.json': '{}' });
  await expectSuccess(
    user.run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...flags, sources[source]]),
  );
  const npx = (...args) => expectSuccess(user.run('npx', ['--no', '--', ...args]));
  return { ...user, npx, installed: join(user.folder, 'node_modules/s1r72v05-cosim') };
}

function expectComparedRun(json) {
  const results = JSON.parse(json);
  expect(results).toMatchObject({
    ok: true,
    failed: 0,
    run: { target: 'lockstep' },
    check: { unchecked: [] },
  });
  expect(results.check.comparedBits).toBeGreaterThan(0);
  return results;
}

test('the tarball, with no install scripts, runs every bundled testbench and leaves node_modules alone', async () => {
  const { npx, folder } = await install('tarball', '--ignore-scripts');
  const listing = () => globSync('node_modules/**', { cwd: folder, dot: true }).sort();
  const before = listing();
  const { results } = expectComparedRun(await npx('cosim', 'run', '--json'));
  const bundled = globSync('testbenches/**/*.test.ts', { cwd: clone, ignore: '**/*.slow.test.ts' });
  expect([...new Set(results.map(({ file }) => file))]).toEqual(bundled.sort());
  expect(listing()).toEqual(before);
});

test('from the tarball, `cosim init` leaves a project that passes, type-checks and runs under plain vitest', async () => {
  const { npx, run, write } = await install('tarball');
  await npx('cosim', 'doctor');
  await npx('cosim', 'init');
  expect(expectComparedRun(await npx('cosim', 'run', '--json')).tests).toBe(2);
  expect(await npx('vitest', 'run', '--testTimeout', '600000')).toContain('2 passed');

  write(
    'typo.ts',
    `import type { Bench } from 's1r72v05-cosim';\nexport const read = (b: Bench) => b.cpu.read8('Nope');`,
  );
  const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'preserve', '--target', 'es2023'];
  const { stdout } = await run(packagePath('node_modules/.bin/tsc'), [
    ...options,
    'testbenches/first.test.ts',
    'typo.ts',
  ]);
  expect(stdout.trim().split('\n')).toEqual([expect.stringMatching(/^typo.ts.*"Nope"/)]);

  const entries = ['', '/agents', '/firmware', '/harness', '/tools'];
  write('entries.ts', entries.map((entry) => `import 's1r72v05-cosim${entry}';`).join('\n'));
  const withLibraries = options.filter((option) => option !== '--skipLibCheck');
  const checked = await run(packagePath('node_modules/.bin/tsc'), [...withLibraries, 'entries.ts']);
  expect(checked.stdout).toBe('');
});

test.for([
  ['allowed', []],
  ['not allowed', ['--ignore-scripts']],
])('from a git URL, with install scripts %s', async ([, flags]) => {
  const { npx, installed } = await install('git', ...flags);
  // Some versions of npm prepare a git dependency whatever they are told.
  if (flags.length > 0) rmSync(join(installed, 'dist'), { recursive: true, force: true });
  expectComparedRun(await npx('cosim', 'run', '--json', 'fifo'));
});

const OWN_VITEST = `import { test } from 's1r72v05-cosim/vitest'; import { createBench } from 's1r72v05-cosim';
  const switchOn = async (bench) => { await bench.cpu.write8('H_USB_Control', 0x80); await bench.wait(5); };
  test('passes', ({ bench }) => bench.wait(5));
  test('is skipped', ({ bench }) => bench.drive('VBUS_B', 1));
  test.fails('mismatches', ({ bench }) => switchOn(bench));
  test('is not finished', async () => switchOn(await createBench()));`;

test.for([
  ['pnpm', ['pnpm@10', 'add', '--dangerously-allow-all-builds'], 'vitest@3'],
  // vitest 5 does not run on Node 20.
  [
    'yarn',
    ['yarn@1', 'add', '--ignore-engines'],
    Number.parseInt(process.versions.node) >= 22 ? 'vitest@5' : 'vitest@4.0',
  ],
])(
  "%s installs it, and benches run under the project's own vitest, on its rtl.json",
  async ([, add, vitest]) => {
    const { run, write } = project({ 'package.json': '{ "type": "module" }', 'a.test.ts': OWN_VITEST });
    const deaf = [packagePath('ts/bench/fixtures/deaf.sv')];
    write(
      'rtl.json',
      JSON.stringify({
        ...JSON.parse(readFileSync(packagePath('ts/bench/fixtures/rtl.json'), 'utf8')),
        sources: deaf,
      }),
    );
    const registry = execFileSync('npm', ['config', 'get', 'registry'], { encoding: 'utf8' }).trim();
    await expectSuccess(run('npx', ['--yes', ...add, sources.tarball, vitest], { YARN_REGISTRY: registry }));
    const plain = await run('node_modules/.bin/vitest', ['run', '--testTimeout', '600000'], {
      NO_COLOR: '1',
    });
    expect(plain.stdout, plain.stderr).toContain('2 failed | 1 passed | 1 skipped');
    expect(plain.stdout + plain.stderr).toContain('checking rtl.json');
    const { stdout } = await run('node_modules/.bin/cosim', ['run', '--json']);
    expect(JSON.parse(stdout)).toMatchObject({ failed: 2, passed: 1, skipped: 1 });
  },
);
