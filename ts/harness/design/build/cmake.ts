import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { packagePath } from '../../../trace/package-root.js';
import { cached, digestPackageFolder } from './cache.js';
import { compilerErrors, runTool } from './scratch.js';
import { compilerFingerprint, requireTool, verilatorFingerprint } from './tools.js';
import { askVerilator } from './verilator.js';

interface CMakeJs {
  CMake: new (options: object) => {
    getConfigureCommand(): Promise<string[]>;
    getBuildCommand(): Promise<string[]>;
  };
}

/** The parts of native/design/CMakeLists.txt that all designs share. */
export type SharedPart = 'runtime' | 'waves' | 'coverage';

/** Changes with anything outside the user's files that affects a design's library. */
export function toolchainKey(): string[] {
  return [verilatorFingerprint(), compilerFingerprint(), digestPackageFolder('native/design')];
}

/** Builds one part of native/design/CMakeLists.txt into `output`. */
export async function runCmake(
  scratch: string,
  output: string,
  variables: Record<string, string | number>,
): Promise<void> {
  const [directory, out, verilatorRoot] = ['project', 'objects', 'verilator'].map((name) =>
    join(scratch, name),
  );
  cpSync(packagePath('native/design'), directory, { recursive: true });
  mkdirSync(out);
  symlinkSync(await askVerilator('--getenv', 'VERILATOR_ROOT'), verilatorRoot);
  const { CMake } = createRequire(import.meta.url)('cmake-js') as CMakeJs;
  const cmake = new CMake({
    directory,
    out,
    generator: 'Ninja',
    cmakePath: requireTool('cmake'),
    // Otherwise cmake-js would download Node's headers, which a design does not use.
    isNodeApi: true,
    cMakeOptions: {
      ...variables,
      OUTPUT: output,
      VERILATOR_ROOT: verilatorRoot,
      USER_FLAGS: process.env.CXXFLAGS ?? '',
      CMAKE_MAKE_PROGRAM: requireTool('ninja'),
      // Skips the test compilations, which would take longer than a small design does.
      CMAKE_CXX_COMPILER_FORCED: 'ON',
    },
  });
  // Its own `build` changes the working folder, which a worker thread cannot, and prints to stdout.
  for (const command of [await cmake.getConfigureCommand(), await cmake.getBuildCommand()])
    await runTool(command, out, (log) => `The C++ build failed:\n${compilerErrors(log)}`);
}

export function buildSharedPart(part: SharedPart, quiet: boolean): Promise<string> {
  return cached({
    kind: part,
    key: toolchainKey(),
    title: quiet ? undefined : `Verilator's ${part} library (once)`,
    files: [`lib${part}.a`],
    build: (scratch, output) => runCmake(scratch, output, { PART: part }),
  });
}

/** The files that the compiler read for `runCmake`, but for the system's and those in `scratch`. */
export async function filesCompiled(scratch: string): Promise<string[]> {
  const command = [requireTool('ninja'), '-t', 'deps'];
  const listing = await runTool(command, join(scratch, 'objects'), (log) => `Ninja failed:\n${log}`);
  const files = new Set(listing.match(/(?<=^ {4})\/.*/gm));
  return [...files].filter((file) => !file.startsWith(scratch) && !/^\/usr\/(include|lib)\//.test(file));
}

/** The most bytes of stack that any function takes, of those that `runCmake` compiled. */
export function largestFrame(scratch: string): number {
  const objects = join(scratch, 'objects');
  return readdirSync(objects, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.su'))
    .flatMap((name) => readFileSync(join(objects, name), 'utf8').match(/(?<=\t)\d+(?=\t)/g) ?? [])
    .reduce((most, bytes) => Math.max(most, Number(bytes)), 0);
}
