import { addProbe } from '../../bench/probes.js';

/** Lets benches count coverage in a run that asks for it. The monitors are loaded only then. */
export function addCoverageProbe(): void {
  addProbe('coverage', async (settings) =>
    settings.environment.coverage ? (await import('./monitors/index.js')).startCoverage(settings) : undefined,
  );
}
