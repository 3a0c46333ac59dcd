import type { CapturedPacket } from '../../formats/pcap/container.js';
import {
  type DataName,
  type HandshakeName,
  parsePacket,
  Pid,
  type Side,
  type Split,
  type TokenName,
  type UsbPacket,
} from '../../formats/usb/index.js';

export interface RecordedPacket extends CapturedPacket {
  readonly from: Side;
}

export interface Token {
  readonly pid: TokenName;
  readonly address: number;
  readonly endpoint: number;
}

export interface Data {
  readonly pid: DataName;
  readonly payload: Uint8Array;
}

/** A token and what followed it, as far as the capture has them. A packet with a wrong CRC is still decoded. */
export interface Transaction {
  /** With their preambles. */
  packets: RecordedPacket[];
  split?: Split;
  token?: Token;
  data?: Data;
  handshake?: HandshakeName;
  hasPreamble?: boolean;
  hasBadToken?: boolean;
  hasBadData?: boolean;
  /** It starts with an extended token, which Link Power Management added to USB 2.0. */
  isExtended?: boolean;
  /** It holds something that cannot be decoded. */
  isGarbled?: boolean;
}

export type TokenTransaction = Transaction & { token: Token };

/** Its endpoint's number, plus 0x80 for IN. */
export function endpointAddress({ pid, endpoint }: Token): number {
  return endpoint | (pid === 'IN' ? 0x80 : 0);
}

export function isPreamble({ bytes }: CapturedPacket): boolean {
  return bytes.length === 1 && bytes[0] === Pid.PRE;
}

const TOKENS: readonly unknown[] = ['SETUP', 'OUT', 'IN', 'PING'];
const MAX_PACKETS = 8;
const EXT_PID = 0xf0;
const LPM_SUB_PID = 0xc3;

/** Groups the packets of one bus into transactions. */
export class TransactionFinder {
  private open: Transaction | undefined;
  private preamble: RecordedPacket | undefined;
  private showsEveryPreamble = false;

  /** `onFrame` gets each SOF's number, and nothing for an empty packet, which is how some tools show a keep-alive. */
  constructor(
    private readonly onTransaction: (transaction: Transaction) => void,
    private readonly onFrame: (frame?: number) => void,
  ) {}

  add(captured: CapturedPacket): void {
    if (captured.bytes.length === 0) return this.onFrame();
    const packet = parsePacket(captured.bytes);
    if (packet.pid === 'SOF') {
      // No transaction goes on past an SOF.
      if (packet.kind === 'sof') this.close();
      this.dropPreamble();
      if (packet.kind === 'sof') this.onFrame(packet.frame);
      else this.onTransaction({ packets: [sentBy('host', captured)], isGarbled: true });
    } else if (isPreamble(captured) && !this.open?.split) {
      this.dropPreamble();
      this.preamble = sentBy('host', captured);
    } else {
      this.place(captured, packet);
      if (isOver(this.open!)) this.close();
    }
  }

  finish(): void {
    this.close();
    this.dropPreamble();
  }

  private place(captured: CapturedPacket, packet: UsbPacket): void {
    const { bytes } = captured;
    const { open } = this;
    const isIn = open?.token?.pid === 'IN';
    const isBad = packet.kind === 'invalid';
    if (packet.pid === 'SPLIT') {
      // PRE shares its PID with a hub's ERR, and never precedes a split.
      this.dropPreamble();
      this.take(captured, 'host', false, packet.kind === 'split' ? { split: packet } : { isGarbled: true });
    } else if (isShapedLikeToken(bytes, EXT_PID)) {
      this.take(captured, 'host', false, { isExtended: true });
    } else if (open?.isExtended && isShapedLikeToken(bytes, LPM_SUB_PID)) {
      this.take(captured, 'host', true, {});
    } else if (isBad && packet.fault !== 'crc') {
      this.take(captured, 'device', open?.token !== undefined, { isGarbled: true });
    } else if (packet.kind === 'handshake') {
      this.take(captured, isIn && open.data ? 'host' : 'device', true, { handshake: packet.pid });
    } else if (TOKENS.includes(packet.pid)) {
      const field = bytes[1] | (bytes[2] << 8);
      const token = { pid: packet.pid as TokenName, address: field & 0x7f, endpoint: (field >> 7) & 15 };
      const followsSplit = open?.packets.length === 1 && open.packets[0].bytes[0] === Pid.SPLIT;
      this.take(captured, 'host', followsSplit, { token, hasBadToken: isBad, hasPreamble: !!this.preamble });
    } else {
      const data = { pid: packet.pid as DataName, payload: bytes.subarray(1, -2) };
      this.take(captured, isIn ? 'device' : 'host', !open?.data, { data, hasBadData: isBad });
    }
  }

  private take(captured: CapturedPacket, from: Side, joins: boolean, fields: Partial<Transaction>): void {
    if (!joins) this.close();
    const open = Object.assign((this.open ??= { packets: [] }), fields);
    const needsPreamble = from === 'host' && open.hasPreamble === true;
    if (this.preamble && needsPreamble && !fields.token) this.showsEveryPreamble = true;
    // Wireshark rejects a preamble inside a transaction, so some files, ours too, have only the token's.
    if (needsPreamble && !this.showsEveryPreamble)
      this.preamble ??= { ...open.packets[0], frame: captured.frame };
    if (open.token && needsPreamble !== (this.preamble !== undefined)) open.isGarbled = true;
    if (this.preamble) open.packets.push(this.preamble);
    this.preamble = undefined;
    open.packets.push(sentBy(from, captured));
  }

  private close(): void {
    if (this.open) this.onTransaction(this.open);
    this.open = undefined;
  }

  /** A full-speed analyser may show a preamble and not the low-speed packet after it. */
  private dropPreamble(): void {
    if (this.preamble) this.onTransaction({ packets: [this.preamble] });
    this.preamble = undefined;
  }
}

// Field by field, which is several times as fast as a spread.
function sentBy(from: Side, { frame, time, source, bytes }: CapturedPacket): RecordedPacket {
  return { frame, time, source, bytes, from };
}

/** This PID, then eleven bits and their CRC5. */
function isShapedLikeToken(bytes: Uint8Array, pid: number): boolean {
  if (bytes[0] !== pid || bytes.length !== 3) return false;
  return parsePacket(Uint8Array.of(Pid.OUT, bytes[1], bytes[2])).kind === 'token';
}

function isOver({ packets, split, token, data, handshake }: Transaction): boolean {
  if (handshake || packets.length >= MAX_PACKETS) return true;
  if (!split || !token) return false;
  if (split.complete) return data !== undefined;
  return split.type === 'interrupt' && (token.pid === 'IN' || data !== undefined);
}
