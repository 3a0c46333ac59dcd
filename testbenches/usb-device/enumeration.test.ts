import { UsbDeviceFirmware } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { MAX_PACKET, NO_BYTES, plugIn, transactions } from './testing/device.js';
import { runDevice } from './testing/firmware.js';

const GET_STATUS = { requestType: 0x80, request: 0x00, length: 2 };
const getDescriptor = (value: number, length: number) => ({
  requestType: 0x80,
  request: 0x06,
  value,
  length,
});
const STALLED = { reason: 'stall' };

for (const [speed, maxPacketSize0, setAddress] of [
  ['high', 64, 'automatic'],
  ['full', 8, 'manual'],
] as const) {
  test(`the firmware enumerates at ${speed} speed, with ${setAddress} SetAddress`, async ({ bench }) => {
    const { device, enumerated } = await runDevice(bench, {
      speed,
      maxPacketSize0,
      setAddress,
      product: 'Fifteen letters',
      vendorId: 0x04b8,
    });
    const maxPacket = MAX_PACKET[speed];
    expect([...enumerated.deviceDescriptor.subarray(0, 10)]).toEqual([
      18,
      1,
      0,
      2,
      0,
      0,
      0,
      maxPacketSize0,
      0xb8,
      0x04,
    ]);
    expect(enumerated.product).toBe('Fifteen letters');
    expect(enumerated.endpoints).toMatchObject([
      { address: 0x83, maxPacket: 16 },
      { address: 0x81, maxPacket },
      { address: 0x02, maxPacket },
    ]);
    expect([device.speed, device.configuration, bench.register('D_USB_Address')]).toEqual([speed, 1, 9]);
    await expect(bench.usbHost.control(getDescriptor(0x0f00, 5))).rejects.toMatchObject(STALLED);
    expect([...(await bench.usbHost.control({ requestType: 0x80, request: 0x08, length: 1 }))]).toEqual([1]);
  });
}

test('a descriptor of whole packets ends with an empty one', async ({ bench }) => {
  const endpoints = [
    { address: 0x81, type: 'bulk' },
    { address: 0x01, type: 'bulk' },
  ] as const;
  await runDevice(bench, { speed: 'full', maxPacketSize0: 16, endpoints });
  expect(await bench.usbHost.control(getDescriptor(0x0200, 255))).toHaveLength(9 + 9 + 7 + 7);
});

test('vendor requests carry data both ways, even request 5 in manual mode', async ({ bench }) => {
  const { usbHost } = bench;
  let kept: Uint8Array = NO_BYTES;
  await runDevice(bench, {
    setAddress: 'manual',
    onRequest: ({ requestType, request }, data) =>
      request !== 5 ? null : requestType & 0x80 ? kept : (kept = data),
  });
  for (const length of [0, 1, 64, 131]) {
    const bytes = bench.random.bytes(length);
    await usbHost.control({ requestType: 0x40, request: 5 }, bytes);
    expect(await usbHost.control({ requestType: 0xc0, request: 5, length: 200 })).toEqual(bytes);
  }
  await expect(usbHost.control({ requestType: 0x40, request: 6 }, [1])).rejects.toMatchObject(STALLED);
});

test('a request that writes survives the loss of the ACK for its last packet', async ({ bench }) => {
  const written: Uint8Array[] = [];
  await runDevice(bench, { onRequest: (_, data) => (written.push(data), []) });
  const pc = transactions(bench, 9);
  await pc.setup({ requestType: 0x40, length: 3 });
  for (const attempt of ['first', 'repeated']) {
    await bench.wait('200us');
    expect(await pc.out(0, 'DATA1', [1, 2, 3]), attempt).toMatch(/ACK|NYET/);
  }
  expect(await pc.in(0)).toBe('NAK');
  await bench.wait('200us');
  expect(await pc.in(0)).toEqual(['DATA1', NO_BYTES]);
  expect(written).toEqual([Uint8Array.of(1, 2, 3)]);
});

test('a request that the PC gives up does not hold up the next', async ({ bench }) => {
  const pc = transactions(bench, 9);
  await runDevice(bench);
  for (const request of [
    getDescriptor(0x0100, 18),
    getDescriptor(0x0302, 255),
    { requestType: 0x40, length: 8 },
  ]) {
    await pc.setup(request);
    await bench.wait('50us');
    expect([...(await bench.usbHost.control(GET_STATUS))]).toEqual([0, 0]);
  }
});

test('the firmware follows a suspend, wakes the PC, and enumerates again after a replug', async ({
  bench,
}) => {
  const { usbHost } = bench;
  const { device } = await runDevice(bench);
  await usbHost.control({ request: 0x03, value: 1 });
  await usbHost.suspend();
  await bench.waitFor(() => device.isSuspended, '5ms');
  await usbHost.forceLine('SE0', 3);
  await device.wakeHost();
  await usbHost.resume();
  expect([...(await usbHost.control(GET_STATUS))]).toEqual([2, 0]);
  expect([device.isSuspended, usbHost.remoteWakeups]).toEqual([false, 1]);

  await usbHost.disconnect();
  await bench.waitFor(() => device.configuration === 0, '1ms');
  await usbHost.connect({ speed: 'full' });
  await usbHost.enumerate();
  expect([device.speed, device.configuration]).toEqual(['full', 1]);
});

test('the PC enumerates again after the driver was unloaded and loaded', async ({ bench }) => {
  const { usbHost } = bench;
  await plugIn(bench);
  await bench.cpu.write8('D_NegoControl', 0x00);
  await bench.cpu.write8('D_XcvrControl', 0x41);
  await bench.wait('1us');
  const device = new UsbDeviceFirmware(bench, { endpoints: [] });
  void bench.spawn(() => bench.wait('50ms').then(() => device.run()));
  await usbHost.enumerate();
  expect([usbHost.speed, device.configuration]).toEqual(['high', 1]);
});
