import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { cached, digestFile } from '../../harness/design/build/cache.js';
import { runTool } from '../../harness/design/build/scratch.js';
import { compilerFingerprint, requireTool } from '../../harness/design/build/tools.js';
import { packagePath } from '../../trace/package-root.js';
import type { Runtime } from './addon.js';
import { instrument } from './instrument.js';
import type { CSettings } from './options.js';

const LIBRARY = 'firmware.so';
/** The digest of each file that the compiler read, and null for each absent one that would shadow it. */
const INPUTS = 'inputs.json';
const MAX_ERROR_LINES = 40;

/** The user's flags may override these. */
const DEFAULT_FLAGS = ['-g', '-O0', '-fno-strict-aliasing', '-fstack-protector-strong'];
/** The instrumenter and the runtime rely on these. */
const NEEDED_FLAGS = [
  ['-fPIC', '-fvisibility=default', '-fno-lto', '-masm=att', '-mno-red-zone', '-mno-avx'],
  ['-fno-omit-frame-pointer', '-mno-omit-leaf-frame-pointer', '-fstack-clash-protection'],
  ['-U_FORTIFY_SOURCE', '-fdiagnostics-color=never'],
  ['-fno-builtin-memcpy', '-fno-builtin-memmove', '-fno-builtin-memset'],
].flat();

function explain(verb: string): (log: string) => string {
  return (log) => {
    const lines = log.trimEnd().split('\n');
    const first = lines.findIndex((line) => /\berror\b/.test(line));
    // Warnings must not push the first error out of sight.
    const start = verb === 'compile' && first > MAX_ERROR_LINES / 2 ? first : 0;
    const hint = log.includes('undefined reference')
      ? '\nAdd the source that defines it, or give it in `callbacks`.'
      : '';
    return `The C code did not ${verb}:\n${lines.slice(start, start + MAX_ERROR_LINES).join('\n')}${hint}`;
  };
}

/** A C function for each callback, which hands its arguments to the testbench. */
function callbackStubs({ callbacks }: CSettings): string {
  const names = Array.from({ length: 8 }, (_, at) => `a${at}`);
  const stubs = callbacks.map(
    ({ name }, index) =>
      `long ${name}(long ${names.join(', long ')}) { return cosim_call_back(${index}, (long[]){${names}}); }`,
  );
  return ['long cosim_call_back(int, long *);', ...stubs, ''].join('\n');
}

function readDependencies(makefile: string): string[] {
  const words = makefile.replaceAll('\\\n', ' ').match(/(\\.|\S)+/g) ?? [];
  return words.slice(1).map((word) => resolve(word.replace(/\\([ #])/g, '$1').replaceAll('$$', '$')));
}

/** A header that appears earlier on the search path would be read in place of one of these. */
function withShadowingPaths(files: readonly string[], searched: readonly string[]): string[] {
  const own = files.filter((file) => !file.startsWith('/usr/'));
  const folders = [...new Set([...searched, ...own.map(dirname)])];
  const names = files.flatMap((file) => [
    basename(file),
    ...searched.filter((folder) => file.startsWith(`${folder}/`)).map((folder) => file.slice(folder.length)),
  ]);
  return [...files, ...folders.flatMap((folder) => [...new Set(names)].map((name) => join(folder, name)))];
}

/** The path of the firmware as a shared library, built if the cache has none from the same files. */
export async function compileFirmware(settings: CSettings, { objects }: Runtime): Promise<string> {
  const { sources, includeDirs, defines, flags } = settings;
  const searched = [...includeDirs, packagePath('native/c/include')];
  const options = [...DEFAULT_FLAGS, ...searched.map((folder) => `-I${folder}`), ...defines];
  const stubs = callbackStubs(settings);
  const { CPATH, C_INCLUDE_PATH, CPLUS_INCLUDE_PATH } = process.env;
  const tools = [compilerFingerprint(), CPATH, C_INCLUDE_PATH, CPLUS_INCLUDE_PATH];
  const ownCode = digestFile(packagePath('ts/bench/c/instrument.ts'));
  const entry = await cached({
    kind: 'c-firmware',
    key: [sources, options, flags, NEEDED_FLAGS, stubs, objects, ownCode, tools, process.cwd()],
    title: undefined,
    files: [LIBRARY, INPUTS],
    isCurrent: (entry) =>
      Object.entries(JSON.parse(readFileSync(join(entry, INPUTS), 'utf8'))).every(
        ([file, digest]) => digestFile(file) === digest,
      ),
    async build(scratch, output) {
      const run = (verb: string, ...words: string[]): Promise<string> =>
        runTool([requireTool('c++'), ...words], process.cwd(), explain(verb));
      // Taken first, so that an edit during the build makes the result stale.
      const before = sources.map((file) => [file, digestFile(file)]);
      const read = new Set<string>();
      const stem = (at: number): string => join(scratch, `${at}-${basename(sources[at])}`);
      const compile = async (at: number): Promise<void> => {
        const [text, list] = [`${stem(at)}.s`, `${stem(at)}.d`];
        const input = ['-x', sources[at].endsWith('.c') ? 'c' : 'c++', sources[at]];
        const outputs = ['-S', '-o', text, '-MD', '-MT', 'x', '-MF', list];
        await run('compile', ...options, ...flags, ...NEEDED_FLAGS, ...input, ...outputs);
        for (const file of readDependencies(readFileSync(list, 'utf8'))) read.add(file);
        writeFileSync(text, instrument(readFileSync(text, 'latin1')), 'latin1');
        await run('assemble', '-c', text, '-o', `${stem(at)}.o`);
      };
      const queue = sources.keys();
      const workers = Array.from({ length: availableParallelism() }, async () => {
        for (const at of queue) await compile(at);
      });
      for (const worker of await Promise.allSettled(workers))
        if (worker.status === 'rejected') throw worker.reason;
      writeFileSync(join(scratch, 'callbacks.c'), stubs);
      const link = [
        ['-shared', '-fPIC', '-w', '-fno-builtin', '-Wl,-z,defs,-Bsymbolic', '-o', join(output, LIBRARY)],
        [...sources.map((_, at) => `${stem(at)}.o`), ...objects, '-x', 'c', join(scratch, 'callbacks.c')],
        flags.filter((flag) => /^-(l|L|Wl,)/.test(flag)),
      ];
      await run('link', ...link.flat());
      const files = withShadowingPaths([...read].filter(existsSync), searched);
      const inputs = Object.fromEntries([...files.map((file) => [file, digestFile(file)]), ...before]);
      writeFileSync(join(output, INPUTS), JSON.stringify(inputs));
    },
  });
  return join(entry, LIBRARY);
}
