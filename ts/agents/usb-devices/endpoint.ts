import { dataName, dataPacket, type DataName, handshakePacket } from '../../formats/usb/index.js';

/** One direction of an endpoint: its toggle, its halt, and the packet that awaits the host's ACK. */
export class Endpoint {
  toggle = false;
  isHalted = false;
  private unacknowledged: Uint8Array | null = null;

  reset(toggle = false): void {
    this.toggle = toggle;
    this.isHalted = false;
    this.flush();
  }

  flush(): void {
    this.unacknowledged = null;
  }

  /** Answers an IN token. `produce` gives the next payload, or null for NAK, and may halt the endpoint. */
  transmit(produce: () => Uint8Array | null): Uint8Array {
    if (!this.isHalted) this.unacknowledged ??= produce();
    if (this.isHalted) return handshakePacket('STALL');
    return this.unacknowledged
      ? dataPacket(dataName(this.toggle), this.unacknowledged)
      : handshakePacket('NAK');
  }

  acknowledge(): void {
    this.toggle = !this.toggle;
    this.flush();
  }

  /** Answers OUT data. A repeat of the last packet is acknowledged and dropped. `consume` may halt. */
  receive(pid: DataName, consume: () => void): Uint8Array {
    if (!this.isHalted && pid === dataName(this.toggle)) {
      consume();
      if (!this.isHalted) this.toggle = !this.toggle;
    }
    return this.ping();
  }

  ping(): Uint8Array {
    return handshakePacket(this.isHalted ? 'STALL' : 'ACK');
  }
}
