import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { diffDump } from './diff-dump.js';
import { writeAndRead } from './testing/hand-made.js';

/** A folder with a good and a bad dump, and a run of a shell command there whose dump is `run.vcd`. */
function project() {
  const folder = mkdtempSync(join(tmpdir(), 'cosim-pipe-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'good'), writeAndRead().text());
  writeFileSync(join(folder, 'bad'), writeAndRead().show(23, { CD: 0 }).text());
  const path = join(folder, 'run.vcd');
  const run = (command, options = {}) =>
    diffDump(path, { run: `cd '${folder}'; ${command}`, out: join(folder, 'out'), ...options });
  return { folder, path, run };
}

test('a good simulation passes, its output is passed on, and nothing stays on disk', async () => {
  const { folder, run } = project();
  const printed = [];
  const result = await run('echo hello; cat good > run.vcd', {
    onProgress: ({ text }) => printed.push(text),
  });
  expect(result).toMatchObject({ ok: true, cycles: 40, simulator: { exitCode: 0 } });
  expect(printed).toContain('hello\n');
  expect(readdirSync(folder).toSorted()).toEqual(['bad', 'good']);
});

test.each([
  ['exit 3', { exitCode: 3 }],
  ['kill -9 $$', { signal: 'SIGKILL' }],
])('a good dump is no pass after "%s"', async (ending, simulator) => {
  expect(await project().run(`cat good > run.vcd; ${ending}`)).toMatchObject({ ok: false, simulator });
});

test('the simulation is stopped at the first failure, even if it ignores the request', async () => {
  const result = await project().run('trap "" TERM; (cat bad; sleep 600) > run.vcd');
  expect(result).toMatchObject({ ok: false, mismatch: { signal: 'CD' }, simulator: { wasStopped: true } });
});

test('a simulation that dumps nothing, or dies in mid-line, is an error that says so', async () => {
  const { run } = project();
  await expect(run('no-such-simulator')).rejects.toThrow(/exited with code 127\. It wrote nothing/);
  await expect(run('head -c 100 good > run.vcd; exit 5')).rejects.toThrow(/exited with code 5\./);
});

test('a file at that path is kept, also through an abort and a command that replaces the pipe', async () => {
  const { path, run } = project();
  writeFileSync(path, 'last night');
  await run('cat good > run.vcd');
  const controller = new AbortController();
  const aborted = run('echo started; sleep 600', {
    signal: controller.signal,
    onProgress: () => controller.abort(new Error('enough')),
  });
  await expect(aborted).rejects.toThrow('enough');
  expect([readFileSync(path, 'utf8'), existsSync(`${path}.kept-1`)]).toEqual(['last night', false]);
  await expect(run('rm run.vcd; cp good run.vcd')).rejects.toThrow(/not remove it first/);
  expect(readFileSync(`${path}.kept-1`, 'utf8')).toBe('last night');
});
