import { checkRange, lookUp, toBytes } from '../../trace/check-input.js';
import type { Duration } from '../../trace/duration.js';
import { hex } from '../../trace/hex.js';
import { AtaStatus, TASK_FILE } from '../../spec/ata.js';
import { IDE_IntStat, IDE_RegAdrs, IDE_SeqWrRegControl } from '../../spec/generated/bits.js';
import type { Chip } from '../chip/chip.js';
import { pollBits, takeStatus } from '../chip/registers.js';
import { retry } from '../chip/retry.js';

const SEQUENCE_ENTRIES = 16;

/** The drive's 8-bit registers. */
export type TaskFileRegister = Exclude<keyof typeof TASK_FILE, 'data'>;

/** The drive ended a command with an error, or not at the step that was due. */
export class DriveError extends Error {
  override name = 'DriveError';

  constructor(
    readonly status: number,
    readonly error: number,
    expected: string,
  ) {
    super(`The drive has status ${hex(status)} and error ${hex(error)}, where ${expected} was due.`);
  }
}

async function access(chip: Chip, go: number, address: number): Promise<void> {
  await chip.cpu.write8('IDE_RegAdrs', go | address);
  await pollBits(chip, 'IDE_RegAdrs', go, 0);
  await chip.cpu.write8('IDE_IntStat', IDE_IntStat.IDE_RegCmp);
}

async function read(chip: Chip, address: number): Promise<number> {
  await access(chip, IDE_RegAdrs.IDE_RdReg, address);
  return chip.cpu.readPair('IDE_RdRegValue_0');
}

async function write(chip: Chip, address: number, pair: number): Promise<void> {
  await chip.cpu.writePair('IDE_WrRegValue_0', pair);
  await access(chip, IDE_RegAdrs.IDE_WrReg, address);
}

function addressOf(register: TaskFileRegister): number {
  return lookUp(TASK_FILE, register, 'task-file register');
}

/** Reads a register of the drive's task file. */
export async function readTaskFile(chip: Chip, register: TaskFileRegister): Promise<number> {
  return (await read(chip, addressOf(register))) & 0xff;
}

/** Writes a register of the drive's task file. */
export async function writeTaskFile(chip: Chip, register: TaskFileRegister, value: number): Promise<void> {
  checkRange(`The value for ${register}`, value, 0, 0xff);
  // In both halves, since IDE_Config_1.Swap picks which one goes out.
  await write(chip, addressOf(register), value * 0x0101);
}

/** Writes up to 16 registers in order, with one sequential write. */
export async function writeTaskFileSequence(
  chip: Chip,
  writes: readonly (readonly [TaskFileRegister, number])[],
): Promise<void> {
  checkRange('The number of writes', writes.length, 1, SEQUENCE_ENTRIES);
  // All are checked first, so that a bad one leaves nothing in the chip's queue.
  const entries = writes.map(([register, value]) => {
    checkRange(`The value for ${register}`, value, 0, 0xff);
    return [addressOf(register), value];
  });
  if (chip.lacks?.('ide-sequential')) {
    for (const [register, value] of writes) await writeTaskFile(chip, register, value);
    return;
  }
  for (const [address, value] of entries) {
    await chip.cpu.write8('IDE_SeqWrRegAdrs', address);
    await chip.cpu.write8('IDE_SeqWrRegValue', value);
  }
  await chip.cpu.write8('IDE_SeqWrRegControl', IDE_SeqWrRegControl.IDE_SeqWrReg);
  await takeStatus(chip, 'IDE_IntStat', IDE_IntStat.IDE_SeqWrRegCmp);
}

/** Reads the data register a word at a time, with no FIFO. The bytes are in the disk's order while Swap is 1. */
export async function readDataRegister(chip: Chip, count: number): Promise<Uint8Array> {
  checkRange('The count', count, 0, 2 ** 32 - 1);
  const bytes = new Uint8Array(count);
  for (let at = 0; at < count; at += 2) {
    const pair = await read(chip, TASK_FILE.data);
    bytes[at] = pair >> 8;
    if (at + 1 < count) bytes[at + 1] = pair;
  }
  return bytes;
}

/** Writes bytes to the drive's data register, a word at a time. */
export async function writeDataRegister(chip: Chip, data: ArrayLike<number>): Promise<void> {
  const bytes = toBytes('The data for the drive', data);
  for (let at = 0; at < bytes.length; at += 2) {
    await write(chip, TASK_FILE.data, (bytes[at] << 8) | (bytes[at + 1] ?? 0));
  }
}

/** Waits until BSY clears, then reads the status, which takes the drive's interrupt. */
export async function waitForDrive(chip: Chip, timeout?: Duration): Promise<number> {
  const attempt = async (): Promise<true | undefined> =>
    ((await readTaskFile(chip, 'alternateStatus')) & AtaStatus.BSY) === 0 || undefined;
  await retry(chip, attempt, 'the drive to clear BSY', timeout);
  return readTaskFile(chip, 'status');
}

/** Rejects with a `DriveError` unless `status` has no error, and DRQ as `wantsData` says. */
export async function checkStatus(chip: Chip, status: number, wantsData: boolean): Promise<void> {
  if ((status & (AtaStatus.ERR | AtaStatus.DRQ)) === (wantsData ? AtaStatus.DRQ : 0)) return;
  const expected = wantsData ? 'a request for data' : 'the end of the command';
  throw new DriveError(status, await readTaskFile(chip, 'error'), expected);
}

export async function awaitDataRequest(chip: Chip): Promise<void> {
  await checkStatus(chip, await waitForDrive(chip), true);
}

/** Waits for the drive to end its command, and rejects with a `DriveError` if that failed. */
export async function finishCommand(chip: Chip): Promise<void> {
  await checkStatus(chip, await waitForDrive(chip), false);
}
