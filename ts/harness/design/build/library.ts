import { mkdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { InputError } from '../../../trace/errors.js';
import type { LoadedRtlConfig } from '../config/schema.js';
import type { BuildOptions } from '../mapped-design.js';
import { cached, digestFile, digestPackageFolder, uncached, type Recipe } from './cache.js';
import {
  buildSharedPart,
  filesCompiled,
  largestFrame,
  runCmake,
  toolchainKey,
  type SharedPart,
} from './cmake.js';
import { VHDL_SOURCE } from './ghdl.js';
import { removeScratch } from './scratch.js';
import { ghdlFingerprint } from './tools.js';
import { optimisationFor, writeUnits } from './units.js';
import { verilate, type Verilated } from './verilate.js';
import { FOREIGN_SOURCE, requireTiming } from './verilator.js';

/** The code that chooses Verilator's flags and writes the generated files and the manifest. */
const BUILD_CODE = ['ts/harness/design/build', 'ts/harness/design/netlist', 'ts/harness/design/vhdl'];
const LIBRARY = 'design.so';
const MANIFEST = 'manifest.json';
/** A worker thread has 4 MiB of stack in all, and overflowing it ends the process. */
const MAX_FRAME_BYTES = 2 ** 20;

interface Manifest extends Verilated {
  /** The digest of each file that was read, and null for each that would have been, had it existed. */
  readonly files: Readonly<Record<string, string | null>>;
}

/** A design compiled to a shared library that the engine can load. */
export interface Library extends Verilated {
  readonly path: string;
  remove(): void;
}

function readManifest(entry: string): Manifest {
  return JSON.parse(readFileSync(join(entry, MANIFEST), 'utf8'));
}

function isCurrent(entry: string): boolean {
  try {
    return Object.entries(readManifest(entry).files).every(([path, known]) => digestFile(path) === known);
  } catch {
    return false;
  }
}

/** The files that were read, and every place where a new file could hide one that a search found. */
function buildDependencies(config: LoadedRtlConfig, sources: readonly string[]): string[] {
  const libraries = config.verilatorArgs.filter((_, index, words) => words[index - 1] === '-y');
  const folders = [...new Set([...config.includeDirs, ...libraries, ...sources.map(dirname)])];
  const names = sources
    .filter((file) => !config.sources.includes(file))
    .flatMap((file) => folders.map((folder) => relative(folder, file)))
    .filter((name) => !name.startsWith('..'))
    .flatMap((name) => [name, name.replace(/\.s?v$/, '.v'), name.replace(/\.s?v$/, '.sv')]);
  return [...sources, ...[...new Set(names)].flatMap((name) => folders.map((folder) => join(folder, name)))];
}

function isInLibrary({ verilatorArgs, includeDirs }: LoadedRtlConfig, file: string): boolean {
  return [...verilatorArgs, ...includeDirs].some((place) => place === file || place === dirname(file));
}

function withReplacements(
  config: LoadedRtlConfig,
  replace: Record<string, string>,
  folder: string,
): LoadedRtlConfig {
  const sources = [...config.sources];
  const includeDirs = [...config.includeDirs];
  for (const [path, text] of Object.entries(replace)) {
    const original = resolve(path);
    // Verilator takes a module from a library only if no source has it.
    if (!sources.includes(original) && isInLibrary(config, original)) sources.push(original);
    const index = sources.indexOf(original);
    if (index < 0)
      throw new InputError(`Cannot replace ${path}: it is not one of the sources of ${config.top}.`);
    sources[index] = join(folder, String(index), basename(path));
    mkdirSync(dirname(sources[index]), { recursive: true });
    writeFileSync(sources[index], text);
    includeDirs.unshift(dirname(original));
  }
  return { ...config, sources, includeDirs };
}

async function compile(
  scratch: string,
  output: string,
  netlist: string,
  options: BuildOptions & { readonly timing: boolean },
): Promise<void> {
  const parts = join(scratch, 'parts');
  mkdirSync(parts);
  const wanted: SharedPart[] = [
    'runtime',
    ...(['waves', 'coverage'] as const).filter((part) => options[part]),
  ];
  await Promise.all(
    wanted.map(async (part) => symlinkSync(await buildSharedPart(part, !!options.quiet), join(parts, part))),
  );
  await runCmake(scratch, output, {
    PART: 'design',
    NETLIST: netlist,
    PARTS: parts,
    OPTIMIZE: options.optimize === 'build-time' ? '-Og' : optimisationFor(netlist),
    TIMING: options.timing ? 1 : 0,
    WAVES: options.waves ? 1 : 0,
    COVERAGE: options.coverage ? 1 : 0,
  });
}

/** Builds a design, or finds it in the cache. `paths` are the variables that must stay readable. */
export async function buildLibrary(
  config: LoadedRtlConfig,
  paths: readonly string[],
  options: BuildOptions,
): Promise<Library> {
  const { top, clock, sources, includeDirs, defines, parameters, verilatorArgs } = config;
  const { optimize = 'speed', waves = false, coverage = false, replace } = options;
  const recipe: Recipe = {
    kind: 'designs',
    key: [
      [
        BUILD_CODE.map(digestPackageFolder),
        toolchainKey(),
        optimize,
        waves,
        coverage,
        paths,
        options.writable,
      ],
      [
        top,
        clock,
        config.timing,
        sources,
        sources.map(digestFile),
        includeDirs,
        defines,
        parameters,
        verilatorArgs,
      ],
      sources.some((file) => VHDL_SOURCE.test(file)) && ghdlFingerprint(),
    ],
    title: options.quiet ? undefined : top,
    files: [LIBRARY, MANIFEST],
    isCurrent,
    async build(scratch, output) {
      if (config.timing) await requireTiming();
      const actual = withReplacements(config, replace ?? {}, join(scratch, 'replaced'));
      const began = statSync(output).ctimeMs;
      const foreign = actual.sources.filter((file) => FOREIGN_SOURCE.test(file));
      const attempt = async (avoidsStackVariables: boolean): Promise<Verilated> => {
        const netlist = join(scratch, 'netlist');
        const made = await verilate(actual, paths, { ...options, avoidsStackVariables }, netlist);
        writeUnits(netlist, top, made, foreign);
        await compile(scratch, output, netlist, { ...options, timing: config.timing });
        const bytes = largestFrame(scratch);
        if (bytes <= MAX_FRAME_BYTES) return made;
        if (avoidsStackVariables)
          throw new InputError(
            `A function of ${top} needs ${Math.ceil(bytes / 2 ** 20)} MiB of stack, and the limit is 1 MiB. Declare its large array outside it.`,
          );
        for (const name of ['netlist', 'parts', 'project', 'objects', 'verilator'])
          rmSync(join(scratch, name), { recursive: true });
        return attempt(true);
      };
      const verilated = await attempt(false);
      const headers = foreign.length > 0 ? await filesCompiled(scratch) : [];
      // A file that was saved during the build gets an impossible digest, so this build is never used again.
      const wasEdited = (path: string): boolean => {
        const changed = statSync(path).ctimeMs;
        return changed > began && changed <= Date.now();
      };
      const digests = [...buildDependencies(actual, verilated.sources), ...headers].map((path) => {
        const known = digestFile(path);
        return [path, known && wasEdited(path) ? 'edited' : known];
      });
      const manifest: Manifest = { ...verilated, files: Object.fromEntries(digests) };
      writeFileSync(join(output, MANIFEST), JSON.stringify(manifest));
    },
  };
  const entry = await (replace ? uncached(recipe) : cached(recipe));
  const remove = (): void => replace && removeScratch(dirname(entry));
  return { ...readManifest(entry), path: join(entry, LIBRARY), remove };
}
