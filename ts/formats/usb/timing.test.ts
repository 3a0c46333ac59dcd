import { expect, test } from 'vitest';
import { handshakePacket } from './packets.js';
import { packetCycles, stuffedBits, worstPacketCycles } from './timing.js';

test('a handshake takes SYNC, eight bits and EOP at each speed', () => {
  const ack = handshakePacket('ACK');
  expect(packetCycles(ack, 'low')).toBe((8 + 8 + 3) * 40);
  expect(packetCycles(ack, 'full')).toBe((8 + 8 + 3) * 5);
  expect(packetCycles(ack, 'high')).toBe((32 + 8 + 8) / 8);
});

test('a zero is stuffed after six ones, across bytes, and the end of SYNC counts', () => {
  expect(stuffedBits(Uint8Array.of(0x1f))).toBe(1);
  expect(stuffedBits(Uint8Array.of(0x3e))).toBe(0);
  expect(stuffedBits(Uint8Array.of(0xe0, 0x07))).toBe(1);
  const ones = new Uint8Array(66).fill(0xff);
  expect(packetCycles(ones, 'full')).toBe(worstPacketCycles(66, 'full'));
});
