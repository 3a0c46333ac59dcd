// §6.1 and Appendix C: what HostDeviceSel does to the two ports.
import { attachToUsb, bringUp, configureBus, enterPowerState } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { empty, enable, plugInWithAreas, transactions } from './testing/device.js';

test.for(['sleep', 'snooze', 'active60', 'actDevice', 'actHost'] as const)(
  'in %s either map can be selected, and each keeps its values',
  async (state, { bench }) => {
    const { cpu } = bench;
    await bringUp(bench, state);
    // D_Reset and H_Reset share an address, and work in every state.
    for (const [map, value] of [
      [0, 1],
      [1, 0],
    ]) {
      await cpu.write8('HostDeviceSel', map);
      await cpu.write8(0x100, value);
    }
    for (const [map, value] of [
      [0, 1],
      [1, 0],
    ]) {
      await cpu.write8('HostDeviceSel', map);
      expect(await cpu.read8(0x100)).toBe(value);
    }
  },
);

test('H_XcvrControl and VBUS_Enb, set in device mode, stay as they are in host mode', async ({ bench }) => {
  const { cpu } = bench;
  await bringUp(bench, 'actDevice');
  await cpu.write8('H_XcvrControl', 0x93);
  await cpu.write8('H_USB_Control', 0x80);
  await cpu.write8('HostDeviceSel', 1);
  await cpu.write8('H_Reset', 0);
  await enterPowerState(bench, 'actHost');
  await bench.wait('1ms');
  expect([await cpu.read8('H_XcvrControl'), await cpu.read8('H_USB_Control'), bench.pin('VBUSEN_A')]).toEqual(
    [0x93, 0x80, 1],
  );
});

test('with two ports, the device keeps its connection and its data while the host map is selected', async ({
  bench,
}) => {
  await plugInWithAreas(bench, 'full');
  await enable(bench, 'EPa', 0x01);
  await transactions(bench).out(1, 'DATA0', [1, 2]);
  await bench.cpu.write8('HostDeviceSel', 1);
  await bench.wait('100us');
  expect(bench.usbHost.state).toBe('running');
  await bench.cpu.write8('HostDeviceSel', 0);
  expect([...(await empty(bench, 'EPa'))]).toEqual([1, 2]);
});

test('in 1-port mode the device works, until host mode takes its port', async ({ bench }) => {
  const { cpu, usbHost } = bench;
  await configureBus(bench);
  await cpu.write8('ClkSelect', 0x43);
  await cpu.write8('HostDeviceSel', 1);
  await cpu.write8('H_Reset', 0);
  await cpu.write8('HostDeviceSel', 0);
  await enterPowerState(bench, 'actDevice');
  await usbHost.connect();
  await attachToUsb(bench);
  await usbHost.reset();
  expect([usbHost.speed, await transactions(bench).setup({ request: 0x09 })]).toEqual(['high', 'ACK']);
  await cpu.write8('HostDeviceSel', 1);
  await bench.waitFor(() => usbHost.state === 'powered', '1ms');
  expect(usbHost.line).toBe('SE0');
});
