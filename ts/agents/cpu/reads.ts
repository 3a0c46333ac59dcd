import { ADDRESS_COUNT } from '../../spec/registers/index.js';

/** What the CPU last read at each address. Undefined bits reach it as noise, which only this side knows. */
export class CpuReads {
  private readonly bytes = new Int16Array(ADDRESS_COUNT).fill(-1);

  noteByte(address: number, byte: number): void {
    this.bytes[address] = byte;
  }

  /** Either byte of the word counts, since the byte order decides which is which. So does a word never read. */
  readonly wasReadAs = (address: number, byte: number): boolean => {
    const [even, odd] = [this.bytes[address & ~1], this.bytes[address | 1]];
    return even === byte || odd === byte || (even < 0 && odd < 0);
  };
}
