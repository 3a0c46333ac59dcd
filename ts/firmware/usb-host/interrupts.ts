import { type Duration, toCycles } from '../../trace/duration.js';
import { TimeoutError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import { HostIntStat, MainIntStat } from '../../spec/generated/bits.js';
import type { RegisterName } from '../../spec/generated/slots.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import type { Chip } from '../chip/chip.js';
import { setBits } from '../chip/registers.js';
import type { HostChannelName } from '../fifo/areas.js';

/** A status register of the host. */
export type HostStatusName = `H_SIE_IntStat_${0 | 1}` | 'H_FrameIntStat' | `H_${HostChannelName}IntStat`;

const SUMMARIES = 0xff & ~(HostIntStat.VBUS_Err | HostIntStat.LineStateChanged);
const EVERY_CHANNEL = 0x1f;

/** Enables the summary bits between every host status register and XINT. Their own enables stay off. */
export async function enableHostSummaries(chip: Chip): Promise<void> {
  await chip.cpu.write8('H_CHrIntEnb', EVERY_CHANNEL);
  await setBits(chip, 'HostIntEnb', SUMMARIES);
  await setBits(chip, 'MainIntEnb', MainIntStat.HostIntStat);
}

/** Sleeps on XINT until one of `bits` is set, clears those that are, and returns them. */
export async function awaitStatus(
  chip: Chip,
  isAsserted: () => boolean,
  name: HostStatusName,
  bits: number,
  timeout: Duration,
): Promise<number> {
  const { cpu } = chip;
  const enables = name.replace('IntStat', 'IntEnb') as RegisterName;
  const limit = toCycles(timeout, CLOCK_HZ);
  const deadline = chip.cycle + limit;
  const what = `a bit of ${hex(bits)} in ${name}`;
  await cpu.write8(enables, bits);
  try {
    // XINT may have been asserted for another task.
    do {
      await chip.waitFor(isAsserted, Math.max(1, deadline - chip.cycle), what);
      const found = (await cpu.read8(name)) & bits;
      if (found === 0) continue;
      await cpu.write8(name, found);
      return found;
    } while (chip.cycle < deadline);
    throw new TimeoutError(`Timed out after ${limit} cycles waiting for ${what}.`);
  } finally {
    await cpu.write8(enables, 0);
  }
}
