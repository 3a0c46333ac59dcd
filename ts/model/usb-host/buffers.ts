import type { FifoId } from '../../spec/core-port.js';
import type { CorePort } from '../core-port/core-port.js';

/** Where a transfer's data comes from or goes to. `remaining` is TotalSize before the packet. */
export interface PacketBuffer {
  canSend(length: number): boolean;
  canReceive(maxPacketSize: number): boolean;
  readPacket(length: number, remaining: number, deliver: (payload: Uint8Array) => void): void;
  /** The device has acknowledged the packet that was read, so its room is free. */
  commitRead(length: number): void;
  /** A payload has begun to arrive, and may yet turn out to be bad. */
  writePacket(payload: Uint8Array): void;
  /** The payload was good, and now counts as received. */
  commitWrite(payload: Uint8Array, remaining: number): void;
  /** Undoes a read or a write that was not committed. */
  rollBack(): void;
}

/** A channel's FIFO. Bytes cross the core port while they are on the wire, and count only once committed. */
export class FifoBuffer implements PacketBuffer {
  private hasUncommittedBytes = false;

  constructor(
    private readonly port: CorePort,
    private readonly fifo: FifoId,
  ) {}

  canSend(length: number): boolean {
    return this.port.count(this.fifo) >= length;
  }

  canReceive(maxPacketSize: number): boolean {
    return this.port.free(this.fifo) >= maxPacketSize;
  }

  readPacket(length: number, _remaining: number, deliver: (payload: Uint8Array) => void): void {
    this.hasUncommittedBytes = true;
    this.port.pop(this.fifo, length, deliver);
  }

  commitRead(length: number): void {
    // Other transactions come between the halves of a split, so its bytes must be counted off again.
    if (!this.hasUncommittedBytes) this.port.pop(this.fifo, length, () => {});
    this.commit();
  }

  writePacket(payload: Uint8Array): void {
    this.hasUncommittedBytes = true;
    this.port.push(this.fifo, payload);
  }

  commitWrite(payload: Uint8Array): void {
    if (!this.hasUncommittedBytes) this.writePacket(payload);
    this.commit();
  }

  rollBack(): void {
    if (this.hasUncommittedBytes) this.port.drop();
    this.hasUncommittedBytes = false;
  }

  private commit(): void {
    this.port.commit();
    this.hasUncommittedBytes = false;
  }
}

/** Data of a fixed length outside the FIFOs: a SETUP packet, a CBW or a CSW. */
export class FixedBuffer implements PacketBuffer {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly onWrite?: (offset: number, payload: Uint8Array) => void,
    readonly canReceive = (): boolean => true,
  ) {}

  canSend(): boolean {
    return true;
  }

  readPacket(length: number, remaining: number, deliver: (payload: Uint8Array) => void): void {
    const offset = Math.max(0, this.bytes.length - remaining);
    deliver(this.bytes.subarray(offset, offset + length));
  }

  commitWrite(payload: Uint8Array, remaining: number): void {
    const offset = Math.max(0, this.bytes.length - remaining);
    const fitting = payload.subarray(0, this.bytes.length - offset);
    this.bytes.set(fitting, offset);
    this.onWrite?.(offset, fitting);
  }

  commitRead(): void {}
  writePacket(): void {}
  rollBack(): void {}
}
