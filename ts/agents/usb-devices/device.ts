import type { Duration } from '../../trace/duration.js';
import { InputError } from '../../trace/errors.js';
import type { UsbClock, UsbSpeed } from '../../formats/usb/index.js';

/** A reply with something wrong on the wire. */
export interface FaultyReply {
  readonly bytes: ArrayLike<number>;
  /** Sends it with a bit-stuffing error. */
  readonly damaged?: boolean;
  /** Starts it this long after the host's packet, and not after the usual turnaround. */
  readonly delay?: Duration;
  /** Holds the wire for this long before the packet's end comes. */
  readonly babble?: Duration;
}

/** A packet, PID to CRC, or null for silence. */
export type UsbReply = ArrayLike<number> | FaultyReply | null | undefined;

/** A USB device at the level of packets. Its pull-up, chirp and line states are done for it. */
export interface UsbDevice {
  /** Its best speed. A high-speed device falls back to full speed if its chirp gets no answer. */
  readonly speed: UsbSpeed;
  /**
   * Gets every packet that the host sends at the device's speed, SOFs included. At full speed a preamble is
   * a packet of its own, and the reply to the low-speed packet after it goes out at low speed.
   */
  respond(packet: Uint8Array): UsbReply;
  /** When a high-speed device's chirp starts, from its seeing a reset, and how long it is: 10 µs, 1.1 ms. */
  readonly chirp?: { readonly delay?: Duration; readonly length?: Duration };
  /** It was plugged in. */
  onAttach?(clock: UsbClock): void;
  /** A bus reset has settled its speed. */
  onReset?(speed: UsbSpeed): void;
}

export function checkSpeed(speed: UsbSpeed): void {
  if (['low', 'full', 'high'].includes(speed)) return;
  throw new InputError(`A USB device's speed is 'low', 'full' or 'high', not ${String(speed)}.`);
}

export function checkDevice(device: UsbDevice): void {
  checkSpeed(device?.speed);
  if (typeof device.respond !== 'function') {
    throw new InputError('A USB device needs `respond`, a function from a packet to its reply or null.');
  }
}

/** Checks what `respond` returned, and copies its bytes. */
export function normalizeReply(reply: UsbReply): (FaultyReply & { readonly bytes: Uint8Array }) | null {
  if (reply === null || reply === undefined) return null;
  const full = (typeof reply === 'object' && 'bytes' in reply ? reply : { bytes: reply }) as FaultyReply;
  const { bytes } = full;
  const isList = Array.isArray(bytes) && bytes.every((byte) => byte === (byte & 0xff));
  if ((isList || bytes instanceof Uint8Array) && bytes.length > 0) {
    return { ...full, bytes: Uint8Array.from(bytes) };
  }
  const problem = reply instanceof Promise ? 'It cannot be async' : `It returned "${String(reply)}"`;
  throw new InputError(`A USB device's \`respond\` must return a packet's bytes or null. ${problem}.`);
}
