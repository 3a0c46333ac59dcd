import { Pid } from './pid.js';

// USB 2.0's times, in cycles of the 60 MHz clock.

/** The speed of a USB bus. */
export type UsbSpeed = 'low' | 'full' | 'high';
/** The speeds that the chip has as a device. */
export type DeviceSpeed = 'full' | 'high';

export const MICROSECOND = 60;
export const MILLISECOND = 1000 * MICROSECOND;

/** In a frame. */
export const MICROFRAMES = 8;
/** The highest number in an SOF. */
export const LAST_FRAME = 0x7ff;

export interface SpeedTiming {
  readonly cyclesPerBit: number;
  /** From one SOF or keep-alive to the next. */
  readonly frame: number;
  /** The least idle time between two packets of one sender (§7.1.18). Fine for a turnaround too. */
  readonly gap: number;
  /** How long after a packet's end its sender waits for a reply to start (§7.1.19). */
  readonly timeout: number;
}

export const USB_TIMING: Readonly<Record<UsbSpeed, SpeedTiming>> = {
  low: { cyclesPerBit: 40, frame: MILLISECOND, gap: 2 * 40, timeout: 17 * 40 },
  full: { cyclesPerBit: 5, frame: MILLISECOND, gap: 2 * 5, timeout: 17 * 5 },
  high: { cyclesPerBit: 1 / 8, frame: 125 * MICROSECOND, gap: 88 / 8, timeout: 776 / 8 },
};

/** A full-speed SYNC and PRE, and the four bits that hubs get to open their low-speed ports (§8.6.5). */
export const PREAMBLE_CYCLES = (8 + 8 + 4) * USB_TIMING.full.cyclesPerBit;
/** The SE0 that ends a resume: that of a low-speed end of packet (§7.1.7.7). */
export const END_OF_RESUME = 2 * USB_TIMING.low.cyclesPerBit;

/** A low-speed end of packet. */
export const KEEP_ALIVE_CYCLES = 3 * USB_TIMING.low.cyclesPerBit;

/** By the run of ones so far and the next byte: the zeros stuffed, times 8, plus the new run. */
const STUFFING = Uint8Array.from({ length: 6 * 256 }, (_, index) => {
  let ones = index >>> 8;
  let stuffed = 0;
  for (let bit = 0; bit < 8; bit++) {
    ones = (index >>> bit) & 1 ? ones + 1 : 0;
    if (ones === 6) [ones, stuffed] = [0, stuffed + 1];
  }
  return (stuffed << 3) | ones;
});

/** The zeros that the sender adds after each six ones (§7.1.9). The one that ends SYNC counts. */
export function stuffedBits(bytes: Uint8Array): number {
  let ones = 1;
  let stuffed = 0;
  for (let at = 0; at < bytes.length; at++) {
    const entry = STUFFING[(ones << 8) | bytes[at]];
    stuffed += entry >>> 3;
    ones = entry & 7;
  }
  return stuffed;
}

function framedCycles(bits: number, speed: UsbSpeed): number {
  const syncAndEop = speed === 'high' ? 32 + 8 : 8 + 3;
  return Math.ceil((bits + syncAndEop) * USB_TIMING[speed].cyclesPerBit);
}

/** How long a packet holds the wire: SYNC, its bits with stuffing, and EOP. */
export function packetCycles(bytes: Uint8Array, speed: UsbSpeed): number {
  const longerEop = speed === 'high' && bytes[0] === Pid.SOF ? 32 : 0;
  return framedCycles(8 * bytes.length + stuffedBits(bytes) + longerEop, speed);
}

/** The longest that a packet of `length` bytes, PID to CRC, can take. For fitting it into a frame. */
export function worstPacketCycles(length: number, speed: UsbSpeed): number {
  return framedCycles(Math.ceil((8 * length * 7) / 6), speed);
}
