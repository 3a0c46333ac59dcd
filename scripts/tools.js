// The outside tools that building RTL needs. Plain JavaScript with no imports from npm, because
// scripts/setup.js runs before any are installed; `cosim doctor` shares it.
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const TOOLS = [
  { name: 'Verilator', commands: ['verilator'], minimum: '5.006', apt: 'verilator', brew: 'verilator' },
  { name: 'CMake', commands: ['cmake'], minimum: '3.15', apt: 'cmake', brew: 'cmake' },
  { name: 'Ninja', commands: ['ninja'], apt: 'ninja-build', brew: 'ninja' },
  { name: 'A C++ compiler', commands: ['c++', 'g++', 'clang++'], apt: 'g++' },
  { name: 'Make', commands: ['make'], apt: 'make' },
  { name: 'Python 3', commands: ['python3'], apt: 'python3', brew: 'python' },
];

/** Only VHDL needs it. */
export const GHDL = { name: 'GHDL', commands: ['ghdl'], minimum: '2.0', apt: 'ghdl', brew: 'ghdl' };

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The path of the first of `commands` that is on the PATH. */
export function findProgram(...commands) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find(isProgram);
}

/** The commands that install `tools` here, each as its words. Empty without apt or Homebrew. */
export function installCommands(tools) {
  if (findProgram('apt-get')) {
    const sudo = process.getuid?.() === 0 ? [] : ['sudo'];
    return [
      [...sudo, 'apt-get', 'update'],
      [...sudo, 'apt-get', 'install', '-y', ...tools.map((tool) => tool.apt)],
    ];
  }
  if (!findProgram('brew')) return [];
  const formulae = tools.flatMap((tool) => tool.brew ?? []);
  return [
    ...(formulae.length < tools.length ? [['xcode-select', '--install']] : []),
    ...(formulae.length > 0 ? [['brew', 'install', ...formulae]] : []),
  ];
}

/** What a user should do to get `tools`. */
export function installAdvice(tools) {
  const commands = installCommands(tools).map((words) => words.join(' '));
  if (commands.length > 0) return `Run: ${commands.join(' && ')}`;
  return `Install with your system's package manager: ${tools.map((tool) => tool.apt).join(', ')}`;
}
