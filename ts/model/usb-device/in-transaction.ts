import { D_EPaControl, D_EPaIntStat } from '../../spec/generated/bits.js';
import type { CorePort } from '../core-port/core-port.js';
import type { Endpoint } from './endpoint.js';
import type { Fetch, PacketEngine } from './packet-engine.js';

const { AutoForceNAK, EnShortPkt, ForceNAK, ForceSTALL } = D_EPaControl;
const { IN_TranACK, IN_TranErr, IN_TranNAK } = D_EPaIntStat;

/** A packet that is ready to go, from a FIFO or from elsewhere in the RAM. */
export interface InPacket {
  readonly fetch: Fetch;
  onAck(): void;
  onNoAck?(): void;
  /** Set where the chip runs the transaction without firmware, which then gets no IN_TranErr. */
  readonly isAutomatic?: boolean;
}

/** The next packet of an endpoint's FIFO: a whole one, or what there is once EnShortPkt is set. */
export function fifoPacket(
  port: CorePort,
  endpoint: Endpoint,
  onSent: (length: number) => void,
): InPacket | undefined {
  const { fifo, maxSize } = endpoint;
  const length = Math.min(port.count(fifo), maxSize);
  const isShort = length < maxSize;
  if (isShort && !endpoint.has(EnShortPkt)) return undefined;
  return {
    fetch: (done) => port.pop(fifo, length, done),
    onAck() {
      const forcesNak = endpoint.isControl ? isShort : endpoint.has(AutoForceNAK);
      port.commit();
      endpoint.advance(forcesNak ? ForceNAK : 0, isShort ? EnShortPkt : 0);
      endpoint.raise(IN_TranACK);
      onSent(length);
    },
    onNoAck: () => port.drop(),
  };
}

/** Answers an IN token (§6.2.2.3). With no packet, the answer is NAK. */
export function runIn(
  engine: PacketEngine,
  endpoint: Endpoint,
  nextPacket: () => InPacket | undefined,
): void {
  engine.begin(endpoint.busy);
  if (endpoint.has(ForceSTALL)) return engine.answer('STALL', () => endpoint.raise(IN_TranErr));
  const packet = nextPacket();
  if (!packet) return engine.answer('NAK', () => endpoint.raise(IN_TranNAK));
  engine.sendData(endpoint.dataPid, packet.fetch, () =>
    engine.expect((reply) => {
      if (reply?.kind === 'handshake' && reply.pid === 'ACK') {
        packet.onAck();
      } else {
        packet.onNoAck?.();
        if (endpoint.hasInterruptMode) endpoint.advance();
        if (!packet.isAutomatic) endpoint.raise(IN_TranErr);
      }
      engine.finish();
    }),
  );
}
