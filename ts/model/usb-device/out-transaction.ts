import { D_EPaControl, D_EPaIntStat } from '../../spec/generated/bits.js';
import { parsePacket, type WirePacket } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import type { Endpoint } from './endpoint.js';
import type { PacketEngine } from './packet-engine.js';

const { AutoForceNAK, DisAF_NAK_Short, ForceNAK, ForceSTALL } = D_EPaControl;
const { OUT_ShortACK, OUT_TranACK, OUT_TranErr, OUT_TranNAK } = D_EPaIntStat;

/** Where an OUT packet goes: a FIFO or the CBW area. */
export interface OutSink {
  /** Whether a whole packet fits, after `taken` more bytes. */
  hasRoom(taken: number): boolean;
  /** Gets the payload as it starts to arrive. `looksGood` checks its CRC and toggle, which a glitch may still spoil. */
  onData(payload: Uint8Array, looksGood: () => boolean): void;
  /** The packet has ended without error, and its handshake is about to go out. */
  onGoodEnd?(payload: Uint8Array): void;
  /** One of these two follows every `onData`. */
  discard?(): void;
  accept?(): void;
  /** After `accept`: whether the endpoint NAKs from now on. */
  forcesNak(isShort: boolean): boolean;
  /** After the endpoint's own status has been raised. */
  onAccepted?(length: number): void;
  onError?(isStall: boolean): void;
}

/** `isAheadOfDma` says whether the FIFO holds more than its DMA channel will read. */
export function fifoSink(port: CorePort, endpoint: Endpoint, isAheadOfDma: () => boolean): OutSink {
  const { fifo, maxSize } = endpoint;
  return {
    hasRoom: (taken) => port.free(fifo) - taken >= maxSize,
    onData: (payload) => port.push(fifo, payload),
    discard: () => port.drop(),
    accept: () => port.commit(),
    forcesNak: (isShort) =>
      (isShort && !endpoint.isControl && !endpoint.has(DisAF_NAK_Short)) || isAheadOfDma(),
  };
}

function stall(engine: PacketEngine, endpoint: Endpoint, sink: OutSink): void {
  engine.answer('STALL', () => {
    endpoint.raise(OUT_TranErr);
    sink.onError?.(true);
  });
}

function nak(engine: PacketEngine, endpoint: Endpoint): void {
  engine.answer('NAK', () => endpoint.raise(OUT_TranNAK));
}

/** Answers a PING token (§6.2.2.4). */
export function runPing(engine: PacketEngine, endpoint: Endpoint, sink: OutSink): void {
  engine.begin(endpoint.busy);
  if (endpoint.has(ForceSTALL)) stall(engine, endpoint, sink);
  else if (endpoint.mustNak || !sink.hasRoom(0)) nak(engine, endpoint);
  else engine.answer('ACK');
}

/** Takes the data after an OUT token (§6.2.2.2). The registers and the room count as they are at the token. */
export function runOut(engine: PacketEngine, endpoint: Endpoint, sink: OutSink, usesPing: boolean): void {
  const { maxSize, mustNak, dataPid } = endpoint;
  const isStalled = endpoint.has(ForceSTALL);
  const hasRoom = sink.hasRoom(0);

  const stage = ({ bytes, damaged }: WirePacket): void => {
    const payload = bytes.subarray(1, -2);
    if (!hasRoom || mustNak || isStalled || payload.length > maxSize) return;
    sink.onData(payload, () => {
      const { kind, pid } = parsePacket(bytes);
      return !damaged && kind === 'data' && pid === dataPid;
    });
  };

  const accept = (payload: Uint8Array): void => {
    const isShort = payload.length < maxSize;
    sink.onGoodEnd?.(payload);
    engine.answer(usesPing && !sink.hasRoom(payload.length) ? 'NYET' : 'ACK', () => {
      sink.accept?.();
      endpoint.advance(endpoint.has(AutoForceNAK) || sink.forcesNak(isShort) ? ForceNAK : 0);
      endpoint.raise(OUT_TranACK | (isShort ? OUT_ShortACK : 0));
      sink.onAccepted?.(payload.length);
    });
  };

  engine.begin(endpoint.busy);
  engine.expect((packet) => {
    const isData = packet?.kind === 'data' && (packet.pid === 'DATA0' || packet.pid === 'DATA1');
    const isGood = isData && packet.payload.length <= maxSize;
    const isRepeat = packet?.pid !== dataPid;
    if (isGood && !isStalled && !mustNak && !isRepeat && hasRoom) return accept(packet.payload);
    sink.discard?.();
    if (!isGood) {
      endpoint.raise(OUT_TranErr);
      sink.onError?.(false);
      engine.finish();
    } else if (isStalled) stall(engine, endpoint, sink);
    else if (isRepeat && !mustNak) engine.answer('ACK');
    else nak(engine, endpoint);
  }, stage);
}
