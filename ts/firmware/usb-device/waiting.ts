import { type Duration, toCycles } from '../../trace/duration.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import { MICROSECOND } from '../../formats/usb/index.js';
import type { Chip } from '../chip/chip.js';
import { retry } from '../chip/retry.js';

const LONGEST_PAUSE = 100 * MICROSECOND;

/** How long the PC may keep the device waiting: USB 2.0's limit for a request (§9.2.6.1). */
export const PC_TIMEOUT = '5s';

/** The same chip, for routines that poll: their pauses are cut to 100 µs, and `afterPause` follows each. */
export function withShortPauses(chip: Chip, afterPause?: () => Promise<void>): Chip {
  return {
    cpu: chip.cpu,
    get cycle() {
      return chip.cycle;
    },
    async wait(duration) {
      await chip.wait(Math.min(toCycles(duration, CLOCK_HZ), LONGEST_PAUSE));
      await afterPause?.();
    },
    waitFor: (isMet, limit, what) => chip.waitFor(isMet, limit, what),
    pin: (name) => chip.pin(name),
  };
}

/** Repeats `attempt` until it gives something other than undefined, which is up to the PC. */
export function waitForPc<T>(
  chip: Chip,
  what: string,
  attempt: () => Promise<T | undefined>,
  timeout: Duration = PC_TIMEOUT,
): Promise<T> {
  return retry(withShortPauses(chip), attempt, what, timeout);
}
