/** A place on the disk, by cylinder, head and sector. Sectors count from 1. */
export interface Chs {
  readonly cylinder: number;
  readonly head: number;
  readonly sector: number;
}

/** CHS addresses reach no further than 16,383 cylinders of 16 heads and 63 sectors (ATA/ATAPI-5 §6.2.1). */
const MAX_SECTORS = 16383 * 16 * 63;

/** The translation between CHS addresses and logical blocks. */
export class Geometry {
  /** The blocks that CHS addresses reach. A last cylinder may be partly there, so that small images work. */
  readonly blocks: number;
  readonly cylinders: number;

  constructor(
    diskBlocks: number,
    readonly heads: number,
    readonly sectors: number,
  ) {
    this.blocks = Math.min(diskBlocks, MAX_SECTORS, 65535 * heads * sectors);
    this.cylinders = this.blocks === 0 ? 0 : Math.floor(this.blocks / (heads * sectors));
  }

  /** 16 heads and 63 sectors, or fewer if the disk would not fill one such cylinder. */
  static defaultFor(blocks: number): Geometry {
    const sectors = Math.max(1, Math.min(63, blocks));
    return new Geometry(blocks, Math.max(1, Math.min(16, Math.floor(blocks / sectors))), sectors);
  }

  /** Nothing for a head or a sector that does not exist. */
  toLba({ cylinder, head, sector }: Chs): number | undefined {
    if (head >= this.heads || sector < 1 || sector > this.sectors) return undefined;
    return (cylinder * this.heads + head) * this.sectors + sector - 1;
  }

  toChs(lba: number): Chs {
    const track = Math.floor(lba / this.sectors);
    return {
      cylinder: Math.floor(track / this.heads),
      head: track % this.heads,
      sector: (lba % this.sectors) + 1,
    };
  }
}
