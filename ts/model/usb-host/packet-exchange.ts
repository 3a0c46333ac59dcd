import type { Timer } from '../../trace/timers.js';
import {
  parsePacket,
  USB_TIMING,
  type UsbClock,
  type UsbPacket,
  type UsbSpeed,
  type WirePacket,
} from '../../formats/usb/index.js';
import type { Transceiver } from './transceiver.js';

/** A packet, or a function that starts to fetch one and calls back with it. */
export type Outgoing = Uint8Array | ((deliver: (bytes: Uint8Array) => void) => void);

/** The host's side of one exchange of packets, with the gaps and the time-out of USB 2.0 §7.1.18–19. */
export class PacketExchange {
  speed: UsbSpeed = 'full';
  preamble = false;
  /** A callback that finds this changed belongs to an aborted exchange, and does nothing. */
  private abortCount = 0;
  private timeout: Timer | undefined;
  private incoming: WirePacket | undefined;
  private onStart: ((bytes: Uint8Array) => void) | undefined;
  private onReply: ((reply: UsbPacket | null) => void) | undefined;
  private truncatePacket: (() => void) | undefined;

  constructor(
    private readonly xcvr: Transceiver,
    private readonly clock: UsbClock,
  ) {}

  /** Sends packets back to back, the first of them now. */
  send(packets: readonly Outgoing[], done: () => void): void {
    const { xcvr, speed, preamble } = this;
    const [first, ...rest] = packets;
    const onSent = this.unlessAborted(() => (rest.length === 0 ? done() : this.sendAfterGap(rest, done)));
    if (first instanceof Uint8Array) {
      xcvr.end.send(first, speed, { preamble, onSent });
    } else {
      const { abortCount } = this;
      const packet = xcvr.end.begin(speed, { preamble });
      this.truncatePacket = () => {
        packet.damaged = true;
        xcvr.end.finish(packet, packet.bytes);
      };
      first((bytes) => {
        if (abortCount !== this.abortCount) return;
        this.truncatePacket = undefined;
        xcvr.end.finish(packet, bytes, onSent);
      });
    }
    xcvr.updateLineState();
  }

  sendAfterGap(packets: readonly Outgoing[], done: () => void): void {
    this.clock.after(
      USB_TIMING[this.speed].gap,
      this.unlessAborted(() => this.send(packets, done)),
    );
  }

  /** The reply is null after a time-out, or if it was damaged. `onStart` sees its bytes as it begins. */
  receive(onReply: (reply: UsbPacket | null) => void, onStart?: (bytes: Uint8Array) => void): void {
    this.onReply = onReply;
    this.onStart = onStart;
    this.timeout = this.clock.after(USB_TIMING[this.speed].timeout, () => this.deliver(null));
  }

  packetStarted(packet: WirePacket): void {
    if (!this.onReply || this.incoming) return;
    this.timeout?.cancel();
    this.incoming = packet;
    this.onStart?.(packet.bytes);
  }

  packetEnded(packet: WirePacket): void {
    if (packet !== this.incoming) return;
    this.deliver(packet.damaged || packet.speed !== this.speed ? null : parsePacket(packet.bytes));
  }

  abort(): void {
    this.abortCount++;
    this.timeout?.cancel();
    this.truncatePacket?.();
    this.onReply = this.incoming = this.truncatePacket = undefined;
  }

  private deliver(reply: UsbPacket | null): void {
    const { onReply } = this;
    this.onReply = this.incoming = undefined;
    onReply?.(reply);
  }

  private unlessAborted(action: () => void): () => void {
    const { abortCount } = this;
    return () => {
      if (abortCount === this.abortCount) action();
    };
  }
}
