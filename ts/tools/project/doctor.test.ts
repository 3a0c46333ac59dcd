import { chmodSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findProgram } from '../../../scripts/tools.js';
import { packagePath } from '../../trace/package-root.js';
import { project } from '../../cli/testing/project.js';

/** A PATH with every tool but Ninja, and with these shell scripts in place of the real programs. */
function machineWith(scripts) {
  const user = project({ 'bin/.keep': '' });
  const bin = join(user.folder, 'bin');
  const version = 'echo version 99.0';
  const all = {
    verilator: version,
    cmake: version,
    'g++': version,
    make: version,
    python3: version,
    ...scripts,
  };
  for (const [name, body] of Object.entries(all)) {
    user.write(`bin/${name}`, `#!/bin/sh\n${body}\n`);
    chmodSync(join(bin, name), 0o755);
  }
  symlinkSync(findProgram('cp'), join(bin, 'cp'));
  const setup = () => user.run(process.execPath, [packagePath('scripts/setup.js')], { PATH: bin });
  return { ...user, bin, setup };
}

const SUDO = '[ "$1" = -n ] || exec "$@"';

test('doctor names what is missing, broken or too old, and how to get it', async () => {
  const { cosim, bin } = machineWith({ verilator: 'echo Verilator 4.228', cmake: 'exit 1', 'apt-get': '' });
  const { code, stdout } = await cosim(['doctor'], { PATH: bin });
  expect(code).toBe(2);
  expect(stdout).toMatch(/FAIL Verilator: 4.228 .* 5.006 or later/);
  expect(stdout).toMatch(/FAIL CMake: .* --version fails/);
  expect(stdout).toContain('FAIL Ninja: no ninja on the PATH');
  expect(stdout).toContain('apt-get install -y verilator cmake ninja-build');
});

test('doctor says what waveforms and VHDL lack, which fails nothing else', async () => {
  const compiler = 'case "$*" in *-lz) exit 1;; esac; echo version 99.0';
  const { cosim, bin } = machineWith({ 'g++': compiler, ninja: 'echo 1.11', 'apt-get': '' });
  const { code, stdout } = await cosim(['doctor'], { PATH: bin });
  expect(code).toBe(0);
  expect(stdout).toContain('lack Libraries for waveforms: the compiler cannot link zlib');
  expect(stdout).toMatch(/For --waves: .* install -y zlib1g-dev\nFor VHDL: .* install -y ghdl/);
});

test('the set-up script installs a missing tool, and says so', async () => {
  const install = '[ "$*" != "install -y ninja-build" ] || cp "$PATH/make" "$PATH/ninja"';
  const { setup, bin } = machineWith({ 'apt-get': install, sudo: SUDO });
  expect(await setup()).toMatchObject({
    code: 0,
    stdout: '',
    stderr: expect.stringContaining('missing: Ninja'),
  });
  expect(existsSync(join(bin, 'ninja'))).toBe(true);
  expect(await setup()).toEqual({ code: 0, stdout: '', stderr: '' });
});

test.for([
  ['apt fails', { 'apt-get': 'exit 100', sudo: SUDO }, /Run: .*apt-get install -y ninja-build\n$/],
  ['Homebrew fails', { brew: 'exit 1' }, /Run: brew install ninja\n$/],
  ['there is no package manager', {}, /package manager: ninja-build\n$/],
])('the set-up script says what to run when %s', async ([, scripts, advice]) => {
  expect(await machineWith(scripts).setup()).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(advice),
  });
});
