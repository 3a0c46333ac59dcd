import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { globSync } from 'tinyglobby';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packagePath } from '../trace/package-root.js';
import { project } from './testing/project.js';
import { patternOf, TUTORIAL } from './testing/tutorial.js';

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

/** Each file of node_modules, with the time of its last change. */
const listModules = (folder) =>
  globSync('node_modules/**', { cwd: folder, dot: true })
    .sort()
    .map((file) => `${file} ${statSync(join(folder, file)).mtimeMs}`);

test("the tutorial's commands install the tarball, give what it shows, and find its bug", async () => {
  const { folder, write, run } = project();
  // npm init names the package after its folder, and refuses some names.
  write('tutorial/.keep', '');
  const env = {
    NO_COLOR: '1',
    npm_config_yes: 'false',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  };
  const codes: number[] = [];
  for (const [at, { kind, text, savedAs }] of TUTORIAL.entries()) {
    if (kind === 'json' || kind === 'ts') write(join('tutorial', savedAs), text);
    else if (kind === 'sh') {
      const commands = text.replace('path/to', dirname(sources.tarball));
      const { code, stdout, stderr } = await run('sh', ['-ec', `cd tutorial\n${commands}`], env);
      const shown = TUTORIAL[at + 1]?.kind === 'text' ? TUTORIAL[at + 1].text : '';
      expect(stdout, text + stderr).toMatch(patternOf(shown));
      codes.push(code);
    }
  }
  expect(codes).toEqual([0, 0, 0, 0, 0, 1, 0, 0]);
  expect(existsSync(join(folder, 'tutorial/node_modules/s1r72v05-cosim/dist/cli.js'))).toBe(true);
});

test('the tarball, with no install scripts, runs every bundled testbench and leaves node_modules alone', async () => {
  const { npx, folder } = await install('tarball', '--ignore-scripts');
  const before = listModules(folder);
  const { results } = expectComparedRun(await npx('cosim', 'run', '--json'));
  const bundled = globSync('testbenches/**/*.test.ts', { cwd: clone, ignore: '**/*.slow.test.ts' });
  expect([...new Set(results.map(({ file }) => file))]).toEqual(bundled.sort());
  expect(listModules(folder)).toEqual(before);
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

test('from a git URL, with install scripts', async () => {
  const { npx, installed } = await install('git');
  expect(existsSync(join(installed, 'dist/types/index.d.ts'))).toBe(true);
  expectComparedRun(await npx('cosim', 'run', '--json', 'fifo/odd-bytes'));
});

test('from a git URL with no scripts, commands leave node_modules alone, and say how to bundle for scripts', async () => {
  const { run, folder, installed } = await install('git', '--ignore-scripts');
  // Some versions of npm prepare a git dependency whatever they are told.
  rmSync(join(installed, 'dist'), { recursive: true, force: true });
  const before = listModules(folder);
  const { stdout, stderr } = await run('node_modules/.bin/cosim', ['run', '--json', 'fifo/odd-bytes']);
  expectComparedRun(stdout);
  expect(listModules(folder)).toEqual(before);
  await expectSuccess(run('sh', ['-c', /run: (.*)/.exec(stderr)[1]]));
  await expectSuccess(run(process.execPath, ['-e', "import('s1r72v05-cosim/tools')"]));
});

const HEAD = `import { test, testWith } from 's1r72v05-cosim/vitest'; import { createBench } from 's1r72v05-cosim';
  import { beforeAll, describe, expect } from 'vitest';
  const switchOn = (bench) => bench.cpu.write8('H_USB_Control', 0x80);`;
/** By the file's name. Each `wrong` one has a mismatch that vitest alone would not see, or would excuse. */
const OWN_VITEST = {
  right: `test('passes', ({ bench }) => bench.wait(5));
    test('is skipped', ({ bench }) => bench.drive('VBUS_B', 1));
    test.fails('fails an assertion', ({ bench }) => expect(bench.cycle).toBe(-1));
    testWith({ seed: 7 }).for([3])('waits %i', (cycles, { bench: own, expect }) => expect(own.wait(cycles)).resolves.toBe());
    test.extend({ cpu: ({ bench }, use) => use(bench.cpu) })('extends', ({ cpu }) => cpu.read8('RevisionNum'));`,
  'wrong-plainly': `test('t', ({ bench }) => switchOn(bench));`,
  'wrong-under-fails': `test.fails('t', ({ bench }) => switchOn(bench));`,
  'wrong-then-retried': `let tries = 0; test('t', { retry: 1 }, async ({ bench }) => { if (tries++ === 0) await switchOn(bench); });`,
  'wrong-then-skipped': `test('t', async ({ bench, skip }) => { await switchOn(bench); skip(); });`,
  'wrong-unfinished': `test('t', async () => switchOn(await createBench()));`,
  'wrong-shared': `describe('d', () => { let bench; beforeAll(async () => { bench = await createBench(); }); test('t', () => switchOn(bench)); });`,
};

test.for([
  ['pnpm', ['pnpm@10', 'add', '--dangerously-allow-all-builds'], 'vitest@3'],
  ['yarn', ['yarn@1', 'add', '--ignore-engines'], 'vitest@5'],
])(
  "%s installs it, and no mismatch is lost under the project's own vitest, on its rtl.json",
  async ([, add, vitest]) => {
    const files = Object.entries(OWN_VITEST).map(([name, text]) => [`${name}.test.ts`, HEAD + text]);
    const { run, write, read } = project({
      'package.json': '{ "type": "module" }',
      ...Object.fromEntries(files),
    });
    const config = JSON.parse(readFileSync(packagePath('ts/bench/fixtures/rtl.json'), 'utf8'));
    write('rtl.json', JSON.stringify({ ...config, sources: [packagePath('ts/bench/fixtures/deaf.sv')] }));
    const registry = execFileSync('npm', ['config', 'get', 'registry'], { encoding: 'utf8' }).trim();
    await expectSuccess(run('npx', ['--yes', ...add, sources.tarball, vitest], { YARN_REGISTRY: registry }));

    const flags =
      '--reporter=json --reporter=dot --outputFile=report.json --testTimeout=600000 --hookTimeout=600000';
    const plain = await run('node_modules/.bin/vitest', ['run', ...flags.split(' ')], { NO_COLOR: '1' });
    expect(plain.stdout + plain.stderr).toContain('checking rtl.json');
    const { testResults } = JSON.parse(read('report.json'));
    expect(testResults).toHaveLength(files.length);
    for (const file of testResults) {
      const isWrong = file.name.includes('/wrong-');
      const verdict = [file.status, JSON.stringify(file).includes('Mismatch at cycle')];
      expect(verdict, file.name + plain.stderr).toEqual([isWrong ? 'failed' : 'passed', isWrong]);
    }
    const { stdout } = await run('node_modules/.bin/cosim', ['run', '--json']);
    expect(JSON.parse(stdout)).toMatchObject({ failed: 6, passed: 5, skipped: 1 });
  },
);
