import {
  DATA_OVERHEAD,
  dataName,
  dataPacket,
  handshakePacket,
  PREAMBLE_CYCLES,
  type Split,
  splitPacket,
  tokenPacket,
  type TransferType,
  USB_TIMING,
  type UsbPacket,
  type UsbSpeed,
  worstPacketCycles,
} from '../../formats/usb/index.js';
import type { PacketBuffer } from './buffers.js';
import type { Outgoing, Wire } from './wire.js';

const ACK = handshakePacket('ACK');

/** One transaction, or one half of a split, as a channel's registers ask for it. */
export interface Transaction {
  readonly token: 'SETUP' | 'OUT' | 'IN' | 'PING';
  readonly type: TransferType;
  readonly address: number;
  readonly endpoint: number;
  readonly toggle: boolean;
  /** The bytes to send, or the most that may come. */
  readonly length: number;
  readonly maxPacketSize: number;
  /** What is left of the transfer, this packet included. */
  readonly remaining: number;
  readonly buffer: PacketBuffer;
  /** On the chip's own port. */
  readonly speed: UsbSpeed;
  readonly preamble: boolean;
  readonly split?: Split;
  /** What earlier complete splits brought as MDATA. */
  readonly earlier?: Uint8Array;
}

export type Outcome =
  /** Data has moved. `isFull` is a NYET: the endpoint has no room for more. */
  | { readonly kind: 'moved'; readonly length: number; readonly isFull?: boolean }
  /** The hub has more of the packet for the next complete split. */
  | { readonly kind: 'partial'; readonly payload: Uint8Array }
  | {
      /**
       * `ready` answers a PING or a start split, and `pending` is NYET to a complete split. After `error` a
       * split repeats the same half; after `rejected`, a wrong toggle or ERR, it starts over.
       */
      readonly kind: 'ready' | 'pending' | 'nak' | 'stall' | 'overrun' | 'error' | 'rejected';
    };

/** The longest that it can hold the bus. */
export function worstCycles({ token, length, maxPacketSize, speed, preamble, split }: Transaction): number {
  const { gap, timeout } = USB_TIMING[speed];
  const packet = (bytes: number): number =>
    worstPacketCycles(bytes, speed) + gap + (preamble ? PREAMBLE_CYCLES : 0);
  const data = token === 'PING' ? 0 : packet((token === 'IN' ? maxPacketSize : length) + DATA_OVERHEAD);
  return (split ? packet(4) : 0) + packet(3) + data + timeout + packet(1);
}

/** Puts a transaction on the wire, and moves its data if it succeeds (§6.3.3). */
export function runTransaction(wire: Wire, transaction: Transaction, done: (outcome: Outcome) => void): void {
  const { token, address, endpoint, length, buffer, split } = transaction;
  const packets: Outgoing[] = split ? [splitPacket(split)] : [];
  packets.push(tokenPacket(token, address, endpoint));
  if ((token === 'OUT' || token === 'SETUP') && !split?.complete) {
    const pid = dataName(transaction.toggle);
    packets.push((deliver) =>
      buffer.fetch(length, transaction.remaining, (payload) => deliver(dataPacket(pid, payload))),
    );
  }
  const finish = (outcome: Outcome): void => {
    buffer.drop();
    done(outcome);
  };
  const onStart = (bytes: Uint8Array): void => {
    const size = bytes.length - DATA_OVERHEAD;
    if (token === 'IN' && !split && size > 0 && size <= length) buffer.stage(bytes.subarray(1, 1 + size));
  };
  const onReply = (reply: UsbPacket | null): void => {
    if (reply?.kind === 'data' && token === 'IN' && split?.complete !== false) {
      return takeData(wire, transaction, reply, finish);
    }
    const outcome = reply?.kind === 'handshake' ? judgeHandshake(transaction, reply.pid) : undefined;
    if (outcome?.kind === 'moved') buffer.release(length);
    finish(outcome ?? { kind: 'error' });
  };
  wire.speed = transaction.speed;
  wire.preamble = transaction.preamble;
  wire.send(packets, () => {
    // A hub gives no handshake to a periodic start split.
    if (split?.type === 'interrupt' && !split.complete) finish({ kind: 'ready' });
    else wire.receive(onReply, onStart);
  });
}

/** Undefined for a handshake that has no place here. */
function judgeHandshake(
  { token, type, length, speed, split }: Transaction,
  pid: string,
): Outcome | undefined {
  if (pid === 'STALL') return { kind: 'stall' };
  if (pid === 'NAK') return token !== 'SETUP' || split ? { kind: 'nak' } : undefined;
  if (token === 'PING' || split?.complete === false) return pid === 'ACK' ? { kind: 'ready' } : undefined;
  if (pid === 'ACK') return token === 'IN' ? undefined : { kind: 'moved', length };
  if (split) return { kind: pid === 'NYET' ? 'pending' : 'rejected' };
  const mayBeFull = token === 'OUT' && speed === 'high' && type !== 'interrupt';
  return pid === 'NYET' && mayBeFull ? { kind: 'moved', length, isFull: true } : undefined;
}

/** The order of the checks is that of the condition codes' notes (§7.6.6). */
function takeData(
  wire: Wire,
  transaction: Transaction,
  reply: Extract<UsbPacket, { kind: 'data' }>,
  finish: (outcome: Outcome) => void,
): void {
  const { split, earlier, buffer } = transaction;
  const payload = earlier ? Uint8Array.of(...earlier, ...reply.payload) : reply.payload;
  const acknowledge = (then: () => void): void => (split ? then() : wire.sendAfterGap([ACK], then));
  const isPartial = reply.pid === 'MDATA' && split?.type === 'interrupt';
  if (reply.pid !== 'DATA0' && reply.pid !== 'DATA1' && !isPartial) return finish({ kind: 'error' });
  if (payload.length > transaction.maxPacketSize) return finish({ kind: 'overrun' });
  if (isPartial) return finish({ kind: 'partial', payload });
  if (reply.pid !== dataName(transaction.toggle)) return acknowledge(() => finish({ kind: 'rejected' }));
  if (payload.length > transaction.length) return finish({ kind: 'overrun' });
  acknowledge(() => {
    buffer.accept(payload, transaction.remaining);
    finish({ kind: 'moved', length: payload.length });
  });
}
