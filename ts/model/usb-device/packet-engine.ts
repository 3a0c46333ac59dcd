import { Busy } from '../../spec/core-port.js';
import {
  type CableEnd,
  type DataName,
  dataPacket,
  type HandshakeName,
  handshakePacket,
  parsePacket,
  pidName,
  USB_TIMING,
  type UsbCable,
  type UsbPacket,
  type WirePacket,
} from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import { OneShotTimer } from './one-shot-timer.js';
import type { Transceiver } from './transceiver.js';

/** Gets a payload out of the RAM, which takes a cycle a byte. */
export type PayloadReader = (done: (payload: Uint8Array) => void) => void;

interface PacketWait {
  /** Gets undefined after the bus time-out. */
  readonly onEnd: (packet: UsbPacket | undefined) => void;
  /** Gets the packet's bytes, before they are known to be good, as soon as the cable has them. */
  onBytes: ((packet: WirePacket) => void) | undefined;
}

/** Sends and receives the packets of one transaction at a time, with USB's turnarounds and time-outs. */
export class PacketEngine {
  private readonly end: CableEnd;
  private readonly timer: OneShotTimer;
  private wait: PacketWait | undefined;
  private packetBeingSent: WirePacket | undefined;
  private busy = Busy.None;
  private endAction: (() => void) | undefined;
  /** Counts aborts, so that the callbacks of an aborted transaction do nothing. */
  private aborts = 0;

  /** `onPacket` gets whatever no transaction is waiting for. */
  constructor(
    private readonly port: CorePort,
    cable: UsbCable,
    private readonly transceiver: Transceiver,
    private readonly onPacket: (packet: UsbPacket) => void,
  ) {
    this.timer = new OneShotTimer(port.scheduler);
    this.end = cable.plug('device', {
      onPacketStart: (packet) => this.receiveStart(packet),
      onPacket: (packet) => this.receiveEnd(packet),
    });
  }

  /** From here to `endTransaction`, a write to the endpoint's ForceNAK is deferred (§7.5.59). */
  beginTransaction(endpoint: Busy): void {
    this.busy = endpoint;
    this.port.setBusy(endpoint);
  }

  /** Runs `action` when the transaction ends, however it does, after its status has been raised. */
  atEndOfTransaction(action: () => void): void {
    this.endAction = action;
  }

  /** A deferred ForceNAK is set only after the transaction's own changes. */
  endTransaction(): void {
    this.endAction?.();
    this.endAction = undefined;
    this.busy = Busy.None;
    this.port.afterRequests(this.driveBusy);
  }

  /** Forgets the transaction under way, and cuts short a packet that is still being fetched. */
  abort(): void {
    this.aborts++;
    this.timer.cancel();
    this.wait = undefined;
    if (this.packetBeingSent) {
      this.packetBeingSent.damaged = true;
      this.end.finish(this.packetBeingSent, dataPacket('DATA0'), () => this.transceiver.noteActivity());
      this.packetBeingSent = undefined;
    }
    if (this.busy === Busy.None) return;
    this.port.drop();
    this.endTransaction();
  }

  /** Ends the transaction with a handshake. `onSent` makes its changes to the registers. */
  sendHandshake(pid: HandshakeName, onSent?: () => void): void {
    const { speed } = this.transceiver;
    const done = this.unlessAborted(() => {
      onSent?.();
      this.endTransaction();
    });
    this.timer.start(USB_TIMING[speed].gap, () => {
      this.end.send(handshakePacket(pid), speed, { onSent: done });
      this.transceiver.noteActivity();
    });
  }

  /** The packet starts on time, and its bytes come out of the RAM while it is on the wire. */
  sendData(pid: DataName, fetch: PayloadReader, onSent: () => void): void {
    const { aborts, transceiver } = this;
    const { speed } = transceiver;
    this.timer.start(USB_TIMING[speed].gap, () => {
      const packet = (this.packetBeingSent = this.end.begin(speed));
      transceiver.noteActivity();
      fetch((payload) => {
        if (aborts !== this.aborts) return;
        this.packetBeingSent = undefined;
        this.end.finish(packet, dataPacket(pid, payload), this.unlessAborted(onSent));
      });
    });
  }

  waitForPacket(onEnd: PacketWait['onEnd'], onBytes?: PacketWait['onBytes']): void {
    this.wait = { onEnd, onBytes };
    this.timer.start(USB_TIMING[this.transceiver.speed].timeout, () => {
      this.wait = undefined;
      onEnd(undefined);
    });
  }

  private readonly driveBusy = (): void => this.port.setBusy(this.busy);

  private unlessAborted(action: () => void): () => void {
    const { aborts } = this;
    return () => {
      this.transceiver.noteActivity();
      if (aborts === this.aborts) action();
    };
  }

  private canReceive({ speed }: WirePacket): boolean {
    this.transceiver.noteActivity();
    return this.transceiver.carriesPackets && speed === this.transceiver.speed;
  }

  private receiveStart(packet: WirePacket): void {
    const { wait } = this;
    if (!this.canReceive(packet) || !wait) return;
    this.timer.cancel();
    if (packet.bytes.length === 0) return;
    wait.onBytes?.(packet);
    wait.onBytes = undefined;
  }

  private receiveEnd(wire: WirePacket): void {
    if (!this.canReceive(wire)) return;
    const { wait } = this;
    const { bytes, damaged } = wire;
    const packet: UsbPacket = damaged
      ? { kind: 'invalid', pid: pidName(bytes[0]), fault: 'crc' }
      : parsePacket(bytes);
    if (wait) {
      this.timer.cancel();
      this.wait = undefined;
      wait.onBytes?.(wire);
      wait.onEnd(packet);
    }
    // A token or a SOF that ended a transaction by coming out of turn still counts as one.
    if (this.busy === Busy.None) this.onPacket(packet);
  }
}
