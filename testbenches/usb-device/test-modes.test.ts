import type { Bench } from 's1r72v05-cosim';
import { corrupted, tokenPacket, type WirePacket } from 's1r72v05-cosim/agents';
import { bringUp, takeStatus } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { Control, enable, Ep, fill, Nego, plugIn, plugInWithAreas, transactions } from './testing/device.js';
import { runDevice } from './testing/firmware.js';

// USB 2.0 §7.1.20, with its PID and CRC.
const TEST_PACKET = Uint8Array.from(
  Buffer.from(
    'c3' +
      '00'.repeat(9) +
      'aa'.repeat(8) +
      'ee'.repeat(8) +
      'fe' +
      'ff'.repeat(11) +
      '7fbfdfeff7fbfd' +
      'fc7ebfdfeff7fbfd7e' +
      'b6ce',
    'hex',
  ),
);

/** The PC asks for a test mode by SET_FEATURE. */
async function requestTestMode(bench: Bench, selector: number) {
  await runDevice(bench);
  await bench.usbHost.control({ request: 0x03, value: 2, index: selector << 8 });
}

for (const [line, selector, bit] of [
  ['J', 1, 0x04],
  ['K', 2, 0x02],
] as const) {
  test(`Test_${line} holds the lines at ${line} until EnHS_Test is cleared`, async ({ bench }) => {
    await requestTestMode(bench, selector);
    await bench.wait('10ms');
    expect(await bench.cpu.read8('D_USB_Test')).toBe(0x80 | bit);
    expect(bench.usbHost.line).toBe(line);
    await bench.cpu.write8('D_USB_Test', bit);
    await bench.wait('1us');
    expect(bench.usbHost.line).toBe('SE0');
  });
}

test('Test_SE0_NAK answers every good IN token with NAK, and nothing else', async ({ bench }) => {
  await requestTestMode(bench, 3);
  await bench.wait('100us');
  const pc = transactions(bench, 9);
  expect(await transactions(bench, 0x55).in(14)).toBe('NAK');
  expect(await pc.raw(corrupted(tokenPacket('IN', 9, 0)))).toBe('no reply');
  expect(await pc.setup({ requestType: 0x80 })).toBe('no reply');
  expect(await pc.ping(2)).toBe('no reply');
  expect(bench.usbHost.line).toBe('SE0');
});

test('Test_SE0_NAK works with the OpMode that §7.5.26 names for test modes', async ({ bench }) => {
  const pc = transactions(bench);
  await plugIn(bench);
  await bench.cpu.write8('D_NegoControl', Nego.Active | Nego.NoDetect);
  await bench.cpu.write8('D_XcvrControl', 0x02);
  await bench.cpu.write8('D_USB_Test', 0x08);
  expect(await pc.in(0)).toBe('no reply');
  await bench.cpu.write8('D_USB_Test', 0x88);
  await bench.wait('1us');
  expect(await pc.in(0)).toBe('NAK');
});

test('Test_Packet is sent only while OpMode lets the transceiver drive', async ({ bench }) => {
  await requestTestMode(bench, 4);
  await bench.usbHost.suspend();
  await takeStatus(bench, 'D_EPaIntStat', Ep.InErr);
  let sent = 0;
  bench.monitorUsb(() => sent++);
  for (const opMode of [0b01, 0b10, 0b11, 0b00]) {
    await bench.cpu.write8('D_XcvrControl', opMode);
    await bench.wait('5us');
    sent = 0;
    await bench.wait('20us');
    expect(sent > 0, `OpMode ${opMode}`).toBe(opMode % 2 === 0);
  }
});

test('Test_Packet repeats the packet in the FIFO of endpoint 15, with IN_TranErr each time', async ({
  bench,
}) => {
  await requestTestMode(bench, 4);
  await bench.usbHost.suspend();
  const packets: WirePacket[] = [];
  bench.monitorUsb((packet) => packets.push(packet));
  for (let round = 0; round < 3; round++) await takeStatus(bench, 'D_EPaIntStat', Ep.InErr);
  expect(packets.length).toBeGreaterThanOrEqual(3);
  for (const { from, speed, bytes } of packets)
    expect([from, speed, bytes]).toEqual(['device', 'high', TEST_PACKET]);
  // At least 88 bit times apart.
  expect(packets[1].start - packets[0].end).toBeGreaterThanOrEqual(11);

  await bench.cpu.write8('D_USB_Test', 0);
  await bench.wait('5us');
  packets.length = 0;
  await bench.wait('50us');
  expect(packets).toEqual([]);
});

test('neither a mode bit nor EnHS_Test does anything alone', async ({ bench }) => {
  await plugIn(bench);
  for (const bits of [0x08, 0x04, 0x02, 0x01, 0x80]) {
    await bench.cpu.write8('D_USB_Test', bits);
    expect([await transactions(bench).setup({ request: 0x09 }), bench.usbHost.line]).toEqual(['ACK', 'SE0']);
  }
});

test.for([
  ['J', 0x84, 0b01],
  ['K', 0x82, 0b10],
] as const)('Test_%s works at full speed too', async ([line, bits, state], { bench }) => {
  await bringUp(bench, 'actDevice');
  await bench.usbHost.connect();
  await bench.cpu.write8('D_XcvrControl', 0xc2);
  await bench.cpu.write8('D_NegoControl', Nego.Active | Nego.NoDetect);
  await bench.cpu.write8('D_USB_Test', bits);
  await bench.wait('1ms');
  expect([bench.usbHost.line, (await bench.cpu.read8('D_USB_Status')) & 0x03]).toEqual([line, state]);
  expect(await transactions(bench).setup({ request: 0x09 })).toBe('no reply');
});

test.for(['EPb', 'EPc'] as const)(
  'Test_Packet works on %s too, as DATA0 whatever its toggle',
  async (name, { bench }) => {
    await plugInWithAreas(bench);
    await bench.cpu.write8('D_NegoControl', Nego.Active | Nego.NoDetect);
    await bench.usbHost.suspend();
    await enable(bench, name, 0x8f, 64);
    await bench.cpu.write8(`D_${name}Control`, Control.Set);
    await fill(bench, name, TEST_PACKET.subarray(1, -2));
    const packets: Uint8Array[] = [];
    bench.monitorUsb(({ bytes }) => packets.push(bytes));
    await bench.cpu.write8('D_USB_Test', 0x81);
    await bench.waitFor(() => packets.length === 2, '20us');
    expect(packets).toEqual([TEST_PACKET, TEST_PACKET]);
    expect(await bench.cpu.read8(`D_${name}IntStat`)).toBe(Ep.InErr);
  },
);
