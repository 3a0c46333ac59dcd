import { spawnSync } from 'node:child_process';
import { findProgram, GHDL, installAdvice, type Tool, TOOLS } from '../../../scripts/tools.js';
import { manifest } from '../manifest.js';
import { checkWaveLibraries } from './waves-check.js';

interface Check {
  readonly name: string;
  readonly ok: boolean;
  readonly detail: string;
  /** The one feature that needs it, if only one does. Then its lack fails nothing else. */
  readonly onlyFor?: string;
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

/** What single features need, each with the tools that it lacks. */
function checkFeatures(): { check: Check; lacking: readonly Tool[] }[] {
  const { needed, lacking } = checkWaveLibraries();
  const names = (tools: readonly Tool[]): string => tools.map(({ name }) => name).join(' and ');
  const ok = lacking.length === 0;
  const detail = ok ? names(needed) : `the compiler cannot link ${names(lacking)}`;
  const ghdl = checkTool(GHDL);
  return [
    { check: { name: 'Libraries for waveforms', ok, detail, onlyFor: '--waves' }, lacking },
    { check: { ...ghdl, onlyFor: 'VHDL' }, lacking: ghdl.ok ? [] : [GHDL] },
  ];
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
  const features = checkFeatures();
  const extras = features.flatMap(({ check, lacking: some }) =>
    check.ok ? [] : `For ${check.onlyFor}: ${installAdvice(some)}`,
  );
  const checks = [node, ...tools, ...features.map(({ check }) => check)];
  return { ok: advice.length === 0, checks, advice: [...advice, ...extras] };
}
