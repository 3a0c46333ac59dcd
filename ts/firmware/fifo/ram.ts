import { checkRange, lookUp, toBytes } from '../../trace/check-input.js';
import { RAM_SIZE } from '../../spec/core-port.js';
import { CPU_IntStat, RAM_RdControl } from '../../spec/generated/bits.js';
import type { RegisterName } from '../../spec/generated/slots.js';
import { CBW_LENGTH, CSW_LENGTH } from '../../formats/usb/index.js';
import type { Chip } from '../chip/chip.js';
import { writeCount } from '../chip/counts.js';
import { takeStatus } from '../chip/registers.js';

const WINDOW_BYTES = 32;
const WRAPPER_BYTES = { CBW: CBW_LENGTH, CSW: CSW_LENGTH };

/** Writes to the USB RAM through RAM_WrDoor, whatever the areas are. Needs ActDevice or ActHost. */
export async function writeRam(chip: Chip, address: number, data: ArrayLike<number>): Promise<void> {
  const { cpu } = chip;
  const bytes = toBytes('The data for the RAM', data);
  checkRange(`The RAM address for ${bytes.length} bytes`, address, 0, RAM_SIZE - bytes.length);
  await writeCount(chip, 'RAM_WrAdrs', address);
  let at = 0;
  if (address % 2 === 1 && bytes.length > 0) await cpu.write8('RAM_WrDoor_1', bytes[at++]);
  for (; at + 1 < bytes.length; at += 2)
    await cpu.writePair('RAM_WrDoor_0', (bytes[at] << 8) | bytes[at + 1]);
  if (at < bytes.length) await cpu.write8('RAM_WrDoor_0', bytes[at]);
}

/** Reads the USB RAM through RAM_Rd, and leaves the FIFOs as they are. ActDevice reaches only up to 0xFFF. */
export async function readRam(chip: Chip, address: number, count: number): Promise<Uint8Array> {
  checkRange('The count', count, 0, RAM_SIZE);
  checkRange(`The RAM address for ${count} bytes`, address, 0, RAM_SIZE - count);
  // The chip reads in units of 4 bytes.
  const skip = address % 4;
  const bytes = new Uint8Array(skip + count);
  for (let at = 0; at < bytes.length; at += WINDOW_BYTES) {
    const size = Math.min(WINDOW_BYTES, bytes.length - at);
    await writeCount(chip, 'RAM_RdAdrs', address - skip + at);
    await chip.cpu.write8('RAM_RdCount', (size + 3) & ~3);
    bytes.set(await fetchWindow(chip, RAM_RdControl.RAM_GoRd, size), at);
  }
  return bytes.slice(skip);
}

/** Reads what bulk-only support received: the 31 bytes of a CBW in ActDevice, or the 13 of a CSW in ActHost. */
export async function readBulkOnlyWrapper(chip: Chip, wrapper: 'CBW' | 'CSW'): Promise<Uint8Array> {
  return fetchWindow(chip, RAM_RdControl.RAM_GoRdCBW_CSW, lookUp(WRAPPER_BYTES, wrapper, 'wrapper'));
}

async function fetchWindow(chip: Chip, go: number, size: number): Promise<Uint8Array> {
  await chip.cpu.write8('CPU_IntStat', CPU_IntStat.RAM_RdCmp);
  await chip.cpu.write8('RAM_RdControl', go);
  await takeStatus(chip, 'CPU_IntStat', CPU_IntStat.RAM_RdCmp);
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size; at += 2) {
    const name = `RAM_Rd_${at.toString(16).toUpperCase().padStart(2, '0')}` as RegisterName;
    if (at === size - 1) {
      bytes[at] = await chip.cpu.read8(name);
    } else {
      const pair = await chip.cpu.readPair(name);
      bytes.set([pair >> 8, pair & 0xff], at);
    }
  }
  return bytes;
}
