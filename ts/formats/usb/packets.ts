import { InputError } from '../../trace/errors.js';
import { crc16, crc5 } from './crc.js';
import { type DataName, type HandshakeName, Pid, pidName, type TokenName } from './pid.js';

/** In the order of their two-bit code in descriptors and SPLIT tokens. */
export const TRANSFER_TYPES = ['control', 'isochronous', 'bulk', 'interrupt'] as const;
export type TransferType = (typeof TRANSFER_TYPES)[number];

/** The bytes of a data packet beside its payload: the PID and the CRC. */
export const DATA_OVERHEAD = 3;

/** The fields of a SPLIT token (USB 2.0 §8.4.2). */
export interface Split {
  readonly hub: number;
  readonly port: number;
  /** False for a start split. */
  readonly complete: boolean;
  /** The S bit, which for an isochronous OUT marks the start of the payload instead. */
  readonly lowSpeed: boolean;
  /** The E bit. */
  readonly end?: boolean;
  readonly type: TransferType;
}

/** A USB packet, decoded. */
export type UsbPacket =
  | { readonly kind: 'token'; readonly pid: TokenName; readonly address: number; readonly endpoint: number }
  | { readonly kind: 'sof'; readonly pid: 'SOF'; readonly frame: number }
  | ({ readonly kind: 'split'; readonly pid: 'SPLIT' } & Split)
  | { readonly kind: 'data'; readonly pid: DataName; readonly payload: Uint8Array }
  | { readonly kind: 'handshake'; readonly pid: HandshakeName }
  | { readonly kind: 'invalid'; readonly pid: PidOrNone; readonly fault: 'pid' | 'length' | 'crc' };

type PidOrNone = ReturnType<typeof pidName>;

function checked(name: string, value: number, bits: number): number {
  if (Number.isInteger(value) && value >= 0 && value < 1 << bits) return value;
  throw new InputError(`A USB ${name} is a whole number from 0 to ${(1 << bits) - 1}, not ${value}.`);
}

function withCrc5(pid: number, field: number, bits: 11 | 19): Uint8Array {
  const word = field | (crc5(field, bits) << bits);
  const bytes = new Uint8Array(bits === 11 ? 3 : 4);
  bytes[0] = pid;
  for (let at = 1; at < bytes.length; at++) bytes[at] = word >>> (8 * (at - 1));
  return bytes;
}

/** A token, PID to CRC: `tokenPacket('IN', 5, 1)`. */
export function tokenPacket(pid: TokenName, address: number, endpoint: number): Uint8Array {
  return withCrc5(Pid[pid], checked('address', address, 7) | (checked('endpoint', endpoint, 4) << 7), 11);
}

/** A start-of-frame packet. */
export function sofPacket(frame: number): Uint8Array {
  return withCrc5(Pid.SOF, checked('frame number', frame, 11), 11);
}

/** A start or complete split token. */
export function splitPacket(split: Split): Uint8Array {
  const field =
    checked('hub address', split.hub, 7) |
    (split.complete ? 1 << 7 : 0) |
    (checked('hub port', split.port, 7) << 8) |
    (split.lowSpeed ? 1 << 15 : 0) |
    (split.end ? 1 << 16 : 0) |
    (TRANSFER_TYPES.indexOf(split.type) << 17);
  return withCrc5(Pid.SPLIT, field, 19);
}

/** A data packet, PID to CRC: `dataPacket('DATA1', [1, 2, 3])`. */
export function dataPacket(pid: DataName, payload: ArrayLike<number> = []): Uint8Array {
  const bytes = new Uint8Array(payload.length + DATA_OVERHEAD);
  bytes[0] = Pid[pid];
  bytes.set(payload, 1);
  const crc = crc16(bytes, 1, payload.length + 1);
  bytes[payload.length + 1] = crc;
  bytes[payload.length + 2] = crc >>> 8;
  return bytes;
}

/** A handshake: its PID alone. */
export function handshakePacket(pid: HandshakeName): Uint8Array {
  return Uint8Array.of(Pid[pid]);
}

/** A copy of a packet that fails its CRC, or its PID check if it has no CRC. */
export function corrupted(packet: ArrayLike<number>): Uint8Array {
  const bytes = Uint8Array.from(packet);
  bytes[bytes.length - 1] ^= 0x80;
  return bytes;
}

function parseCrc5Packet(pid: TokenName | 'SOF' | 'SPLIT', bytes: Uint8Array): UsbPacket {
  const bits = pid === 'SPLIT' ? 19 : 11;
  if (bytes.length !== (bits + 13) / 8) return { kind: 'invalid', pid, fault: 'length' };
  const word = bytes[1] | (bytes[2] << 8) | (bits === 19 ? bytes[3] << 16 : 0);
  const field = word & ((1 << bits) - 1);
  if (word >>> bits !== crc5(field, bits)) return { kind: 'invalid', pid, fault: 'crc' };
  if (pid === 'SOF') return { kind: 'sof', pid, frame: field };
  if (pid !== 'SPLIT') return { kind: 'token', pid, address: field & 0x7f, endpoint: field >>> 7 };
  return {
    kind: 'split',
    pid,
    hub: field & 0x7f,
    complete: (field & (1 << 7)) !== 0,
    port: (field >>> 8) & 0x7f,
    lowSpeed: (field & (1 << 15)) !== 0,
    end: (field & (1 << 16)) !== 0,
    type: TRANSFER_TYPES[field >>> 17],
  };
}

/** Decodes any bytes, and never throws. A payload is a view of `bytes`, not a copy. */
export function parsePacket(bytes: Uint8Array): UsbPacket {
  const pid = pidName(bytes[0]);
  switch (pid) {
    case undefined:
      return { kind: 'invalid', pid, fault: 'pid' };
    case 'DATA0':
    case 'DATA1':
    case 'DATA2':
    case 'MDATA': {
      const end = bytes.length - 2;
      if (end < 1) return { kind: 'invalid', pid, fault: 'length' };
      const crc = bytes[end] | (bytes[end + 1] << 8);
      if (crc !== crc16(bytes, 1, end)) return { kind: 'invalid', pid, fault: 'crc' };
      return { kind: 'data', pid, payload: bytes.subarray(1, end) };
    }
    case 'ACK':
    case 'NAK':
    case 'STALL':
    case 'NYET':
    case 'ERR':
      return bytes.length === 1 ? { kind: 'handshake', pid } : { kind: 'invalid', pid, fault: 'length' };
    default:
      return parseCrc5Packet(pid, bytes);
  }
}

/** A packet in a few words, such as `IN 5.1`, `DATA0 (512 bytes)` or `NAK`; `no reply` for null. */
export function describePacket(bytes: Uint8Array | null): string {
  if (bytes === null) return 'no reply';
  const packet = parsePacket(bytes);
  switch (packet.kind) {
    case 'token':
      return `${packet.pid} ${packet.address}.${packet.endpoint}`;
    case 'sof':
      return `SOF ${packet.frame}`;
    case 'split':
      return `${packet.complete ? 'CSPLIT' : 'SSPLIT'} hub ${packet.hub} port ${packet.port}`;
    case 'data':
      return `${packet.pid} (${packet.payload.length} bytes)`;
    case 'handshake':
      return packet.pid;
    case 'invalid':
      return `${packet.pid ?? 'packet'} with a bad ${packet.fault === 'length' ? 'length' : packet.fault.toUpperCase()}`;
  }
}

const repeated = (byte: number, times: number): number[] => Array.from({ length: times }, () => byte);

/** The 53 bytes that Test_Packet mode sends in a DATA0 packet (USB 2.0 §7.1.20). */
export const TEST_PACKET_PAYLOAD = Uint8Array.from([
  ...repeated(0x00, 9),
  ...repeated(0xaa, 8),
  ...repeated(0xee, 8),
  0xfe,
  ...repeated(0xff, 11),
  ...[0x7f, 0xbf, 0xdf, 0xef, 0xf7, 0xfb, 0xfd],
  ...[0xfc, 0x7e, 0xbf, 0xdf, 0xef, 0xf7, 0xfb, 0xfd, 0x7e],
]);
