import { checkOptions, checkRange, lookUp } from '../../trace/check-input.js';
import type { Duration } from '../../trace/duration.js';
import { DeviceBit, LBA28_SECTORS, SECTOR_BYTES, SECTOR_COMMANDS } from '../../spec/ata.js';
import type { Chip } from '../chip/chip.js';
import {
  finishIdeTransfer,
  clearDriveInterrupt,
  type IdeDirection,
  isDmaMode,
  MAX_TRANSFER_BYTES,
  runDmaCommand,
  startIdeTransfer,
} from './engine.js';
import {
  awaitDataRequest,
  finishCommand,
  type TaskFileRegister,
  writeTaskFileSequence,
} from './task-file.js';

/** Which drive a sector transfer goes to, and how. */
export interface SectorOptions {
  /** Which drive of the cable. The default is 0. */
  readonly device?: 0 | 1;
  /** Whether to use a 48-bit command. By default only when the address or the count needs one. */
  readonly lba48?: boolean;
  /** How long the data may take. By default 10 ms and 3.3 µs a byte for DMA, and 10 ms a sector for PIO. */
  readonly timeout?: Duration;
}

/** Writes the task file for a read or write in the chip's present mode, and moves no data. */
export async function issueSectorCommand(
  chip: Chip,
  direction: IdeDirection,
  lba: number,
  count: number,
  { lba48 = lba + count > LBA28_SECTORS || count > 256, device = 0 }: SectorOptions = {},
): Promise<void> {
  const isWrite = lookUp({ read: false, write: true }, direction, 'direction');
  checkRange('The sector count', count, 1, lba48 ? 65536 : 256);
  checkRange('The sector address', lba, 0, 2 ** (lba48 ? 48 : 28) - 1);
  checkRange('The device', device, 0, 1);
  const isDma = await isDmaMode(chip);
  const [{ opcode }] = SECTOR_COMMANDS.filter(
    (command) => command.isWrite === isWrite && command.isDma === isDma && command.is48Bit === lba48,
  );
  const high = Math.floor(lba / 2 ** 24);
  await writeTaskFileSequence(chip, [
    ['device', DeviceBit.LBA | (device * DeviceBit.DEV) | (lba48 ? 0 : high)],
    ...(lba48 ? addressWrites(count >> 8, high) : []),
    ...addressWrites(count, lba % 2 ** 24),
    ['command', opcode],
  ]);
}

function addressWrites(count: number, lba: number): [TaskFileRegister, number][] {
  return [
    ['sectorCount', count & 0xff],
    ['lbaLow', lba & 0xff],
    ['lbaMid', (lba >> 8) & 0xff],
    ['lbaHigh', lba >> 16],
  ];
}

/**
 * Reads sectors, in the mode that `setIdeMode` chose, into the FIFO that is joined to `'ide'`. Something must
 * empty the FIFO meanwhile. Rejects with a `DriveError` if the drive fails. Takes up to 32,767 sectors.
 *
 * @example const [bytes] = await Promise.all([readFifo(bench, 1024), readSectors(bench, 7, 2)]);
 */
export function readSectors(chip: Chip, lba: number, count: number, options?: SectorOptions): Promise<void> {
  return moveSectors(chip, 'read', lba, count, options);
}

/** As `readSectors`, from the FIFO to the drive. */
export function writeSectors(chip: Chip, lba: number, count: number, options?: SectorOptions): Promise<void> {
  return moveSectors(chip, 'write', lba, count, options);
}

async function moveSectors(
  chip: Chip,
  direction: IdeDirection,
  lba: number,
  count: number,
  options: SectorOptions = {},
): Promise<void> {
  checkRange('The sector count', count, 1, Math.floor(MAX_TRANSFER_BYTES / SECTOR_BYTES));
  await clearDriveInterrupt(chip);
  checkOptions('A sector transfer', options, ['device', 'lba48', 'timeout']);
  await issueSectorCommand(chip, direction, lba, count, options);
  if (await isDmaMode(chip)) return runDmaCommand(chip, direction, count * SECTOR_BYTES, options.timeout);
  // The chip does not look at DRQ, so PIO goes a sector at a time.
  for (let sector = 0; sector < count; sector++) {
    await awaitDataRequest(chip);
    await startIdeTransfer(chip, direction, SECTOR_BYTES);
    await finishIdeTransfer(chip, options.timeout);
  }
  await finishCommand(chip);
}
