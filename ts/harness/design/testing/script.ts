import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { packagePath } from '../../../trace/package-root.js';

export const IMPORT = `import { buildDesign } from '${pathToFileURL(packagePath('dist/harness.js'))}';`;

/** Runs Node in a process group of its own, as a terminal would. */
export function startNode(args, options = {}) {
  const child = spawn(process.execPath, args, {
    ...options,
    env: { ...process.env, ...options.env },
    detached: true,
  });
  const run = {
    pid: child.pid,
    stdout: '',
    stderr: '',
    ended: once(child, 'close').then(([code, signal]) => ({ code, signal })),
    signalGroup: (signal) => process.kill(-child.pid, signal),
  };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (run[name] += text));
  onTestFinished(() => void child.kill('SIGKILL'));
  return run;
}

/** Runs a module that has `buildDesign` in scope. */
export const startScript = (body, options) =>
  startNode(['--expose-gc', '--input-type=module', '-e', `${IMPORT}\n${body}`], options);

export async function runScript(body, options) {
  const run = startScript(body, options);
  return { ...(await run.ended), stdout: run.stdout, stderr: run.stderr };
}

/** The commands of the live processes that work in a build folder of that process. Linux only. */
export function buildProcessesOf(pid) {
  return readdirSync('/proc').flatMap((entry) => {
    try {
      const isBuilding = new RegExp(`cosim-build-.*-${pid}-`).test(readlinkSync(`/proc/${entry}/cwd`));
      return isBuilding ? readFileSync(`/proc/${entry}/comm`, 'utf8').trim() : [];
    } catch {
      return [];
    }
  });
}
