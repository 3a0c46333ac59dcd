import { HostDriver } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect, vi } from 'vitest';
import { configured, FETCH, STORE, testDevice } from './testing/channels.js';
import { command, mute, pendingEvents, plugged, SPEEDS } from './testing/port.js';

test.for(SPEEDS)('in 1-port mode a %s-speed device works in ActDevice', async (speed, { bench }) => {
  const { host, control } = await configured(bench, speed, testDevice(speed), { onePort: true });
  expect([await bench.cpu.read8('PM_Control_1'), bench.pin('VBUSEN_A')]).toEqual([0b0111, 1]);
  const bytes = bench.random.bytes(21);
  await host.control(control, STORE, bytes);
  expect(await host.control(control, { ...FETCH, length: 21 })).toEqual(bytes);
});

testWith({ cpu: { bus: '8bit' } })(
  "in 1-port mode an 8-bit CPU reads the host's statuses in ActDevice",
  async ({ bench }) => {
    await plugged(bench, mute('full'), { onePort: true });
    await command(bench, 0x02);
    await bench.wait('300ms');
    expect(await pendingEvents(bench)).toEqual(['DetectCon']);
  },
);

const warned = testWith({ rules: 'warn', targets: ['lockstep', 'follow', 'model'] });

warned("in 1-port mode the host needs the device's transceiver out of reset too", async ({ bench }) => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  await HostDriver.start(bench, { onePort: true });
  await bench.cpu.write8('HostDeviceSel', 0);
  await bench.cpu.write8('D_Reset', 1);
  await bench.cpu.write8('HostDeviceSel', 1);
  bench.attachUsbDevice(mute('full'));
  await command(bench, 0x02);
  await bench.wait('300ms');
  expect(await pendingEvents(bench)).toEqual([]);
  expect(bench.breaches).toMatchObject([{ rule: 'host-transceiver-reset', subject: 'D_Reset' }]);
});
