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
import { Alarm } from './alarm.js';
import type { Transceiver } from './transceiver.js';

/** Gets a payload out of the RAM, which takes a cycle a byte. */
export type Fetch = (done: (payload: Uint8Array) => void) => void;

interface Expectation {
  /** Gets undefined after the bus time-out. */
  readonly onEnd: (packet: UsbPacket | undefined) => void;
  /** Gets the packet's bytes, before they are known to be good, as soon as the cable has them. */
  onBytes: ((packet: WirePacket) => void) | undefined;
}

/** Sends and receives the packets of one transaction at a time, with USB's turnarounds and time-outs. */
export class PacketEngine {
  private readonly end: CableEnd;
  private readonly alarm: Alarm;
  private expectation: Expectation | undefined;
  private open: WirePacket | undefined;
  private busy = Busy.None;
  private lastAction: (() => void) | undefined;
  /** Rises at each abort, which silences the callbacks that are still out. */
  private epoch = 0;

  /** `onPacket` gets whatever no transaction is waiting for. */
  constructor(
    private readonly port: CorePort,
    cable: UsbCable,
    private readonly transceiver: Transceiver,
    private readonly onPacket: (packet: UsbPacket) => void,
  ) {
    this.alarm = new Alarm(port.scheduler);
    this.end = cable.plug('device', {
      onPacketStart: (packet) => this.hearStart(packet),
      onPacket: (packet) => this.hearEnd(packet),
    });
  }

  begin(endpoint: Busy): void {
    this.busy = endpoint;
    this.port.setBusy(endpoint);
  }

  /** Runs `action` when the transaction ends, however it does, after its status has been raised. */
  atFinish(action: () => void): void {
    this.lastAction = action;
  }

  /** A ForceNAK that was held back shows only after the transaction's own changes. */
  finish(): void {
    this.lastAction?.();
    this.lastAction = undefined;
    this.busy = Busy.None;
    this.port.afterRequests(this.showBusy);
  }

  /** Forgets the transaction under way, and cuts short a packet that is still being fetched. */
  abort(): void {
    this.epoch++;
    this.alarm.cancel();
    this.expectation = undefined;
    if (this.open) {
      this.open.damaged = true;
      this.end.finish(this.open, dataPacket('DATA0'), () => this.transceiver.notePacket());
      this.open = undefined;
    }
    if (this.busy === Busy.None) return;
    this.port.drop();
    this.finish();
  }

  /** Ends the transaction with a handshake. `onSent` makes its changes to the registers. */
  answer(pid: HandshakeName, onSent?: () => void): void {
    const { speed } = this.transceiver;
    const done = this.whenSent(() => {
      onSent?.();
      this.finish();
    });
    this.alarm.set(USB_TIMING[speed].gap, () => {
      this.end.send(handshakePacket(pid), speed, { onSent: done });
      this.transceiver.notePacket();
    });
  }

  /** The packet starts on time, and its bytes come out of the RAM while it is on the wire. */
  sendData(pid: DataName, fetch: Fetch, onSent: () => void): void {
    const { epoch, transceiver } = this;
    const { speed } = transceiver;
    this.alarm.set(USB_TIMING[speed].gap, () => {
      const packet = (this.open = this.end.begin(speed));
      transceiver.notePacket();
      fetch((payload) => {
        if (epoch !== this.epoch) return;
        this.open = undefined;
        this.end.finish(packet, dataPacket(pid, payload), this.whenSent(onSent));
      });
    });
  }

  expect(onEnd: Expectation['onEnd'], onBytes?: Expectation['onBytes']): void {
    this.expectation = { onEnd, onBytes };
    this.alarm.set(USB_TIMING[this.transceiver.speed].timeout, () => {
      this.expectation = undefined;
      onEnd(undefined);
    });
  }

  private readonly showBusy = (): void => this.port.setBusy(this.busy);

  private whenSent(action: () => void): () => void {
    const { epoch } = this;
    return () => {
      this.transceiver.notePacket();
      if (epoch === this.epoch) action();
    };
  }

  private canHear({ speed }: WirePacket): boolean {
    this.transceiver.notePacket();
    return this.transceiver.movesPackets && speed === this.transceiver.speed;
  }

  private hearStart(packet: WirePacket): void {
    const { expectation } = this;
    if (!this.canHear(packet) || !expectation) return;
    this.alarm.cancel();
    if (packet.bytes.length === 0) return;
    expectation.onBytes?.(packet);
    expectation.onBytes = undefined;
  }

  private hearEnd(wire: WirePacket): void {
    if (!this.canHear(wire)) return;
    const { expectation } = this;
    const { bytes, damaged } = wire;
    const packet: UsbPacket = damaged
      ? { kind: 'invalid', pid: pidName(bytes[0]), fault: 'crc' }
      : parsePacket(bytes);
    if (expectation) {
      this.alarm.cancel();
      this.expectation = undefined;
      expectation.onBytes?.(wire);
      expectation.onEnd(packet);
    }
    // A token or a SOF that ended a transaction by coming out of turn still counts as one.
    if (this.busy === Busy.None) this.onPacket(packet);
  }
}
