// The two CRCs of USB 2.0 §8.3.5. Bits go out lowest first, so both polynomials are reflected.

function shift(crc: number, bits: number, polynomial: number): number {
  for (let bit = 0; bit < bits; bit++) crc = crc & 1 ? (crc >>> 1) ^ polynomial : crc >>> 1;
  return crc;
}

const CRC5_POLYNOMIAL = 0x14;
const CRC5_OF_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => shift(byte, 8, CRC5_POLYNOMIAL));
const CRC5_OF_3_BITS = Uint8Array.from({ length: 32 }, (_, bits) => shift(bits, 3, CRC5_POLYNOMIAL));
const CRC16_OF_BYTE = Uint16Array.from({ length: 256 }, (_, byte) => shift(byte, 8, 0xa001));

/** The CRC of a token's 11 bits or a SPLIT's 19, ready to be placed above them. */
export function crc5(field: number, bits: 11 | 19): number {
  let crc = CRC5_OF_BYTE[0x1f ^ (field & 0xff)];
  if (bits === 19) crc = CRC5_OF_BYTE[crc ^ ((field >>> 8) & 0xff)];
  return CRC5_OF_3_BITS[crc ^ ((field >>> (bits - 3)) & 7)] ^ 0x1f;
}

/** The CRC of a payload; its low byte is sent first. */
export function crc16(bytes: ArrayLike<number>, start = 0, end = bytes.length): number {
  let crc = 0xffff;
  for (let at = start; at < end; at++) crc = (crc >>> 8) ^ CRC16_OF_BYTE[(crc ^ bytes[at]) & 0xff];
  return crc ^ 0xffff;
}
