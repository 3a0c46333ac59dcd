import { type Duration, toCycles } from '../../trace/duration.js';
import { TimeoutError } from '../../trace/errors.js';
import { hex } from '../../trace/hex.js';
import type { RegisterName } from '../../spec/generated/slots.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import type { Chip } from './chip.js';

/** Reads a register, and writes it back with the bits of `mask` taken from `value`. Not for status registers. */
export async function updateBits(chip: Chip, name: RegisterName, mask: number, value: number): Promise<void> {
  const old = await chip.cpu.read8(name);
  await chip.cpu.write8(name, (old & ~mask) | (value & mask));
}

/** Sets bits of a register, and keeps the others. */
export function setBits(chip: Chip, name: RegisterName, bits: number): Promise<void> {
  return updateBits(chip, name, bits, bits);
}

/** Clears bits of a register, and keeps the others. */
export function clearBits(chip: Chip, name: RegisterName, bits: number): Promise<void> {
  return updateBits(chip, name, bits, 0);
}

/** How firmware waits for a register. */
export interface PollOptions {
  /** When to give up. The default is 10 ms. */
  readonly timeout?: Duration;
  /** The pause between reads. By default it grows to an eighth of the time waited, and to 100 µs at most. */
  readonly interval?: Duration;
}

const LONGEST_PAUSE = toCycles('100us', CLOCK_HZ);

/** Reads a register until `isDone` accepts its value, and returns that. `what` completes "waiting for". */
export async function poll(
  chip: Chip,
  name: RegisterName,
  isDone: (value: number) => boolean,
  { timeout = '10ms', interval, what = name }: PollOptions & { readonly what?: string } = {},
): Promise<number> {
  const start = chip.cycle;
  const limit = toCycles(timeout, CLOCK_HZ);
  for (;;) {
    const value = await chip.cpu.read8(name);
    if (isDone(value)) return value;
    const waited = chip.cycle - start;
    if (waited >= limit) {
      throw new TimeoutError(
        `Timed out after ${waited} cycles, from cycle ${start}, waiting for ${what}; ${name} last read ${hex(value)}.`,
      );
    }
    await chip.wait(interval ?? Math.min(Math.floor(waited / 8), LONGEST_PAUSE, limit - waited));
  }
}

/** Reads a register until its bits under `mask` equal `value`, and returns the whole register. */
export function pollBits(
  chip: Chip,
  name: RegisterName,
  mask: number,
  value: number,
  options?: PollOptions,
): Promise<number> {
  const what = `${name} & ${hex(mask)} to be ${hex(value)}`;
  return poll(chip, name, (read) => (read & mask) === value, { ...options, what });
}

/** Reads a status register until one of `bits` is set, clears those that are, and returns them. */
export async function takeStatus(
  chip: Chip,
  name: RegisterName,
  bits: number,
  options?: PollOptions,
): Promise<number> {
  const what = `a bit of ${hex(bits)} in ${name}`;
  const found = bits & (await poll(chip, name, (read) => (read & bits) !== 0, { ...options, what }));
  await chip.cpu.write8(name, found);
  return found;
}

/** Waits until XINT is asserted: low, unless ChipConfig.IntLevel was set and `level` says so. */
export function waitForInterrupt(chip: Chip, timeout: Duration = '10ms', level: 0 | 1 = 0): Promise<void> {
  return chip.waitFor(() => chip.pin('XINT') === level, timeout, 'an interrupt on XINT');
}
