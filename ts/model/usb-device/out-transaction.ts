import { D_EPaControl, D_EPaIntStat } from '../../spec/generated/bits.js';
import { parsePacket, type WirePacket } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import type { Endpoint } from './endpoint.js';
import type { PacketEngine } from './packet-engine.js';

const { AutoForceNAK, DisAF_NAK_Short, ForceNAK, ForceSTALL } = D_EPaControl;
const { OUT_ShortACK, OUT_TranACK, OUT_TranErr, OUT_TranNAK } = D_EPaIntStat;

/** Where an OUT packet goes: a FIFO or the CBW area. */
export interface OutDestination {
  /** Whether a whole packet fits, after `taken` more bytes. */
  hasRoom(taken: number): boolean;
  /** Gets the payload as it starts to arrive. `looksGood` checks its CRC and toggle, which a glitch may still spoil. */
  onData(payload: Uint8Array, looksGood: () => boolean): void;
  /** The packet has ended without error, and its handshake is about to go out. */
  onGoodEnd?(payload: Uint8Array): void;
  /** One of these two follows every `onData`. */
  discard?(): void;
  commit?(): void;
  /** After `commit`: whether the endpoint NAKs from now on. */
  forcesNak(isShort: boolean): boolean;
  /** After the endpoint's own status has been raised. */
  onAccepted?(length: number): void;
  onError?(isStall: boolean): void;
}

/** `exceedsDmaCount` says whether the FIFO holds more than its DMA channel will read. */
export function fifoDestination(
  port: CorePort,
  endpoint: Endpoint,
  exceedsDmaCount: () => boolean,
): OutDestination {
  const { fifo, maxSize } = endpoint;
  return {
    hasRoom: (taken) => port.free(fifo) - taken >= maxSize,
    onData: (payload) => port.push(fifo, payload),
    discard: () => port.drop(),
    commit: () => port.commit(),
    forcesNak: (isShort) =>
      (isShort && !endpoint.isControl && !endpoint.hasControlBit(DisAF_NAK_Short)) || exceedsDmaCount(),
  };
}

function failWithoutReply(engine: PacketEngine, endpoint: Endpoint, destination: OutDestination): void {
  endpoint.raiseStatus(OUT_TranErr);
  destination.onError?.(false);
  engine.endTransaction();
}

function stall(engine: PacketEngine, endpoint: Endpoint, destination: OutDestination): void {
  engine.sendHandshake('STALL', () => {
    endpoint.raiseStatus(OUT_TranErr);
    destination.onError?.(true);
  });
}

function nak(engine: PacketEngine, endpoint: Endpoint): void {
  engine.sendHandshake('NAK', () => endpoint.raiseStatus(OUT_TranNAK));
}

/** Answers a PING token (§6.2.2.4). */
export function runPing(engine: PacketEngine, endpoint: Endpoint, destination: OutDestination): void {
  engine.beginTransaction(endpoint.busy);
  if (endpoint.hasControlBit(ForceSTALL)) stall(engine, endpoint, destination);
  else if (endpoint.mustNak || !destination.hasRoom(0)) nak(engine, endpoint);
  else engine.sendHandshake('ACK');
}

/** Takes the data after an OUT token (§6.2.2.2). The registers and the room count as they are at the token. */
export function runOut(
  engine: PacketEngine,
  endpoint: Endpoint,
  destination: OutDestination,
  usesPing: boolean,
): void {
  const { maxSize, mustNak, dataPid } = endpoint;
  const isStalled = endpoint.hasControlBit(ForceSTALL);
  const hasRoom = destination.hasRoom(0);

  const onData = ({ bytes, damaged }: WirePacket): void => {
    const payload = bytes.subarray(1, -2);
    if (!hasRoom || mustNak || isStalled || payload.length > maxSize) return;
    destination.onData(payload, () => {
      const { kind, pid } = parsePacket(bytes);
      return !damaged && kind === 'data' && pid === dataPid;
    });
  };

  const accept = (payload: Uint8Array): void => {
    const isShort = payload.length < maxSize;
    destination.onGoodEnd?.(payload);
    engine.sendHandshake(usesPing && !destination.hasRoom(payload.length) ? 'NYET' : 'ACK', () => {
      destination.commit?.();
      endpoint.flipToggle(
        endpoint.hasControlBit(AutoForceNAK) || destination.forcesNak(isShort) ? ForceNAK : 0,
      );
      endpoint.raiseStatus(OUT_TranACK | (isShort ? OUT_ShortACK : 0));
      destination.onAccepted?.(payload.length);
    });
  };

  engine.beginTransaction(endpoint.busy);
  engine.waitForPacket((packet) => {
    const isData = packet?.kind === 'data' && (packet.pid === 'DATA0' || packet.pid === 'DATA1');
    const isGood = isData && packet.payload.length <= maxSize;
    const hasToggleMismatch = packet?.pid !== dataPid;
    if (isGood && !isStalled && !mustNak && !hasToggleMismatch && hasRoom) return accept(packet.payload);
    destination.discard?.();
    if (!isGood) return failWithoutReply(engine, endpoint, destination);
    if (isStalled) return stall(engine, endpoint, destination);
    // The host missed the last ACK and has sent that packet again: no data, and no status.
    if (hasToggleMismatch && !mustNak) return engine.sendHandshake('ACK');
    nak(engine, endpoint);
  }, onData);
}
