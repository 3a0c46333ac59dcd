import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dataPacket, describePacket, parsePacket, sofPacket, tokenPacket } from './packets.js';

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

// The first packets of nearly every enumeration, as any USB analyser shows them.
test('packets have the bytes that real hosts send', () => {
  expect(hex(tokenPacket('SETUP', 0, 0))).toBe('2d0010');
  expect(hex(dataPacket('DATA0', [0x80, 6, 0, 1, 0, 0, 0x40, 0]))).toBe('c38006000100004000dd94');
  expect(hex(tokenPacket('IN', 1, 0))).toBe('6901e8');
  expect(hex(dataPacket('DATA1'))).toBe('4b0000');
});

test('any one flipped bit makes a packet invalid', () => {
  const packets = fc.oneof(
    fc.tuple(fc.nat(127), fc.nat(15)).map(([address, endpoint]) => tokenPacket('OUT', address, endpoint)),
    fc.nat(2047).map(sofPacket),
    fc.uint8Array({ maxLength: 64 }).map((payload) => dataPacket('DATA0', payload)),
  );
  fc.assert(
    fc.property(packets, fc.nat(), (bytes, bit) => {
      expect(parsePacket(bytes).kind).not.toBe('invalid');
      bytes[(bit >> 3) % bytes.length] ^= 1 << (bit & 7);
      expect(parsePacket(bytes).kind).toBe('invalid');
    }),
  );
});

test('a field that does not fit is refused, and a cut-off packet is named', () => {
  expect(() => tokenPacket('IN', 128, 0)).toThrow('from 0 to 127, not 128');
  expect(describePacket(Uint8Array.of(0x69, 0x00))).toBe('IN with a bad length');
  expect(describePacket(new Uint8Array(0))).toBe('packet with a bad PID');
});
