/** Packet identifiers as whole bytes, check bits included (USB 2.0 §8.3.1). PRE and ERR share a code. */
export const Pid = {
  OUT: 0xe1,
  IN: 0x69,
  SOF: 0xa5,
  SETUP: 0x2d,
  DATA0: 0xc3,
  DATA1: 0x4b,
  DATA2: 0x87,
  MDATA: 0x0f,
  ACK: 0xd2,
  NAK: 0x5a,
  STALL: 0x1e,
  NYET: 0x96,
  ERR: 0x3c,
  PRE: 0x3c,
  SPLIT: 0x78,
  PING: 0xb4,
} as const;

export type PidName = keyof typeof Pid;
export type TokenName = 'OUT' | 'IN' | 'SETUP' | 'PING';
export type DataName = 'DATA0' | 'DATA1' | 'DATA2' | 'MDATA';
export type HandshakeName = 'ACK' | 'NAK' | 'STALL' | 'NYET' | 'ERR';

const NAMES = new Map<number, PidName>();
for (const [name, byte] of Object.entries(Pid)) if (name !== 'PRE') NAMES.set(byte, name as PidName);

/** The name of a PID byte, or undefined if it is reserved or fails its check. 0x3C is named ERR. */
export function pidName(byte: number): Exclude<PidName, 'PRE'> | undefined {
  return NAMES.get(byte) as Exclude<PidName, 'PRE'> | undefined;
}

/** The data PID that goes with a toggle bit. */
export function dataName(toggle: number | boolean): 'DATA0' | 'DATA1' {
  return toggle ? 'DATA1' : 'DATA0';
}
