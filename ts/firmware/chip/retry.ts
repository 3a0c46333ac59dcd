import { type Duration, toCycles } from '../../trace/duration.js';
import { TimeoutError } from '../../trace/errors.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import type { Chip } from './chip.js';

/** Repeats `attempt`, ever less often, until it gives a value. `what` completes "waiting for". */
export async function retry<T>(
  chip: Chip,
  attempt: () => Promise<T | undefined>,
  what: string,
  timeout: Duration = '10ms',
): Promise<T> {
  const start = chip.cycle;
  const limit = toCycles(timeout, CLOCK_HZ);
  for (;;) {
    const value = await attempt();
    if (value !== undefined) return value;
    const waited = chip.cycle - start;
    if (waited >= limit) {
      throw new TimeoutError(`Timed out after ${waited} cycles, from cycle ${start}, waiting for ${what}.`);
    }
    await chip.wait(Math.min(Math.floor(waited / 8), limit - waited));
  }
}
