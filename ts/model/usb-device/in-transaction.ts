import { D_EPaControl, D_EPaIntStat } from '../../spec/generated/bits.js';
import type { CorePort } from '../core-port/core-port.js';
import type { Endpoint } from './endpoint.js';
import type { PayloadReader, PacketEngine } from './packet-engine.js';

const { AutoForceNAK, EnShortPkt, ForceNAK, ForceSTALL } = D_EPaControl;
const { IN_TranACK, IN_TranErr, IN_TranNAK } = D_EPaIntStat;

/** A packet that is ready to go, from a FIFO or from elsewhere in the RAM. */
export interface InPacket {
  readonly fetch: PayloadReader;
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
  if (isShort && !endpoint.hasControlBit(EnShortPkt)) return undefined;
  return {
    fetch: (done) => port.pop(fifo, length, done),
    onAck() {
      const forcesNak = endpoint.isControl ? isShort : endpoint.hasControlBit(AutoForceNAK);
      port.commit();
      endpoint.flipToggle(forcesNak ? ForceNAK : 0, isShort ? EnShortPkt : 0);
      endpoint.raiseStatus(IN_TranACK);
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
  engine.beginTransaction(endpoint.busy);
  if (endpoint.hasControlBit(ForceSTALL))
    return engine.sendHandshake('STALL', () => endpoint.raiseStatus(IN_TranErr));
  const packet = nextPacket();
  if (!packet) return engine.sendHandshake('NAK', () => endpoint.raiseStatus(IN_TranNAK));
  engine.sendData(endpoint.dataPid, packet.fetch, () =>
    engine.waitForPacket((reply) => {
      if (reply?.kind === 'handshake' && reply.pid === 'ACK') {
        packet.onAck();
      } else {
        packet.onNoAck?.();
        if (endpoint.hasInterruptMode) endpoint.flipToggle();
        if (!packet.isAutomatic) endpoint.raiseStatus(IN_TranErr);
      }
      engine.endTransaction();
    }),
  );
}
