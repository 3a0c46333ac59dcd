import { spawnSync } from 'node:child_process';
import { findProgram, installAdvice, type Tool, TOOLS } from '../../../scripts/tools.js';
import { manifest } from '../manifest.js';

interface Check {
  readonly name: string;
  readonly ok: boolean;
  readonly detail: string;
}

export interface Findings {
  readonly ok: boolean;
  readonly checks: readonly Check[];
  /** What to do about the checks that failed. */
  readonly advice: readonly string[];
}

function isAtLeast(version: string, minimum: string): boolean {
  return version.localeCompare(minimum, 'en', { numeric: true }) >= 0;
}

function checkVersion(name: string, version: string, minimum: string | undefined, path: string): Check {
  const ok = minimum === undefined || isAtLeast(version, minimum);
  return { name, ok, detail: `${version} (${path})${ok ? '' : `, but ${minimum} or later is needed`}` };
}

function checkTool({ name, commands, minimum }: Tool): Check {
  const path = findProgram(...commands);
  if (!path) return { name, ok: false, detail: `no ${commands.join(' or ')} on the PATH` };
  const { status, stdout } = spawnSync(path, ['--version'], { encoding: 'utf8', timeout: 20_000 });
  const version = status === 0 ? /\d+(\.\d+)+/.exec(stdout)?.[0] : undefined;
  return version
    ? checkVersion(name, version, minimum, path)
    : { name, ok: false, detail: `${path} --version fails` };
}

export function examine(): Findings {
  const nodeMinimum = manifest().engines.node.replace('>=', '');
  const node = checkVersion('Node', process.versions.node, nodeMinimum, process.execPath);
  const tools = TOOLS.map(checkTool);
  const lacking = TOOLS.filter((_, at) => !tools[at].ok);
  const advice = [
    ...(node.ok ? [] : [`Install Node ${nodeMinimum} or later.`]),
    ...(lacking.length === 0
      ? []
      : [installAdvice(lacking), 'Until then, `cosim run --target model` needs none of them.']),
  ];
  return { ok: advice.length === 0, checks: [node, ...tools], advice };
}
