import { Busy } from '../../spec/core-port.js';
import {
  D_EP0Control,
  D_EP0ControlIN,
  D_EP0IntStat,
  D_FIFO_IntStat,
  D_ModeControl,
  D_SETUP_Control,
  D_SIE_IntStat,
  D_USB_Address,
  DeviceIntStat,
} from '../../spec/generated/bits.js';
import { Reg } from '../../spec/generated/slots.js';
import { decodeSetup, SETUP_LENGTH, UsbRequest } from '../../formats/usb/index.js';
import type { CorePort } from '../core-port/core-port.js';
import type { EndpointRules } from './endpoint-rules.js';
import type { Endpoint } from './endpoint.js';
import type { InPacket } from './in-transaction.js';
import type { PacketEngine } from './packet-engine.js';

const { EnShortPkt, ForceNAK, ForceSTALL, ToggleStat } = D_EP0ControlIN;

/** What only EP0 does: SETUP, SetAddress and the descriptor reply (§6.2.3, Appendix E). */
export class ControlEndpoint {
  /** The address in the last SETUP, if that was a SetAddress whose status stage is still to come. */
  private newAddress: number | undefined;

  constructor(
    private readonly port: CorePort,
    private readonly engine: PacketEngine,
    private readonly rules: EndpointRules,
  ) {}

  get address(): number {
    return this.port.read(Reg.D_USB_Address) & D_USB_Address.USB_Address;
  }

  /** Forgets a SetAddress that is under way, and the address. */
  reset(): void {
    this.newAddress = undefined;
    if (this.port.read(Reg.D_USB_Address) !== 0) this.port.write(Reg.D_USB_Address, 0);
  }

  /** Takes the data after a SETUP token, whatever EP0's settings (§6.2.2.1). */
  runSetup(): void {
    const { engine } = this;
    engine.beginTransaction(Busy.EP0In | Busy.EP0Out);
    engine.waitForPacket((packet) => {
      const isGood =
        packet?.kind === 'data' && packet.pid === 'DATA0' && packet.payload.length === SETUP_LENGTH;
      if (isGood) engine.sendHandshake('ACK', () => this.storeSetup(packet.payload));
      else engine.endTransaction();
    });
  }

  /** The status stage of an automatic SetAddress, which goes out whatever ForceNAK and INxOUT say. */
  setAddressStatusPacket(endpoint: Endpoint): InPacket | undefined {
    if (this.newAddress === undefined || !this.isAutomatic) return undefined;
    return {
      isAutomatic: true,
      fetch: (done) => done(new Uint8Array(0)),
      onAck: () => {
        endpoint.flipToggle();
        this.applyAddress();
      },
    };
  }

  /** To call when the host has acknowledged a zero-length packet from EP0's FIFO. */
  onStatusSent(): void {
    const hasSetAddressBit = (this.port.read(Reg.D_USB_Address) & D_USB_Address.SetAddress) !== 0;
    if (this.newAddress !== undefined && hasSetAddressBit) this.applyAddress();
  }

  /** The next packet of the descriptor reply, while ReplyDescriptor is set (§6.2.3.4). */
  descriptorPacket(endpoint: Endpoint): InPacket | undefined {
    if (!this.isReplying) return undefined;
    const { port } = this;
    const address = port.readCount(Reg.D_DescAdrs_H, 2);
    const left = port.readCount(Reg.D_DescSize_H, 2);
    const length = Math.min(left, endpoint.maxSize);
    const isShort = length < endpoint.maxSize;
    this.rules.checkDescriptor(address, length);
    if (isShort) port.setBits(endpoint.control, EnShortPkt);
    return {
      fetch: (done) => port.readRam(address, length, done),
      onAck: () => {
        // DescAdrs and DescSize are neighbours, and change in the same cycle.
        port.writeCount(Reg.D_DescAdrs_H, 4, (((address + length) & 0xfff) << 16) | (left - length));
        endpoint.flipToggle(isShort ? ForceNAK : 0);
        if (length === left) this.endDescriptorReply(isShort);
        endpoint.raiseStatus(D_EP0IntStat.IN_TranACK);
      },
    };
  }

  /** DescriptorCmp waits for the handshake, since firmware that sees it must find OUT_TranNAK too (§7.5.3). */
  noteOutToken(): void {
    if (this.isReplying) this.engine.atEndOfTransaction(() => this.endDescriptorReply());
  }

  /** Any transaction on EP0 but an IN ends a reply, and so does its last byte. */
  private endDescriptorReply(clearsShortPacket = true): void {
    if (!this.isReplying) return;
    const { port } = this;
    if (clearsShortPacket) port.clearBits(Reg.D_EP0ControlIN, EnShortPkt);
    port.clearBits(Reg.D_EP0Control, D_EP0Control.ReplyDescriptor);
    port.setBits(Reg.D_FIFO_IntStat, D_FIFO_IntStat.DescriptorCmp);
  }

  private get isReplying(): boolean {
    return (this.port.read(Reg.D_EP0Control) & D_EP0Control.ReplyDescriptor) !== 0;
  }

  private get isAutomatic(): boolean {
    return (this.port.read(Reg.D_ModeControl) & D_ModeControl.SetAddressMode) === 0;
  }

  private storeSetup(bytes: Uint8Array): void {
    const { port } = this;
    const { requestType, request, value } = decodeSetup(bytes);
    const words = new DataView(bytes.buffer, bytes.byteOffset);
    // The lock comes first, so that no CPU write can undo what follows.
    port.setBits(Reg.D_SETUP_Control, D_SETUP_Control.ProtectEP0);
    port.writeCount(Reg.D_EP0SETUP_0, 4, words.getInt32(0));
    port.writeCount(Reg.D_EP0SETUP_4, 4, words.getInt32(4));
    for (const control of [Reg.D_EP0ControlIN, Reg.D_EP0ControlOUT]) {
      port.write(control, ToggleStat | ForceNAK, ToggleStat | ForceNAK | ForceSTALL);
    }
    this.endDescriptorReply();
    const hasAddressCode = request === UsbRequest.SET_ADDRESS;
    this.newAddress = hasAddressCode && requestType === 0 ? value & D_USB_Address.USB_Address : undefined;
    // The erratum: bRequest alone masks the status, so a class or vendor request 5 is never reported.
    if (!hasAddressCode || !this.isAutomatic) port.setBits(Reg.DeviceIntStat, DeviceIntStat.RcvEP0SETUP);
  }

  private applyAddress(): void {
    this.port.write(Reg.D_USB_Address, this.newAddress!);
    this.port.setBits(Reg.D_SIE_IntStat, D_SIE_IntStat.SetAddressCmp);
    this.newAddress = undefined;
  }
}
