import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { findProgram, GHDL, installAdvice, TOOLS, type Tool } from '../../../../scripts/tools.js';
import { InputError } from '../../../trace/errors.js';

type Command = 'verilator' | 'cmake' | 'ninja' | 'c++' | 'make' | 'python3' | 'ghdl';

/** The variables by which CMake and node-gyp let a user choose a tool. */
const OVERRIDES: Partial<Record<Command, string>> = { 'c++': 'CXX', python3: 'PYTHON' };

export function findTool(command: Command): Tool {
  return [...TOOLS, GHDL].find(({ commands }) => commands.includes(command))!;
}

/** The path of a tool, or an error that says how to get it. */
export function requireTool(command: Command): string {
  const tool = findTool(command);
  const variable = OVERRIDES[command];
  const chosen = variable && process.env[variable]?.split(' ')[0];
  const path = chosen && existsSync(chosen) ? chosen : findProgram(...(chosen ? [chosen] : tool.commands));
  if (path) return resolve(path);
  if (chosen) throw new InputError(`${variable} names ${chosen}, but there is no such program.`);
  throw new InputError(
    `${tool.name} is needed to build ${tool === GHDL ? 'VHDL' : 'RTL'}, but is not on the PATH. ${installAdvice([tool])}`,
  );
}

function stamp(path: string): string {
  const { size, mtimeMs } = statSync(path);
  return `${realpathSync(path)} ${size} ${mtimeMs}`;
}

/** Changes whenever the compiler or its flags do. */
export function compilerFingerprint(): string {
  const { CXX, CXXFLAGS, LDFLAGS } = process.env;
  return JSON.stringify([stamp(requireTool('c++')), CXX, CXXFLAGS, LDFLAGS, process.arch]);
}

/** Changes whenever Verilator does. Only a wrapper script, which could lead anywhere, is run to find out. */
export function verilatorFingerprint(): string {
  const path = requireTool('verilator');
  const { VERILATOR_ROOT, VERILATOR_BIN = 'verilator_bin' } = process.env;
  const folder = VERILATOR_ROOT ? join(VERILATOR_ROOT, 'bin') : dirname(realpathSync(path));
  const binary = resolve(folder, VERILATOR_BIN);
  const identity = existsSync(binary)
    ? stamp(binary)
    : spawnSync(path, ['--version'], { encoding: 'utf8' }).stdout;
  return JSON.stringify([stamp(path), VERILATOR_ROOT, identity]);
}

/** Changes whenever GHDL does. Debian's `ghdl` is a script that picks one of the programs beside it. */
export function ghdlFingerprint(): string {
  const path = requireTool('ghdl');
  const backends = ['mcode', 'llvm', 'gcc'].map((name) => `${path}-${name}`).filter(existsSync);
  return JSON.stringify([[path, ...backends].map(stamp), process.env.GHDL_BACKEND]);
}

/** The folder whose include/node has this Node's headers. Without one, node-gyp downloads them. */
export function findNodeHeaders(): string | undefined {
  return [process.env.npm_config_nodedir, dirname(dirname(realpathSync(process.execPath)))].find(
    (folder) => folder && existsSync(join(folder, 'include/node/common.gypi')),
  );
}
