import { setImmediate } from 'node:timers/promises';
import { Bench } from './bench.js';
import { buildRtl, readConfigForModel, withProjectRtl } from './design.js';
import { type BenchOptions, resolveOptions } from './options.js';
import { startProbes } from './probes.js';
import { Simulation } from './simulation.js';
import { placeBench, TestScope } from './test-scope.js';
import { guardAgainstNoFinish } from './unfinished.js';

/**
 * Makes a bench whose chip is fresh from reset: asleep and unconfigured. Call `finish` on it, or mismatches
 * may go unseen; the fixture of `s1r72v05-cosim/vitest` does that for you.
 *
 * @example
 * const bench = await createBench({ cpu: { bus: '8bit' } });
 * await bringUp(bench, 'active60');
 * await bench.finish();
 */
export async function createBench(options: BenchOptions = {}): Promise<Bench> {
  const scope = TestScope.current;
  const { bench, simulation } = await openBench(options, scope);
  if (!scope) await guardAgainstNoFinish(simulation);
  return bench;
}

/** @internal */
export async function openBench(
  options: BenchOptions,
  scope: TestScope | undefined,
): Promise<{ bench: Bench; simulation: Simulation }> {
  const settings = await withProjectRtl(resolveOptions(options), scope);
  const place = placeBench(settings, scope);
  const { waves, coverage } = settings.environment;
  const design = settings.target === 'model' ? undefined : await buildRtl(settings.rtl, waves, !!coverage);
  const config = design?.config ?? (await readConfigForModel(settings));
  // The scheduler runs tasks from within its own loop, so without a turn each bench would sit on the stack of the last.
  await setImmediate();
  const simulation = new Simulation(settings, place, design, await startProbes(settings, place), config);
  if (design && settings.environment.isRun && settings.rtl !== settings.environment.rtl)
    simulation.addNote({
      kind: 'info',
      text: `Some benches name RTL of their own, with the top ${design.config.top}.`,
    });
  scope?.simulations.push(simulation);
  const bench = new Bench(simulation);
  // A failure this early is sticky like any other, and so comes out of the first call and of `finish`.
  await bench.reset().catch(() => {});
  return { bench, simulation };
}
