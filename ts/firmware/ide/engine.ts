import { checkRange, lookUp } from '../../trace/check-input.js';
import type { Duration } from '../../trace/duration.js';
import { AtaStatus } from '../../spec/ata.js';
import { IDE_Config_0, IDE_Control, IDE_IntStat } from '../../spec/generated/bits.js';
import { MILLISECOND } from '../../formats/usb/index.js';
import type { Chip } from '../chip/chip.js';
import { readCount, writeCount } from '../chip/counts.js';
import { poll, takeStatus } from '../chip/registers.js';
import { checkStatus, finishCommand, waitForDrive } from './task-file.js';

const { DetectINTRQ, DetectTerm, IDE_Cmp } = IDE_IntStat;

const DIRECTIONS = { read: 0, write: IDE_Control.Dir };

export const MAX_TRANSFER_BYTES = 0xfffffe;

/** `'read'` is from the drive into the FIFO. */
export type IdeDirection = keyof typeof DIRECTIONS;

/** 10 ms, and time for each byte at a quarter of the rate of full-speed USB, the slowest thing to drain a FIFO. */
export function timeoutFor(count: number): number {
  return 10 * MILLISECOND + 200 * count;
}

export async function isDmaMode({ cpu }: Chip): Promise<boolean> {
  return ((await cpu.read8('IDE_Config_0')) & IDE_Config_0.DMA) !== 0;
}

/** Sets IDE_Go, to move an even `count` of bytes between the drive and the FIFO that is joined to `'ide'`. */
export async function startIdeTransfer(chip: Chip, direction: IdeDirection, count: number): Promise<void> {
  const dir = lookUp(DIRECTIONS, direction, 'direction');
  checkRange('The bytes of an IDE transfer', count, 2, MAX_TRANSFER_BYTES, 2);
  await chip.cpu.write8('IDE_IntStat', IDE_Cmp | DetectTerm);
  await writeCount(chip, 'IDE_Count', count);
  await chip.cpu.write8('IDE_Control', dir | IDE_Control.IDE_Go);
}

/** Waits for IDE_Cmp, and clears it. The default timeout is 10 ms. */
export async function finishIdeTransfer(chip: Chip, timeout?: Duration): Promise<void> {
  await takeStatus(chip, 'IDE_IntStat', IDE_Cmp, { timeout });
}

/** To call before a DMA command, so that `runDmaCommand` sees only that command's interrupt. */
export function clearDriveInterrupt({ cpu }: Chip): Promise<void> {
  return cpu.write8('IDE_IntStat', DetectINTRQ);
}

/** Moves the data of a DMA command that has been issued, and checks the drive's status. */
export async function runDmaCommand(
  chip: Chip,
  direction: IdeDirection,
  count: number,
  timeout: Duration = timeoutFor(count),
): Promise<void> {
  await startIdeTransfer(chip, direction, count);
  const isOver = (status: number): boolean => (status & (IDE_Cmp | DetectINTRQ)) !== 0;
  const status = await poll(chip, 'IDE_IntStat', isOver, {
    timeout,
    what: 'IDE_Cmp or the drive’s interrupt',
  });
  // A drive that fails interrupts early, and the chip would wait for the rest for ever.
  if ((status & IDE_Cmp) === 0 && (await readCount(chip, 'IDE_Count')) > 0) {
    await chip.cpu.write8('IDE_Control', DIRECTIONS[direction]);
    const verdict = await waitForDrive(chip);
    return checkStatus(chip, verdict & ~AtaStatus.DRQ, true);
  }
  await finishIdeTransfer(chip, timeout);
  await finishCommand(chip);
}
