// The wrappers of the mass-storage class's bulk-only transport, revision 1.0.

export const CBW_LENGTH = 31;
export const CSW_LENGTH = 13;
const CBW_SIGNATURE = 0x43425355;
const CSW_SIGNATURE = 0x53425355;

/** The interface's class, subclass and protocol. */
export const SCSI_OVER_BULK_ONLY = [0x08, 0x06, 0x50] as const;

export const BulkOnlyRequest = { GET_MAX_LUN: 0xfe, RESET: 0xff } as const;
export const CswStatus = { PASSED: 0, FAILED: 1, PHASE_ERROR: 2 } as const;

/** A command block wrapper. */
export interface Cbw {
  readonly tag: number;
  /** The bytes that the host means to move. */
  readonly length: number;
  readonly direction: 'in' | 'out';
  readonly lun: number;
  readonly command: Uint8Array;
}

/** A command status wrapper. */
export interface Csw {
  readonly tag: number;
  readonly residue: number;
  readonly status: number;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function wrapper(size: number, signature: number, tag: number, count: number, flags: number): Uint8Array {
  const bytes = new Uint8Array(size);
  [signature, tag, count].forEach((word, at) => viewOf(bytes).setUint32(4 * at, word, true));
  bytes[12] = flags;
  return bytes;
}

/** The 31 bytes of a CBW. */
export function encodeCbw({ tag, length, direction, lun, command }: Cbw): Uint8Array {
  const bytes = wrapper(CBW_LENGTH, CBW_SIGNATURE, tag, length, direction === 'in' ? 0x80 : 0);
  bytes.set([lun, command.length, ...command], 13);
  return bytes;
}

/** Undefined unless the length and the signature are a CBW's. */
export function decodeCbw(bytes: Uint8Array): Cbw | undefined {
  const view = viewOf(bytes);
  if (bytes.length !== CBW_LENGTH || view.getUint32(0, true) !== CBW_SIGNATURE) return undefined;
  return {
    tag: view.getUint32(4, true),
    length: view.getUint32(8, true),
    direction: bytes[12] & 0x80 ? 'in' : 'out',
    lun: bytes[13] & 0x0f,
    command: bytes.slice(15, 15 + (bytes[14] & 0x1f)),
  };
}

/** The 13 bytes of a CSW. */
export function encodeCsw({ tag, residue, status }: Csw): Uint8Array {
  return wrapper(CSW_LENGTH, CSW_SIGNATURE, tag, residue, status);
}

/** Undefined unless the length and the signature are a CSW's. */
export function decodeCsw(bytes: Uint8Array): Csw | undefined {
  const view = viewOf(bytes);
  if (bytes.length !== CSW_LENGTH || view.getUint32(0, true) !== CSW_SIGNATURE) return undefined;
  return { tag: view.getUint32(4, true), residue: view.getUint32(8, true), status: bytes[12] };
}
