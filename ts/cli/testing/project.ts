import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packagePath } from '../../trace/package-root.js';

export const IMPORTS = `import { createBench } from 's1r72v05-cosim'; import { test, testWith } from 's1r72v05-cosim/vitest'; import { expect, describe, beforeAll } from 'vitest';`;

/** A user's folder for one test, with a name that a shell would trip over. */
export function project(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "cosim user's ")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const write = (path, text) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  };
  for (const [path, text] of Object.entries(files)) write(path, text);

  /** The promise has the running process as `child`. */
  const run = (command, args, env = {}) => {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(VITEST|npm_|COSIM_(?!CACHE))/.test(name),
    );
    const child = spawn(command, args, { cwd: folder, env: { ...Object.fromEntries(inherited), ...env } });
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) child[stream].on('data', (data) => (output[stream] += data));
    const ended = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })));
    return Object.assign(ended, { child });
  };
  const cosim = (args, env) => run(process.execPath, [packagePath('bin/cosim.js'), ...args], env);
  return { folder, write, run, cosim, read: (path) => readFileSync(join(folder, path), 'utf8') };
}

/** Results as they must be equal between runs: all but the wall-clock times. */
export function withoutTimes(json) {
  return JSON.parse(json, (key, value) => (key === 'seconds' ? undefined : value));
}
