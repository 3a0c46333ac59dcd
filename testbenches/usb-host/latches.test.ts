import { testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { BULK_CHANNELS, configured, FETCH, outcome } from './testing/channels.js';
import { event, mute, operational } from './testing/port.js';

// §7.6.46, §7.6.54 and §7.6.66: reading the top byte of a count fixes the rest, while the host counts on.
const test = testWith({ cpu: { bus: '8bit' } });

async function readAll({ cpu }, ...names) {
  const values: number[] = [];
  for (const name of names) values.push(await cpu.read8(name));
  return values;
}

test.for(BULK_CHANNELS)('TotalSize of %s', async (channel, { bench }) => {
  const { host, device, bulkIn } = await configured(bench, 'full');
  const [top, ...rest] = ['HH', 'HL', 'LH', 'LL'].map((part) => `H_${channel}TotalSize_${part}`);
  await host.startTransfer(channel, bulkIn, 0x0100_0000);
  expect(await readAll(bench, top)).toEqual([1]);
  device.queue(0x81, new Uint8Array(64));
  await bench.wait('1ms');
  expect(await readAll(bench, ...rest, top, ...rest)).toEqual([0, 0, 0, 0, 0xff, 0xff, 0xc0]);
});

test('TotalSize of CH0', async ({ bench }) => {
  const { host, device, control } = await configured(bench, 'full');
  const [high, low] = ['H_CH0TotalSize_H', 'H_CH0TotalSize_L'];
  device.stored = new Uint8Array(2);
  await host.loadSetup({ ...FETCH, length: 0x100 });
  await host.startTransfer('CH0', control, 0, { token: 'SETUP' });
  await outcome(bench, 'CH0');
  device.injectFault({ kind: 'nak', times: Infinity });
  await host.startTransfer('CH0', { ...control, toggle: true }, 0x100, { token: 'IN' });
  expect(await readAll(bench, high)).toEqual([1]);
  device.clearFaults();
  await bench.wait('1ms');
  expect(await readAll(bench, low, high, low)).toEqual([0, 0, 0xfe]);
});

test('the frame number', async ({ bench }) => {
  await operational(bench, mute('full'));
  const [high, low] = ['H_FrameNumber_H', 'H_FrameNumber_L'];
  while ((await readAll(bench, high, low))[1] !== 0xff) await event(bench, 'SOF');
  expect(await readAll(bench, high)).toEqual([0]);
  await bench.wait('1ms');
  expect(await readAll(bench, low, high, low)).toEqual([0xff, 1, 0]);
});
