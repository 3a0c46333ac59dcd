import {
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { Change, Trace } from '../../../trace/trace.js';
import { buildDesign } from '../build-design.js';
import { buildFor } from '../build-for.js';
import { temporaryFolder } from '../testing/files.js';
import { buildProcessesOf, runScript, startScript } from '../testing/script.js';
import { cacheFolder } from './cache.js';
import { buildSharedPart } from './cmake.js';
import { buildEngine } from './engine.js';
import { verilatorFingerprint } from './tools.js';

const SOURCE = `\`include "part.svh"
module sum #(parameter P = 0) (input clk, output [31:0] out);
  assign out = 1000 + \`PART + \`D + P;
endmodule
module other (input clk, output [31:0] out);
  assign out = 7;
endmodule
`;

const sharedCache = cacheFolder();
beforeAll(() => Promise.all([buildEngine(true), buildSharedPart('runtime', true)]));
afterEach(() => vi.unstubAllEnvs());

/** A small design, and a cache that has only the parts that all designs share. */
function project(name = 'project') {
  const files = { 'sum.sv': SOURCE, 'first/empty.svh': '', 'second/part.svh': '`define PART 100\n' };
  const folder = join(
    temporaryFolder(
      Object.fromEntries(Object.entries(files).map(([file, text]) => [join(name, file), text])),
    ),
    name,
  );
  const path = (file) => join(folder, file);
  mkdirSync(path('cache'));
  for (const kind of ['engine', 'runtime']) symlinkSync(join(sharedCache, kind), path(`cache/${kind}`));
  vi.stubEnv('COSIM_CACHE', path('cache'));
  const config = {
    top: 'sum',
    clock: 'clk',
    sources: [path('sum.sv')],
    includeDirs: ['first', 'second'].map(path),
    defines: { D: 10 },
  };
  const script = `console.log((await buildDesign(${JSON.stringify(config)})).open().peek('out'));`;
  const entries = () =>
    readdirSync(path('cache'), { recursive: true }).filter((file) => /^designs.*design\.so$/.test(file));
  return { path, config, script, entries };
}

async function outputOf(config) {
  const sim = (await buildDesign(config, { quiet: true })).open();
  const out = sim.peek('out');
  sim.close();
  return out;
}

/** Keeps the file's size and time, as a checkout or a quick second save can. */
function edit(path, from, to) {
  const { atime, mtime } = statSync(path);
  writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  utimesSync(path, atime, mtime);
}

test('no build is stale, and none is made twice', async () => {
  const { path, config, entries } = project();
  expect(await outputOf(config)).toBe(1110);
  expect(await outputOf({ ...config, defines: { D: 20 } })).toBe(1120);
  expect(await outputOf({ ...config, parameters: { P: 3 } })).toBe(1113);
  expect(await outputOf({ ...config, top: 'other' })).toBe(7);
  edit(path('sum.sv'), '1000', '2000');
  expect(await outputOf(config)).toBe(2110);
  edit(path('second/part.svh'), '100', '200');
  expect(await outputOf(config)).toBe(2210);
  writeFileSync(path('first/part.svh'), '`define PART 300\n');
  expect(await outputOf(config)).toBe(2310);

  rmSync(path('first/part.svh'));
  edit(path('second/part.svh'), '200', '100');
  edit(path('sum.sv'), '2000', '1000');
  expect(await outputOf(config)).toBe(1110);
  expect(entries()).toHaveLength(7);
});

test('another version of Verilator does not get the old build', async () => {
  const { path, config } = project();
  await outputOf(config);
  // The same wrapper script both times, as with a version manager.
  writeFileSync(path('verilator'), '#!/bin/sh\necho "Verilator $RELEASE"\n', { mode: 0o755 });
  const real = verilatorFingerprint();
  vi.stubEnv('PATH', `${path('')}:${process.env.PATH}`);
  const fingerprints = ['5.020', '4.228'].map(
    (release) => vi.stubEnv('RELEASE', release) && verilatorFingerprint(),
  );
  expect(new Set([real, ...fingerprints]).size).toBe(3);
  await expect(outputOf(config)).rejects.toThrow(
    'Verilator 5.006 or later is needed, but this is "Verilator 4.228"',
  );
});

test('processes that want one design at once build it once, in a path with spaces and quotes', async () => {
  const { script, entries } = project(`it's a "tricky" $folder (1) é`);
  const runs = await Promise.all([1, 2, 3].map(() => runScript(script)));
  expect(runs.map(({ stdout, stderr }) => stdout || stderr)).toEqual(['1110\n', '1110\n', '1110\n']);
  expect(runs.filter(({ stderr }) => /^Building sum…\nBuilt sum in [\d.]+ s\.\n$/.test(stderr))).toHaveLength(
    1,
  );
  expect(entries()).toHaveLength(1);
  expect(await runScript(script)).toMatchObject({ stdout: '1110\n', stderr: '' });
});

describe.skipIf(process.platform !== 'linux')('a build that is cut short', () => {
  const scratchOf = (pid) =>
    readdirSync(tmpdir()).filter((name) => new RegExp(`^cosim-build-.*-${pid}-`).test(name));

  test.each(['SIGKILL', 'SIGINT'])(
    'by %s leaves no process, and nothing in the way of the next',
    async (signal) => {
      const { script } = project();
      const run = startScript(script);
      await expect
        .poll(() => buildProcessesOf(run.pid), { timeout: 60_000, interval: 10 })
        .toContain('ninja');
      run.signalGroup(signal);
      expect(await run.ended).toEqual({ code: null, signal });
      await expect.poll(() => buildProcessesOf(run.pid), { timeout: 30_000 }).toEqual([]);
      expect(await runScript(script)).toMatchObject({ code: 0, stdout: '1110\n' });
      expect(scratchOf(run.pid)).toEqual([]);
    },
  );
});

test('a change to an include is seen, beside a source with a space in its name', async () => {
  const { path, config } = project('my project');
  writeFileSync(path('second/my sum.sv'), SOURCE);
  const moved = { ...config, sources: [path('second/my sum.sv')], includeDirs: [] };
  expect(await outputOf(moved)).toBe(1110);
  edit(path('second/part.svh'), '100', '200');
  expect(await outputOf(moved)).toBe(1210);
});

test('a change to a header of the C++ behind a DPI import is seen', async () => {
  const { path, config } = project('my project');
  writeFileSync(path('first/part.svh'), 'import "DPI-C" pure function int part();\n`define PART part()\n');
  writeFileSync(path('part.c'), '#include "second/part.h"\nint part() { return PART; }\n');
  writeFileSync(path('second/part.h'), '#define PART 400\n');
  await expect(outputOf(config)).rejects.toThrow(/undefined (reference|symbol).*part/);
  const withC = { ...config, sources: [...config.sources, path('part.c')] };
  expect(await outputOf(withC)).toBe(1410);
  edit(path('second/part.h'), '400', '500');
  expect(await outputOf(withC)).toBe(1510);
});

test('a damaged entry is built again', async () => {
  const { path, config, script, entries } = project();
  await runScript(script);
  writeFileSync(path(`cache/${entries()[0]}`), '');
  expect(await outputOf(config)).toBe(1110);
});

test('a Verilog error shows its file and line, and none of the warnings around it', async () => {
  const { path, config } = project('my project');
  edit(path('sum.sv'), 'assign out = 1000', "wire [1:0] narrow = 8'hff;\n  assign out = missing.name + 1000");
  const { name, message } = await outputOf({ ...config, verilatorArgs: ['-Wall'] }).catch((error) => error);
  expect(name).toBe('InputError');
  expect(message).toContain(`%Error: ${path('sum.sv')}:4:`);
  expect(message).not.toContain('%Warning');
});

test('$error during elaboration fails the build', async () => {
  const { path, config } = project();
  edit(path('sum.sv'), 'assign out = 1000', 'if (P == 0) $error("P is needed");\n  assign out = 1000');
  await expect(outputOf(config)).rejects.toThrow(/sum\.sv:3:\d+: P is needed/);
});

test('a missing tool or a cache that cannot be written is named', async () => {
  const { path, config } = project();
  vi.stubEnv('COSIM_CACHE', path('sum.sv'));
  await expect(outputOf(config)).rejects.toThrow(/Cannot write to the build cache.*COSIM_CACHE/);
  vi.stubEnv('PATH', dirname(path('sum.sv')));
  await expect(outputOf(config)).rejects.toThrow('Verilator is needed to build RTL, but is not on the PATH.');
});

test('a build with replaced text leaves the source and the cache alone', async () => {
  const { path, config, entries } = project();
  const { table } = (await buildDesign(config, { quiet: true })).mapped;
  const replace = { [path('sum.sv')]: SOURCE.replace('1000', '5000') };
  const variant = await buildFor(config, table, { replace, optimize: 'build-time', quiet: true });
  const [simulator, observed] = [variant.start({ seed: 1 }), new Trace()];
  simulator.step(new Trace(), 1, observed);
  simulator.close();
  variant.remove();
  expect(observed.words[Change.Value]).toBe(5110);
  expect([await outputOf(config), entries().length]).toEqual([1110, 1]);
  await expect(buildFor(config, table, { replace: { 'no.sv': '' }, quiet: true })).rejects.toThrow(
    'Cannot replace no.sv',
  );
});
