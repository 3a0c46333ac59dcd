import { TASK_FILE } from '../../spec/ata.js';
import type { Chs } from './geometry.js';

const { sectorCount, lbaLow, lbaMid, lbaHigh, device } = TASK_FILE;

/** The command block's parameters. Each register also keeps its previous value, for 48-bit commands. */
export class TaskFile {
  readonly current = new Uint8Array(8);
  readonly previous = new Uint8Array(8);

  write(address: number, value: number): void {
    this.previous[address] = this.current[address];
    this.current[address] = value;
  }

  /** What a reset leaves, by which the host tells a disk from an ATAPI drive. */
  showSignature(mid: number, high: number): void {
    this.previous.fill(0);
    this.current.set([0, 0, 1, 1, mid, high, 0]);
  }

  /** A count of 0 stands for the largest. */
  count(is48Bit: boolean): number {
    const { current, previous } = this;
    return is48Bit
      ? (previous[sectorCount] << 8) | current[sectorCount] || 65536
      : current[sectorCount] || 256;
  }

  lba(is48Bit: boolean): number {
    const high = is48Bit ? threeBytes(this.previous) : this.current[device] & 0x0f;
    return high * 2 ** 24 + threeBytes(this.current);
  }

  /** The same registers hold a CHS address as hold a 28-bit one. */
  get chs(): Chs {
    const bits = this.lba(false);
    return { head: bits >> 24, cylinder: (bits >> 8) & 0xffff, sector: bits & 0xff };
  }

  set chs({ head, cylinder, sector }: Chs) {
    this.setLba((head << 24) | (cylinder << 8) | sector, false);
  }

  /** Shows the host where a command failed. */
  setLba(lba: number, is48Bit: boolean): void {
    const high = Math.floor(lba / 2 ** 24);
    this.current.set([lba, lba >> 8, lba >> 16], lbaLow);
    if (is48Bit) this.previous.set([high, high >> 8, high >> 16], lbaLow);
    else this.current[device] = (this.current[device] & 0xf0) | high;
  }
}

function threeBytes(registers: Uint8Array): number {
  return (registers[lbaHigh] << 16) | (registers[lbaMid] << 8) | registers[lbaLow];
}
