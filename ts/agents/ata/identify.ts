import { type IdeMode, LBA28_SECTORS, SECTOR_BYTES } from '../../spec/ata.js';
import { Geometry } from './geometry.js';

/** The reply to IDENTIFY DEVICE for a `disk`, or to IDENTIFY PACKET DEVICE without one. */
export function identifyData(
  model: string,
  { dmaMode, number }: { readonly dmaMode: IdeMode | undefined; readonly number: 0 | 1 },
  disk?: { readonly sectors: number; readonly geometry: Geometry },
): Uint8Array {
  const data = Buffer.alloc(SECTOR_BYTES);
  const set = (word: number, ...values: number[]): void =>
    values.forEach((value, i) => data.writeUInt16LE(value, 2 * (word + i)));
  const text = (word: number, words: number, value: string): void =>
    data.set(Buffer.from(value.padEnd(2 * words), 'latin1').swap16(), 2 * word);
  const chosen = (kind: string): number => (dmaMode?.startsWith(kind) ? 0x100 << Number(dmaMode.at(-1)) : 0);

  text(10, 10, `COSIM000${number + 1}`);
  text(23, 4, '1.00');
  text(27, 20, model);
  set(49, 0x0b00, 0x4000); // IORDY, LBA and DMA
  set(53, 0x0006); // Words 64 to 70 and 88 are valid
  set(63, 0x0007 | chosen('mwdma'), 0x0003, 120, 120, 120, 120); // Multiword 0-2, PIO 3-4, their cycle times
  set(80, 0x0070); // ATA/ATAPI-4 to -6
  set(88, 0x003f | chosen('udma'));
  set(93, number === 0 ? 0x600b : 0x6b00); // Device 0 or 1, by jumper, passed its diagnostics, on an 80-conductor cable
  if (disk === undefined) {
    set(0, 0x85c0); // A removable CD-ROM that takes 12-byte packets, with no interrupt before them
    set(82, 0x0210, 0x4000, 0x4000, 0x0210, 0, 0x4000); // PACKET and DEVICE RESET
  } else {
    const { sectors, geometry } = disk;
    const initial = Geometry.defaultFor(sectors);
    set(0, 0x0040, initial.cylinders, 0, initial.heads, 0, 0, initial.sectors);
    if (geometry.sectors > 0) set(53, 0x0007, geometry.cylinders, geometry.heads, geometry.sectors);
    data.writeUInt32LE(geometry.cylinders * geometry.heads * geometry.sectors, 2 * 57);
    set(47, 0x8000); // No READ MULTIPLE
    set(82, 0x0008, 0x7400, 0x4000, 0x0008, 0x3400, 0x4000); // Power management, 48-bit addresses, FLUSH CACHE
    data.writeUInt32LE(Math.min(sectors, LBA28_SECTORS), 2 * 60);
    data.writeUIntLE(sectors, 2 * 100, 6);
  }
  data[510] = 0xa5;
  data[511] = -data.reduce((sum, byte) => sum + byte, 0);
  return data;
}
