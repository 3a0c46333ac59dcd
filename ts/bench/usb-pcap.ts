import { join } from 'node:path';
import { PcapWriter } from '../formats/pcap/writer.js';
import { CLOCK_HZ } from '../spec/pins.js';
import { parsePacket, Pid, PREAMBLE_CYCLES, type WirePacket } from '../formats/usb/index.js';
import { shortPath } from './reproduce.js';
import type { UsbObserver, UsbRole } from './usb.js';

const PRE = Uint8Array.of(Pid.PRE);

/**
 * Writes a packet at the time of its start, `offset` cycles later. Only a token's preamble is written, since
 * Wireshark takes any as the end of a transaction.
 */
export function writeWirePacket(
  writer: PcapWriter,
  { bytes, start, preamble }: WirePacket,
  offset = 0,
): void {
  const nanoseconds = (cycle: number): number => Math.round((offset + cycle) * (1e9 / CLOCK_HZ));
  if (preamble && parsePacket(bytes).kind === 'token') writer.write(nanoseconds(start), PRE);
  if (bytes.length > 0) writer.write(nanoseconds(start + (preamble ? PREAMBLE_CYCLES : 0)), bytes);
}

/** One file for each cable that carries a packet, since Wireshark takes a file as one bus. */
export function startPcaps(directory: string): { onUsbPacket: UsbObserver; finish(): string[] | undefined } {
  const writers: Partial<Record<UsbRole, PcapWriter>> = {};
  return {
    onUsbPacket(packet, role) {
      writeWirePacket((writers[role] ??= new PcapWriter(join(directory, `usb-${role}.pcap`))), packet);
    },
    finish() {
      const paths = Object.values(writers).map((writer) => (writer.commit(), shortPath(writer.path)));
      return paths.length > 0 ? paths : undefined;
    },
  };
}
