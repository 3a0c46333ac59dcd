import { attachToUsb, bringUp } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { empty, enable, plugIn, plugInWithAreas, timeUntil, transactions, US } from './testing/device.js';

const LINE_STATE = 0x03;

test('the pull-up follows TermSelect, OpMode and ResetDTM, and shows in LineState', async ({ bench }) => {
  const { cpu, usbHost } = bench;
  await bringUp(bench, 'actDevice');
  await usbHost.connect();
  expect((await cpu.read8('D_USB_Status')) & 0x80).toBe(0x80);
  const settings = [
    [0x41, 0, 'SE0'],
    [0xc0, 0, 'J'],
    [0xc1, 0, 'SE0'],
    [0xc2, 0, 'J'],
    [0xc3, 0, 'J'],
    [0xc0, 1, 'SE0'],
    [0x00, 0, 'SE0'],
  ] as const;
  for (const [control, reset, line] of settings) {
    await cpu.write8('D_XcvrControl', control);
    await cpu.write8('D_Reset', reset);
    await bench.wait('1us');
    expect(usbHost.line, `${control}, ${reset}`).toBe(line);
    expect((await cpu.read8('D_USB_Status')) & LINE_STATE).toBe(line === 'J' ? 0b01 : 0b00);
  }
});

test('with the full-speed transceiver, an idle bus does not switch the pull-up on', async ({ bench }) => {
  await bringUp(bench, 'actDevice');
  await bench.usbHost.connect();
  await bench.cpu.write8('D_XcvrControl', 0x40);
  await bench.cpu.write8('D_NegoControl', 0x01);
  await bench.wait('5ms');
  expect([await bench.cpu.read8('D_XcvrControl'), bench.usbHost.line]).toEqual([0x40, 'SE0']);
});

test('with the high-speed terminations on, LineState is J during any packet', async ({ bench }) => {
  await plugIn(bench);
  await timeUntil(bench, 'D_USB_Status', LINE_STATE, 0b00);
  expect(await timeUntil(bench, 'D_USB_Status', LINE_STATE, 0b01)).toBeLessThanOrEqual(125 * US);
  expect(await timeUntil(bench, 'D_USB_Status', LINE_STATE, 0b00)).toBeLessThan(US);
});

test('a reset of the chip in mid-packet detaches it, and it works again afterwards', async ({ bench }) => {
  const pc = transactions(bench);
  await plugInWithAreas(bench, 'full');
  await enable(bench, 'EPa', 0x01);
  const reply = pc.out(1, 'DATA0', new Uint8Array(64));
  await bench.wait('4us');
  await bench.reset();
  expect(await reply).toBe('no reply');
  expect(bench.usbHost.line).toBe('SE0');
  await bench.usbHost.disconnect();

  await plugInWithAreas(bench);
  await enable(bench, 'EPa', 0x01);
  expect(await pc.out(1, 'DATA0', [5, 6])).toBe('ACK');
  expect([...(await empty(bench, 'EPa'))]).toEqual([5, 6]);
});

test('at full speed, LineState shows the K and the SE0 of a packet', async ({ bench }) => {
  await plugIn(bench, 'full');
  await timeUntil(bench, 'D_USB_Status', LINE_STATE, 0b10);
  // An SOF is 32 bits and some stuffing, of 5 cycles each, and then two bits of SE0.
  expect(await timeUntil(bench, 'D_USB_Status', LINE_STATE, 0b00)).toBeLessThan(40 * 5);
  expect(await timeUntil(bench, 'D_USB_Status', LINE_STATE, 0b01)).toBeLessThan(3 * 5);
});

test.for([
  ['high', 'running'],
  ['full', 'running'],
  ['high', 'suspended'],
] as const)(
  'a %s-speed PC that is %s sees the device leave, and takes it back',
  async ([speed, state], { bench }) => {
    const { cpu, usbHost } = bench;
    await plugIn(bench, speed);
    if (state === 'suspended') await usbHost.suspend().then(() => bench.wait('4ms'));
    expect(usbHost.state).toBe(state);
    await cpu.write8('ChipReset', 0x01);
    await bench.wait('200us');
    expect(usbHost.state).toBe('powered');
    await bringUp(bench, 'actDevice');
    await attachToUsb(bench);
    await bench.waitFor(() => usbHost.line === 'J', '1ms');
    await usbHost.reset();
    expect([usbHost.speed, await transactions(bench).setup({ length: 0 })]).toEqual([speed, 'ACK']);
  },
);
