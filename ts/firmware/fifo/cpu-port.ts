import { checkOptions, checkRange, toBytes } from '../../trace/check-input.js';
import type { Duration } from '../../trace/duration.js';
import { FIFO_RdRemain_H } from '../../spec/generated/bits.js';
import type { Chip } from '../chip/chip.js';
import { readCount } from '../chip/counts.js';
import { retry } from '../chip/retry.js';

const RD_REMAIN_VALID = FIFO_RdRemain_H.RdRemainValid << 8;
const REMAIN = 0x1fff;

/** How the CPU moves bytes through a FIFO. */
export interface FifoOptions {
  /** The bytes that went the same way since the FIFO was cleared. An odd number means a byte boundary. */
  readonly offset?: number;
  /** How long to wait each time the FIFO has no data, or no room. The default is 10 ms. */
  readonly timeout?: Duration;
}

/** The bytes in the FIFO that is joined to `'cpuRead'`, once RdRemainValid is set. */
export function fifoReadable(chip: Chip): Promise<number> {
  const attempt = async (): Promise<number | undefined> => {
    const value = await readCount(chip, 'FIFO_RdRemain');
    return (value & RD_REMAIN_VALID) !== 0 ? value & REMAIN : undefined;
  };
  return retry(chip, attempt, 'RdRemainValid: is a FIFO joined to CPU_Rd?', '100us');
}

/** The room in the FIFO that is joined to `'cpuWrite'`. */
export async function fifoWritable(chip: Chip): Promise<number> {
  // The count is not exact until one CPU cycle after a write to the FIFO, so spend one.
  await chip.cpu.read8('RevisionNum');
  return (await readCount(chip, 'FIFO_WrRemain')) & REMAIN;
}

/** Reads `count` bytes from the FIFO that is joined to `'cpuRead'`, waiting for them as they come. */
export async function readFifo(chip: Chip, count: number, options: FifoOptions = {}): Promise<Uint8Array> {
  const { cpu } = chip;
  checkRange('The count', count, 0, 2 ** 32 - 1);
  const bytes = new Uint8Array(count);
  checkOptions('readFifo()', options, ['offset', 'timeout']);
  await pace(chip, count, options, fifoReadable, 'data', async (at, size) => {
    if (size === 1) {
      bytes[at] = await cpu.read8('FIFO_ByteRd');
    } else {
      const pair = await cpu.readPair('FIFO_Rd_0');
      bytes[at] = pair >> 8;
      bytes[at + 1] = pair;
    }
  });
  return bytes;
}

/** Writes to the FIFO that is joined to `'cpuWrite'`, waiting for room as it goes. */
export async function writeFifo(
  chip: Chip,
  data: ArrayLike<number>,
  options: FifoOptions = {},
): Promise<void> {
  const { cpu } = chip;
  const bytes = toBytes('The data for the FIFO', data);
  checkOptions('writeFifo()', options, ['offset', 'timeout']);
  await pace(chip, bytes.length, options, fifoWritable, 'room', (at, size, isOdd) =>
    size === 1
      ? cpu.write8(isOdd ? 'FIFO_Wr_1' : 'FIFO_Wr_0', bytes[at])
      : cpu.writePair('FIFO_Wr_0', (bytes[at] << 8) | bytes[at + 1]),
  );
}

/** Moves words while it can, and single bytes at a byte boundary and at an odd end (§6.7.3.1.5). */
async function pace(
  chip: Chip,
  count: number,
  { offset = 0, timeout }: FifoOptions,
  available: (chip: Chip) => Promise<number>,
  lacking: string,
  move: (at: number, size: number, isOdd: boolean) => Promise<void>,
): Promise<void> {
  let ready = 0;
  for (let at = 0; at < count;) {
    const isOdd = (offset + at) % 2 === 1;
    const size = isOdd || at === count - 1 || chip.cpu.bus === '8bit' ? 1 : 2;
    if (ready < size) {
      const attempt = (): Promise<number | undefined> =>
        available(chip).then((bytes) => (bytes >= size ? bytes : undefined));
      ready = await retry(chip, attempt, `${lacking} in the FIFO after ${at} of ${count} bytes`, timeout);
    }
    await move(at, size, isOdd);
    at += size;
    ready -= size;
  }
}
