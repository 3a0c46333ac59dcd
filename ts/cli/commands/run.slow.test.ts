import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test, vi } from 'vitest';
import { packagePath } from '../../trace/package-root.js';
import { IMPORTS, project } from '../testing/project.js';

const DEAF_RTL = packagePath('ts/bench/fixtures/rtl.json');
const NOTE_PID = `(await import('node:fs')).writeFileSync('pid', String(process.pid));`;
const BUSY = `${IMPORTS}\ntestWith({ budget: 1e15 })('busy', async ({ bench }) => {
  await bench.wait(10); for (let i = 0; i < 1e4; i++) await bench.cpu.read8(0x20);
  ${NOTE_PID} for (;;) await bench.cpu.read8(0x20); });`;
const HUNG = `${IMPORTS}\ntest('hung', async () => { ${NOTE_PID} for (;;); });`;

function isRunning(pid) {
  const state = spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim();
  return state !== '' && !state.startsWith('Z');
}

async function stopWhenBusy({ cosim, read, folder, write }, args, signal) {
  write('tmp/.keep', '');
  const running = cosim(['run', ...args], { TMPDIR: join(folder, 'tmp') });
  const worker = await vi.waitFor(() => /\d+/.exec(read('pid'))[0], { timeout: 300_000 });
  running.child.kill(signal);
  const { code } = await running;
  await vi.waitFor(() => expect(isRunning(worker)).toBe(false), { timeout: 20_000 });
  return code;
}

test.for([
  ['a busy simulation', BUSY, 'SIGINT', 130],
  ['an endless loop', HUNG, 'SIGTERM', 143],
])('a signal during %s leaves no process, scratch file or old result', async ([, text, signal, code]) => {
  const user = project({ 'a.test.ts': text, 'cosim-out/results.json': '{"ok": true}' });
  expect(await stopWhenBusy(user, ['--target', 'model'], signal)).toBe(code);
  expect(existsSync(join(user.folder, 'cosim-out/results.json'))).toBe(false);
  expect(readdirSync(join(user.folder, 'tmp'))).toEqual(['.keep']);
});

test.for([
  ['simulate', BUSY],
  ['loop without await', HUNG],
])('workers that %s end when the command is killed outright', async ([, text]) => {
  expect(await stopWhenBusy(project({ 'a.test.ts': text }), ['--target', 'model'], 'SIGKILL')).toBeNull();
});

test('a worker that loops without await ends when its own parent is killed', async () => {
  const { cosim, read } = project({
    'a.test.ts': HUNG.replace('for (;;)', "process.kill(process.ppid, 'SIGKILL'); for (;;)"),
  });
  expect((await cosim(['run', '--target', 'model'])).code).toBe(2);
  await vi.waitFor(() => expect(isRunning(read('pid'))).toBe(false), { timeout: 20_000 });
});

test('Ctrl-C leaves waveforms that GTKWave reads', async () => {
  const user = project({ 'a.test.ts': BUSY });
  await stopWhenBusy(user, ['--rtl', DEAF_RTL, '--waves'], 'SIGINT');
  const [fst] = globSync('cosim-out/**/rtl.fst', { cwd: user.folder });
  expect((await user.run('fst2vcd', [fst])).stdout).toMatch(/XRD[^]*\n#\d{5,}/);
  expect(user.read(fst.replace('rtl.fst', 'bench.vcd'))).toMatch(/\n#\d{5,}[^]*\n$/);
});

test('a worker that dies fails its testbench, and the others still run', async () => {
  const { cosim } = project({
    'a.test.ts': `${IMPORTS}\ntest('dies', () => process.kill(process.pid, 'SIGKILL'));`,
    'b.test.ts': `${IMPORTS}\ntest('lives', async ({ bench }) => bench.wait(1));`,
    'c.test.ts': `${IMPORTS}\ntest('lives', async ({ bench }) => bench.wait(1));`,
  });
  const { code, stdout } = await cosim(['run', '--target', 'model', '--json', '-j', '1']);
  const states = JSON.parse(stdout).results.map(({ file, state }) => `${file} ${state}`);
  expect(code).toBe(1);
  expect(states).toEqual(
    expect.arrayContaining(['a.test.ts failed', 'b.test.ts passed', 'c.test.ts passed']),
  );
});

test('a Verilog error is exit 2, with its file and line', async () => {
  const { cosim } = project({
    'a.test.ts': BUSY,
    'rtl.json': '{ "top": "bad", "sources": ["bad.sv"], "clock": "clk" }',
    'bad.sv': 'module bad(input clk);\n  assign = ;\nendmodule\n',
  });
  const { code, stderr } = await cosim(['run']);
  expect(code).toBe(2);
  expect(stderr).toContain('bad.sv:2');
});

test('a design that lacks what every testbench needs is no success', async () => {
  const { cosim } = project({
    'a.test.ts': `${IMPORTS}\ntest('looks', async ({ bench }) => bench.pin('XINT'));`,
  });
  const { code, stdout } = await cosim(['run', '--rtl', DEAF_RTL]);
  expect(code).toBe(2);
  expect(stdout).toMatch(/Skipped 1 test: deaf has no pin XINT[^]*FAIL .*nothing was checked/);
});
