import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { packagePath } from '../../../trace/package-root.js';
import { buildDesign } from '../build-design.js';
import { fixture, temporaryFolder } from '../testing/files.js';
import { IMPORT, runScript, startNode, startScript } from '../testing/script.js';

const stops = { top: 'stops', sources: [fixture('stops.sv')], clock: 'clk' };
const board = { top: 'board', sources: [fixture('board.sv')], clock: 'clk' };
const BUILD = `const design = await buildDesign(${JSON.stringify(stops)}, { waves: true });`;

let design;
beforeAll(async () => {
  design = await buildDesign(stops, { waves: true });
});

/** The values that `count` takes in an FST file, as GTKWave's converter reads it. */
function countsIn(path) {
  const vcd = execFileSync('fst2vcd', [path], { encoding: 'utf8', maxBuffer: 1 << 30 });
  const [, code] = / 8 (\S+) count /.exec(vcd);
  const changes = vcd.split('\n').filter((line) => line.startsWith('b') && line.endsWith(` ${code}`));
  return changes.map((line) => parseInt(line.slice(1), 2));
}

describe('waveforms', () => {
  test("hold the design's own signals up to a failure", () => {
    const waves = join(temporaryFolder(), "it's new", 'rtl.fst');
    const sim = design.open({ waves });
    sim.step(3);
    sim.poke('how', 1);
    expect(() => sim.step()).toThrow('count is 3');
    sim.close();
    expect(countsIn(waves)).toEqual([0, 1, 2, 3]);
    expect(execFileSync('fst2vcd', [waves], { encoding: 'utf8' })).toContain(' spins ');
  });

  test('need a build with waves and a file that can be written', async () => {
    const plain = await buildDesign(stops);
    expect(() => plain.open({ waves: 'rtl.fst' })).toThrow('build stops with the option "waves"');
    expect(() => design.open({ waves: temporaryFolder() })).toThrow('Cannot write');
  });

  test.each([
    ['SIGINT', 'sim.step(1e12);'],
    ['SIGINT', "sim.poke('how', 8); sim.step();"],
    ['SIGTERM', 'for (;;);'],
    ['SIGINT', 'setInterval(() => {}, 1000);'],
  ])('are complete after %s during %s', async (signal, rest) => {
    const waves = join(temporaryFolder(), 'rtl.fst');
    const open = `const sim = design.open({ waves: ${JSON.stringify(waves)}, wallClockLimitMs: 1e6 });`;
    const run = startScript(`${BUILD} ${open} sim.step(3); console.log('ready'); ${rest}`);
    await expect.poll(() => run.stdout, { timeout: 60_000 }).toContain('ready');
    run.signalGroup(signal);
    expect(await run.ended, run.stderr).toEqual({ code: null, signal });
    expect(countsIn(waves).slice(0, 4)).toEqual([0, 1, 2, 3]);
  });

  test.each(['', 'process.exit(0);', 'throw new Error();'])(
    'are complete when left open at "%s"',
    async (end) => {
      const waves = join(temporaryFolder(), 'rtl.fst');
      const { signal } = await runScript(
        `${BUILD} design.open({ waves: ${JSON.stringify(waves)} }).step(3); ${end}`,
      );
      expect([signal, countsIn(waves)]).toEqual([null, [0, 1, 2, 3]]);
    },
  );
});

test('coverage counts the lines that ran, for each instance apart', async () => {
  const covered = await buildDesign(stops, { coverage: true, optimize: 'build-time' });
  const folder = temporaryFolder();
  const sims = [5, 9].map((cycles) => [covered.open({ coverage: join(folder, `${cycles}.dat`) }), cycles]);
  for (const [sim, cycles] of sims) sim.step(cycles);
  for (const [sim, cycles] of sims) {
    sim.close();
    const points = readFileSync(join(folder, `${cycles}.dat`), 'utf8')
      .replaceAll('\x01', ' ')
      .replaceAll('\x02', '=');
    expect(points).toMatch(new RegExp(`stops\\.sv l=12 .*' ${cycles}\\n`));
    expect(points).toMatch(/stops\.sv l=20 .*' 0\n/);
  }
});

test.each(['forks', 'threads'])("several designs run at once in vitest's %s pool", async (pool) => {
  const file = `${IMPORT}
    test('runs', async () => {
      const [stops, board] = await Promise.all(${JSON.stringify([stops, board])}.map((config) => buildDesign(config)));
      const [counter, failing, other] = [stops.open(), stops.open(), board.open()];
      failing.poke('how', 1);
      expect(() => failing.step()).toThrow('count is 0');
      other.poke('io_in', 0x0f);
      counter.step(1_000_003);
      expect([counter.peek('count'), other.peek('io_out')]).toEqual([67, 0xf0]);
      // Left running, for the worker's end to deal with.
      stops.mapped.start({ seed: 1 }).submit({ words: Int32Array.of(0, 0, 8, 0, 0), length: 5 }, 1);
    });`;
  const cwd = temporaryFolder({
    'vitest.config.mjs':
      'export default { test: { globals: true, server: { deps: { external: [/dist/] } } } };',
    ...Object.fromEntries([...'abcd'].map((name) => [`${name}.test.mjs`, file])),
  });
  symlinkSync(packagePath('node_modules'), join(cwd, 'node_modules'));
  const flags = [`--pool=${pool}`, '--maxWorkers=2', '--testTimeout=300000', '--reporter=json'];
  const run = startNode([packagePath('node_modules/vitest/vitest.mjs'), 'run', ...flags], { cwd });
  expect(await run.ended, run.stdout + run.stderr).toEqual({ code: 0, signal: null });
  expect(JSON.parse(run.stdout).numPassedTests).toBe(4);
});

test.skipIf(process.platform !== 'linux')(
  '1,000 benches leave no thread, file or memory behind',
  async () => {
    const { stdout, stderr } = await runScript(`
    import { readdirSync } from 'node:fs';
    const { createBench } = await import(${JSON.stringify(packagePath('dist/index.js'))});
    async function usageAfter(benches) {
      for (let i = 1; i <= benches; i++) {
        const bench = await createBench({ target: 'lockstep' });
        await bench.wait(100);
        await bench.finish();
        // Garbage would otherwise grow the process far more than a leak does.
        if (i % 50 === 0) for (const _ of [1, 2]) await new Promise(setImmediate).then(() => gc());
      }
      const [threads, files] = ['task', 'fd'].map((name) => readdirSync('/proc/self/' + name).length);
      const { rss, heapTotal, heapUsed } = process.memoryUsage();
      return { threads, files, megabytes: (rss - heapTotal + heapUsed) / 1e6 };
    }
    console.log(JSON.stringify([await usageAfter(200), await usageAfter(1000)]));`);
    expect(stdout, stderr).not.toBe('');
    const [before, after] = JSON.parse(stdout);
    expect(after).toMatchObject({ threads: before.threads, files: before.files });
    expect(after.megabytes - before.megabytes).toBeLessThan(30);
  },
);
