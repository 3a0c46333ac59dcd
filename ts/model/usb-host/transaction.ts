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
import type { Outgoing, PacketExchange } from './packet-exchange.js';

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
  readonly partialData?: Uint8Array;
}

/** How a transaction ended. */
export type Outcome =
  /** Data was sent or received. `isNyet` says that the endpoint has no room for more. */
  | { readonly kind: 'transferred'; readonly length: number; readonly isNyet?: boolean }
  /** The hub has more of the packet for the next complete split. */
  | { readonly kind: 'mdata'; readonly payload: Uint8Array }
  /** A PING or a start split was accepted. */
  | { readonly kind: 'accepted' }
  /** NYET to a complete split: the hub has no result yet. */
  | { readonly kind: 'nyet' }
  /** A time-out, a damaged reply or an unexpected PID. A split repeats the same half. */
  | { readonly kind: 'error' }
  /** A toggle mismatch, or the hub's ERR or third NYET. It counts as an error, and a split starts over. */
  | { readonly kind: 'badResult' }
  | { readonly kind: 'nak' | 'stall' | 'overrun' };

/** The longest that a transaction can hold the bus. */
export function worstCaseCycles({
  token,
  length,
  maxPacketSize,
  speed,
  preamble,
  split,
}: Transaction): number {
  const { gap, timeout } = USB_TIMING[speed];
  const packet = (bytes: number): number =>
    worstPacketCycles(bytes, speed) + gap + (preamble ? PREAMBLE_CYCLES : 0);
  const data = token === 'PING' ? 0 : packet((token === 'IN' ? maxPacketSize : length) + DATA_OVERHEAD);
  return (split ? packet(4) : 0) + packet(3) + data + timeout + packet(1);
}

/** Puts a transaction on the wire, and moves its data if it succeeds (§6.3.3). */
export function runTransaction(
  exchange: PacketExchange,
  transaction: Transaction,
  done: (outcome: Outcome) => void,
): void {
  const { token, address, endpoint, length, buffer, split } = transaction;
  const packets: Outgoing[] = split ? [splitPacket(split)] : [];
  packets.push(tokenPacket(token, address, endpoint));
  if ((token === 'OUT' || token === 'SETUP') && !split?.complete) {
    const pid = dataName(transaction.toggle);
    packets.push((deliver) =>
      buffer.readPacket(length, transaction.remaining, (payload) => deliver(dataPacket(pid, payload))),
    );
  }
  const finish = (outcome: Outcome): void => {
    buffer.rollBack();
    done(outcome);
  };
  const onStart = (bytes: Uint8Array): void => {
    const size = bytes.length - DATA_OVERHEAD;
    if (token === 'IN' && !split && size > 0 && size <= length)
      buffer.writePacket(bytes.subarray(1, 1 + size));
  };
  const onReply = (reply: UsbPacket | null): void => {
    if (reply?.kind === 'data' && token === 'IN' && split?.complete !== false) {
      return receiveData(exchange, transaction, reply, finish);
    }
    const outcome = reply?.kind === 'handshake' ? outcomeOfHandshake(transaction, reply.pid) : undefined;
    if (outcome?.kind === 'transferred') buffer.commitRead(length);
    finish(outcome ?? { kind: 'error' });
  };
  exchange.speed = transaction.speed;
  exchange.preamble = transaction.preamble;
  exchange.send(packets, () => {
    // A hub gives no handshake to a periodic start split.
    if (split?.type === 'interrupt' && !split.complete) finish({ kind: 'accepted' });
    else exchange.receive(onReply, onStart);
  });
}

/** Undefined for a handshake that has no place here. */
function outcomeOfHandshake(
  { token, type, length, speed, split }: Transaction,
  pid: string,
): Outcome | undefined {
  if (pid === 'STALL') return { kind: 'stall' };
  if (pid === 'NAK') return token !== 'SETUP' || split ? { kind: 'nak' } : undefined;
  if (token === 'PING' || split?.complete === false) return pid === 'ACK' ? { kind: 'accepted' } : undefined;
  if (pid === 'ACK') return token === 'IN' ? undefined : { kind: 'transferred', length };
  if (split) return { kind: pid === 'NYET' ? 'nyet' : 'badResult' };
  const allowsNyet = token === 'OUT' && speed === 'high' && type !== 'interrupt';
  return pid === 'NYET' && allowsNyet ? { kind: 'transferred', length, isNyet: true } : undefined;
}

/** The order of the checks is that of the condition codes' notes (§7.6.6). */
function receiveData(
  exchange: PacketExchange,
  transaction: Transaction,
  reply: Extract<UsbPacket, { kind: 'data' }>,
  finish: (outcome: Outcome) => void,
): void {
  const { split, partialData, buffer } = transaction;
  const payload = partialData ? Uint8Array.of(...partialData, ...reply.payload) : reply.payload;
  const acknowledge = (then: () => void): void => (split ? then() : exchange.sendAfterGap([ACK], then));
  const isPartial = reply.pid === 'MDATA' && split?.type === 'interrupt';
  if (reply.pid !== 'DATA0' && reply.pid !== 'DATA1' && !isPartial) return finish({ kind: 'error' });
  if (payload.length > transaction.maxPacketSize) return finish({ kind: 'overrun' });
  if (isPartial) return finish({ kind: 'mdata', payload });
  if (reply.pid !== dataName(transaction.toggle)) return acknowledge(() => finish({ kind: 'badResult' }));
  if (payload.length > transaction.length) return finish({ kind: 'overrun' });
  acknowledge(() => {
    buffer.commitWrite(payload, transaction.remaining);
    finish({ kind: 'transferred', length: payload.length });
  });
}
