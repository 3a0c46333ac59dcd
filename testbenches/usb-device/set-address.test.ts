import type { Bench } from 's1r72v05-cosim';
import { enterPowerState } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { expectStatus, NO_BYTES, plugIn, Sie, transactions } from './testing/device.js';

const SET_ADDRESS = { request: 0x05, value: 0x6b };
const RCV_SETUP = 0x08;

async function expectAddress(bench: Bench, address: number, other: number) {
  expect(await bench.cpu.read8('D_USB_Address')).toBe(address);
  expect(await transactions(bench, other).in(0)).toBe('no reply');
  expect(await transactions(bench, address).in(0)).toBe('NAK');
}

test('the chip carries out SetAddress alone, and changes address after the status stage', async ({
  bench,
}) => {
  const pc = transactions(bench);
  await plugIn(bench);
  expect(await pc.setup(SET_ADDRESS)).toBe('ACK');
  expect(await bench.cpu.read8('D_SETUP_Control')).toBe(0x01);
  expect(await pc.in(0, { ack: false })).toEqual(['DATA1', NO_BYTES]);
  expect(await bench.cpu.read8('D_USB_Address')).toBe(0);
  await expectStatus(bench, 'D_SIE_IntStat', 0, Sie.Address);

  expect(await pc.in(0)).toEqual(['DATA1', NO_BYTES]);
  await expectStatus(bench, 'D_SIE_IntStat', Sie.Address, Sie.Address);
  await expectStatus(bench, 'DeviceIntStat', 0, RCV_SETUP);
  await expectAddress(bench, 0x6b, 0);

  await bench.usbHost.reset();
  await expectAddress(bench, 0, 0x6b);
});

test('another SETUP cancels a SetAddress, and firmware can write an address itself', async ({ bench }) => {
  const pc = transactions(bench);
  await plugIn(bench);
  await pc.setup(SET_ADDRESS);
  await pc.setup({ request: 0x09, value: 1 });
  await expectAddress(bench, 0, 0x6b);
  await bench.cpu.write8('D_USB_Address', 0x14);
  await expectAddress(bench, 0x14, 0);
});

for (const isAsked of [true, false]) {
  test(`in manual mode the address ${isAsked ? 'changes on' : 'stays without'} the SetAddress bit`, async ({
    bench,
  }) => {
    const { cpu } = bench;
    const pc = transactions(bench);
    await plugIn(bench);
    await cpu.write8('D_ModeControl', 0x10);
    await pc.setup(SET_ADDRESS);
    await expectStatus(bench, 'DeviceIntStat', RCV_SETUP, RCV_SETUP);
    expect(await pc.in(0)).toBe('NAK');
    if (isAsked) await cpu.write8('D_USB_Address', 0x80);
    await cpu.write8('D_SETUP_Control', 0);
    await cpu.write8('D_EP0Control', 0x80);
    await cpu.write8('D_EP0ControlIN', 0x40);
    expect(await pc.in(0)).toEqual(['DATA1', NO_BYTES]);
    await expectStatus(bench, 'D_SIE_IntStat', isAsked ? Sie.Address : 0, Sie.Address);
    await (isAsked ? expectAddress(bench, 0x6b, 0) : expectAddress(bench, 0, 0x6b));
  });
}

test('the erratum: a class or vendor request 5 is reported only in manual mode', async ({ bench }) => {
  const pc = transactions(bench);
  await plugIn(bench);
  for (const [mode, status] of [
    [0x00, 0],
    [0x10, RCV_SETUP],
  ]) {
    await bench.cpu.write8('D_ModeControl', mode);
    for (const requestType of [0x21, 0xc0]) {
      expect(await pc.setup({ ...SET_ADDRESS, requestType })).toBe('ACK');
      await expectStatus(bench, 'DeviceIntStat', status, RCV_SETUP);
      await expectAddress(bench, 0, 0x6b);
    }
  }
});

test('SetAddress is stored like any request, and overwrites any address, with 127 or 0', async ({
  bench,
}) => {
  await plugIn(bench);
  await bench.cpu.write8('D_USB_Address', 0x14);
  for (const [from, to] of [
    [0x14, 0x7f],
    [0x7f, 0],
  ]) {
    await transactions(bench, from).setup({ request: 0x05, value: to });
    expect(await bench.cpu.readPair('D_EP0SETUP_2')).toBe(to << 8);
    await transactions(bench, from).in(0);
    await expectAddress(bench, to, from);
  }
});

// §6.2.3.3: firmware hears nothing until SetAddressCmp.
test('the automatic status stage raises no status of EP0, even when it must be repeated', async ({
  bench,
}) => {
  const pc = transactions(bench);
  await plugIn(bench);
  await pc.setup(SET_ADDRESS);
  await pc.in(0, { ack: false });
  await pc.in(0);
  await expectStatus(bench, 'D_EP0IntStat', 0);
});

test('manual mode outlasts a bus reset and Sleep, and its SetAddress bit waits for its own ACK', async ({
  bench,
}) => {
  const { cpu } = bench;
  const pc = transactions(bench);
  await plugIn(bench);
  await cpu.write8('D_ModeControl', 0x10);
  await enterPowerState(bench, 'sleep');
  await enterPowerState(bench, 'actDevice');
  await bench.usbHost.reset();
  await cpu.write8('D_USB_Address', 0x80);
  await cpu.write8('D_EP0Control', 0x80);
  for (const [request, ack, address] of [
    [0x09, true, 0],
    [0x05, false, 0],
    [0x05, true, 0x6b],
  ] as const) {
    await pc.setup({ ...SET_ADDRESS, request });
    await expectStatus(bench, 'DeviceIntStat', RCV_SETUP, RCV_SETUP);
    await cpu.write8('D_SETUP_Control', 0);
    await cpu.write8('D_EP0ControlIN', 0x40);
    expect(await pc.in(0, { ack })).toEqual(['DATA1', NO_BYTES]);
    expect((await cpu.read8('D_USB_Address')) & 0x7f).toBe(address);
  }
});
