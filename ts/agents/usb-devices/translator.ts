import {
  handshakePacket,
  packetCycles,
  parsePacket,
  type Split,
  USB_TIMING,
  type UsbClock,
} from '../../formats/usb/index.js';
import { normalizeReply, type UsbDevice } from './device.js';

const NON_PERIODIC_BUFFERS = 2;
const MAX_TRIES = 3;

interface TransactionBuffer {
  readonly isPeriodic: boolean;
  readonly result: Uint8Array;
  readonly readyAt: number;
  isCollected: boolean;
}

function keyOf(split: Split, token: Uint8Array): string {
  return `${split.port} ${token.join()}`;
}

/** A hub's transaction translator, for control, bulk and interrupt transactions (USB 2.0 §11.17, §11.20). */
export class Translator {
  private readonly buffers = new Map<string, TransactionBuffer>();
  private busyUntil = 0;
  private microframeStart = 0;

  constructor(private readonly clock: UsbClock) {}

  startMicroframe(): void {
    this.microframeStart = this.clock.cycle;
    // A result left in its buffer would answer the next poll too, if that lost its start split.
    this.freeCollected(true);
  }

  /** Takes a start split, with its token and any data. `delay` holds the result back. */
  start(
    split: Split,
    packets: Uint8Array[],
    device: UsbDevice | undefined,
    delay: number,
  ): Uint8Array | null {
    const key = keyOf(split, packets[0]);
    const isPeriodic = split.type === 'interrupt';
    if (!isPeriodic) {
      this.freeCollected(false);
      // The host missed the ACK, and the transaction must not run twice.
      if (this.buffers.has(key)) return handshakePacket('ACK');
      const inUse = [...this.buffers.values()].filter((buffer) => !buffer.isPeriodic).length;
      if (inUse >= NON_PERIODIC_BUFFERS) return handshakePacket('NAK');
    }
    let result: Uint8Array | undefined;
    this.busyUntil = Math.max(this.busyUntil, this.clock.cycle);
    for (let tries = isPeriodic ? 1 : MAX_TRIES; tries > 0 && !result; tries--) {
      result = this.runDownstream(split, packets, device);
    }
    result ??= handshakePacket(isPeriodic ? 'ERR' : 'STALL');
    // A periodic transaction runs in the next microframe, and its result is there in the one after.
    const readyAt = isPeriodic ? this.microframeStart + 2 * USB_TIMING.high.frame : this.busyUntil;
    this.buffers.set(key, { isPeriodic, result, readyAt: readyAt + delay, isCollected: false });
    return isPeriodic ? null : handshakePacket('ACK');
  }

  /** Answers a complete split. A result stays for a retry, in case the host missed it. */
  complete(split: Split, token: Uint8Array): Uint8Array {
    const buffer = this.buffers.get(keyOf(split, token));
    if (!buffer) return handshakePacket(split.type === 'interrupt' ? 'NYET' : 'STALL');
    if (this.clock.cycle < buffer.readyAt) return handshakePacket('NYET');
    buffer.isCollected = true;
    return buffer.result;
  }

  private freeCollected(isPeriodic: boolean): void {
    for (const [key, buffer] of this.buffers) {
      if (buffer.isCollected && buffer.isPeriodic === isPeriodic) this.buffers.delete(key);
    }
  }

  private runDownstream(split: Split, packets: Uint8Array[], device?: UsbDevice): Uint8Array | undefined {
    const speed = split.lowSpeed ? 'low' : 'full';
    const addBusTime = (bytes: Uint8Array): void => {
      this.busyUntil += packetCycles(bytes, speed) + USB_TIMING[speed].gap;
    };
    const send = (bytes: Uint8Array): ReturnType<typeof normalizeReply> => {
      addBusTime(bytes);
      return normalizeReply(device?.respond(bytes));
    };
    const reply = packets.map(send).at(-1);
    if (!reply || reply.damaged || reply.babble !== undefined || reply.delay !== undefined) return undefined;
    addBusTime(reply.bytes);
    const { kind } = parsePacket(reply.bytes);
    if (kind === 'data') send(handshakePacket('ACK'));
    return kind === 'data' || kind === 'handshake' ? reply.bytes : undefined;
  }
}
