import { checkRange, toBytes } from '../../trace/check-input.js';
import type { Duration } from '../../trace/duration.js';
import { AtaCommand, AtaStatus, PACKET_BYTES } from '../../spec/ata.js';
import type { Chip } from '../chip/chip.js';
import {
  finishIdeTransfer,
  clearDriveInterrupt,
  isDmaMode,
  runDmaCommand,
  startIdeTransfer,
  timeoutFor,
} from './engine.js';
import {
  awaitDataRequest,
  checkStatus,
  readDataRegister,
  readTaskFile,
  waitForDrive,
  writeDataRegister,
  writeTaskFileSequence,
} from './task-file.js';

/** Issues PACKET and writes a SCSI command, padded to 12 bytes. `byteLimit` bounds each block of PIO data. */
export async function sendPacket(
  chip: Chip,
  command: ArrayLike<number>,
  { dma = false, byteLimit = 0xfffe }: { readonly dma?: boolean; readonly byteLimit?: number } = {},
): Promise<void> {
  const bytes = toBytes('The command', command);
  checkRange('The length of the command', bytes.length, 1, PACKET_BYTES);
  checkRange('byteLimit', byteLimit, 0, 0xffff);
  const packet = new Uint8Array(PACKET_BYTES);
  packet.set(bytes);
  await writeTaskFileSequence(chip, [
    ['features', Number(dma)],
    ['lbaMid', byteLimit & 0xff],
    ['lbaHigh', byteLimit >> 8],
    ['command', AtaCommand.Packet],
  ]);
  await awaitDataRequest(chip);
  await writeDataRegister(chip, packet);
}

async function forEachBlock(chip: Chip, take: (count: number) => Promise<unknown>): Promise<void> {
  for (;;) {
    const status = await waitForDrive(chip);
    if ((status & AtaStatus.DRQ) === 0) return checkStatus(chip, status, false);
    await take((await readTaskFile(chip, 'lbaMid')) | ((await readTaskFile(chip, 'lbaHigh')) << 8));
  }
}

/**
 * Runs a SCSI command on an ATAPI drive and returns its reply, read through the data register.
 *
 * @example const inquiry = await askPacket(bench, [0x12, 0, 0, 0, 36]);
 */
export async function askPacket(chip: Chip, command: ArrayLike<number>): Promise<Uint8Array> {
  const blocks: Uint8Array[] = [];
  await sendPacket(chip, command);
  await forEachBlock(chip, async (count) => blocks.push(await readDataRegister(chip, count)));
  return new Uint8Array(Buffer.concat(blocks));
}

/** The data phase of an ATAPI packet command. */
export interface PacketTransfer {
  /** The bytes that the command returns: an even number. */
  readonly count: number;
  readonly byteLimit?: number;
  readonly timeout?: Duration;
}

/** Runs a SCSI command in the mode that `setIdeMode` chose, with its reply going to the FIFO joined to `'ide'`. */
export async function transferPacket(
  chip: Chip,
  command: ArrayLike<number>,
  { count, byteLimit, timeout = timeoutFor(count) }: PacketTransfer,
): Promise<void> {
  const dma = await isDmaMode(chip);
  await clearDriveInterrupt(chip);
  await sendPacket(chip, command, { dma, byteLimit });
  if (dma) return runDmaCommand(chip, 'read', count, timeout);
  await forEachBlock(chip, async (bytes) => {
    await startIdeTransfer(chip, 'read', bytes);
    await finishIdeTransfer(chip, timeout);
  });
}
