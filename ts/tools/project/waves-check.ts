import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findProgram, type Tool } from '../../../scripts/tools.js';

interface Library extends Tool {
  readonly header: string;
  readonly link: string;
}

const ZLIB: Library = {
  name: 'zlib',
  commands: [],
  apt: 'zlib1g-dev',
  brew: 'zlib',
  header: 'zlib.h',
  link: '-lz',
};
const LZ4: Library = {
  name: 'LZ4',
  commands: [],
  apt: 'liblz4-dev',
  brew: 'lz4',
  header: 'lz4.h',
  link: '-llz4',
};

function links({ header, link }: Library): boolean {
  const { CXX, CXXFLAGS = '', LDFLAGS = '' } = process.env;
  const [compiler, ...flags] =
    `${CXX || (findProgram('c++', 'g++', 'clang++') ?? 'c++')} ${CXXFLAGS} ${LDFLAGS}`
      .split(' ')
      .filter(Boolean);
  const cwd = mkdtempSync(join(tmpdir(), 'cosim-doctor-'));
  try {
    const input = `#include <${header}>\nint main() {}\n`;
    return (
      spawnSync(compiler, ['-x', 'c++', '-', '-x', 'none', ...flags, link], { cwd, input, timeout: 60_000 })
        .status === 0
    );
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** The libraries that this Verilator's FST writer is built with, and those of them that the compiler cannot find. */
export function checkWaveLibraries(): { needed: readonly Tool[]; lacking: readonly Tool[] } {
  const { stdout } = spawnSync('verilator', ['--getenv', 'VERILATOR_ROOT'], {
    encoding: 'utf8',
    timeout: 20_000,
  });
  const needed = existsSync(join(stdout?.trim() ?? '', 'include/fstcpp')) ? [ZLIB, LZ4] : [ZLIB];
  return { needed, lacking: needed.filter((library) => !links(library)) };
}
