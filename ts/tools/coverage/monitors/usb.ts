import { Pid, type WirePacket } from '../../../formats/usb/index.js';
import { type Transaction, TransactionFinder } from '../../capture/transactions.js';
import type { UsbRole } from '../../../bench/usb.js';
import { type CoverGroup, cross } from './group.js';

const FAULTS = ['no reply', 'damaged packet'];
const REPLIES = ['ACK', 'NAK', 'STALL', 'NYET', ...FAULTS];
const IN_REPLIES = ['data', 'data without ACK', 'NAK', 'STALL', 'NYET', ...FAULTS];
const SPLIT_REPLIES = ['NAK', 'STALL', 'NYET', 'ERR', ...FAULTS];
const NO_FILE = { index: 0, linkType: 0 };

function transactionsAt(...links: string[]): string[] {
  return [...cross(links, ['SETUP', 'OUT', 'PING'], REPLIES), ...cross(links, ['IN'], IN_REPLIES)];
}

function linkOf({ split }: Transaction, [{ speed, preamble }]: readonly WirePacket[]): string {
  if (split) return split.complete ? 'complete split' : 'start split';
  return preamble ? 'low speed after PRE' : `${speed} speed`;
}

function outcomeOf(
  { split, token, data, handshake, ...flaws }: Transaction,
  wire: readonly WirePacket[],
): string {
  const isDamaged = wire.some(({ damaged }) => damaged);
  if (isDamaged || flaws.hasBadToken || flaws.hasBadData || flaws.isGarbled) return 'damaged packet';
  if (token?.pid === 'IN' && data) return split || handshake === 'ACK' ? 'data' : 'data without ACK';
  return handshake ?? 'no reply';
}

/** A transaction that is still open when its bench ends has no outcome yet, and does not count. */
function watchCable(cable: UsbRole): CoverGroup['watch'] {
  return ({ usbObservers }, hit) => {
    // The finder keeps only what a capture has, so speed and damage are looked up here.
    const onWire = new WeakMap<Uint8Array, WirePacket>();
    const finder = new TransactionFinder(
      (found) => {
        const wire = found.packets.map(({ bytes }) => onWire.get(bytes)!);
        if (found.token) hit(`${linkOf(found, wire)}, ${found.token.pid}, ${outcomeOf(found, wire)}`);
      },
      () => {},
    );
    usbObservers.push((packet, role) => {
      if (role !== cable || packet.bytes[0] === Pid.SOF) return;
      // A view of its own, since a sender may use one array again.
      const bytes = packet.bytes.subarray();
      onWire.set(bytes, packet);
      finder.add({ frame: 0, time: 0, source: NO_FILE, bytes });
    });
  };
}

export const USB_DEVICE: CoverGroup = {
  name: 'USB device transaction × outcome',
  points: transactionsAt('high speed', 'full speed'),
  exclusions: [
    { points: /SETUP, (NAK|STALL|NYET)/, reason: 'A device may not refuse a SETUP (USB 2.0 §8.4.6.4).' },
    {
      points: /(IN|PING), NYET|full.*NYET/,
      reason: 'A device sends NYET only for a high-speed OUT (USB 2.0 §8.4.5).',
    },
    {
      points: /full.*PING, (ACK|NAK|STALL)/,
      reason: 'A full-speed device does not answer PING (USB 2.0 §8.5.1).',
    },
  ],
  watch: watchCable('device'),
};

/** An attached device may answer anything, so replies that USB forbids are points too. */
export const USB_HOST: CoverGroup = {
  name: 'USB host transaction × outcome',
  points: [
    ...transactionsAt('high speed', 'full speed', 'low speed', 'low speed after PRE'),
    ...cross(['start split'], ['SETUP', 'OUT', 'IN'], ['ACK', 'NAK', ...FAULTS]),
    ...cross(['complete split'], ['SETUP', 'OUT'], ['ACK', ...SPLIT_REPLIES]),
    ...cross(['complete split'], ['IN'], ['data', ...SPLIT_REPLIES]),
  ],
  exclusions: [
    { points: /^(full|low).*PING/, reason: 'A host sends PING only at high speed (USB 2.0 §8.5.1).' },
  ],
  watch: watchCable('host'),
};
