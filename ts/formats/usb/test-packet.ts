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
