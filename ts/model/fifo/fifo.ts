import type { FifoId } from '../../spec/core-port.js';
import { BYTE_MASK } from '../bytes.js';

/** Where FIFOs flag that they were used at this edge, one bit each. */
export interface UsedFifos {
  used: number;
}

/**
 * One FIFO. Its count and offsets stay as they were before the edge until `settle`, and only the first read
 * and the first write of an edge count.
 */
export class Fifo {
  start = 0;
  size = 0;
  count = 0;
  readOffset = 0;
  writeOffset = 0;
  /** The `Port` bits of the ports joined to it. */
  ports = 0;
  isCleared = false;
  /** The bytes that this edge moves. */
  added = 0;
  removed = 0;

  constructor(
    readonly id: FifoId,
    private readonly bytes: Int32Array,
    private readonly bank: UsedFifos,
  ) {}

  get free(): number {
    return this.size - this.count;
  }

  /** The byte `ahead` places after the oldest. */
  peek(ahead: number): number {
    return this.bytes[this.start + this.wrap(this.readOffset + ahead)];
  }

  /** Places a byte `ahead` places after the newest, to be counted by a later `add`. */
  stage(ahead: number, byte: number): void {
    this.bytes[this.start + this.wrap(this.writeOffset + ahead)] = byte;
  }

  /** Writes `length` bytes, 1 or 2, from the low end of `bytes`. */
  write(bytes: number, length: number): void {
    if (this.added !== 0) return;
    if (length === 2) this.stage(0, (bytes >> 8) & BYTE_MASK);
    this.stage(length - 1, bytes & BYTE_MASK);
    this.add(length);
  }

  add(length: number): void {
    if (this.added === 0) this.added = length;
    this.bank.used |= 1 << this.id;
  }

  remove(length: number): void {
    if (this.removed === 0) this.removed = length;
    this.bank.used |= 1 << this.id;
  }

  /** Overwrites its whole area. */
  fill(byte: number): void {
    this.bytes.fill(byte, this.start, this.start + this.size);
  }

  clear(): void {
    this.isCleared = true;
    this.bank.used |= 1 << this.id;
  }

  settle(): void {
    if (this.isCleared) {
      this.count = this.readOffset = this.writeOffset = 0;
    } else {
      this.count += this.added - this.removed;
      this.readOffset = this.wrap(this.readOffset + this.removed);
      this.writeOffset = this.wrap(this.writeOffset + this.added);
    }
    this.added = this.removed = 0;
    this.isCleared = false;
  }

  private wrap(offset: number): number {
    return offset >= this.size ? offset - this.size : offset;
  }
}
