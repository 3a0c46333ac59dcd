import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { bringUp } from '../firmware/chip/bring-up.js';
import { attachToUsb } from '../firmware/usb-device/index.js';
import { readAll, scratchFile } from '../formats/pcap/testing/files.js';
import { describePacket, tokenPacket } from '../formats/usb/index.js';
import { createBench } from './create-bench.js';

test('a run that fails still leaves a pcap of each cable in use, in simulated time', async () => {
  const pcap = join(dirname(scratchFile('')), 'traffic');
  const bench = await createBench({ target: 'model', pcap });
  await bringUp(bench, 'actDevice');
  await bench.usbHost.connect({ speed: 'full' });
  await attachToUsb(bench);
  await bench.usbHost.reset();
  await bench.usbHost.exchange(tokenPacket('IN', 0, 0));
  await bench.wait('1ms');
  void bench.spawn(() => Promise.reject(new Error('on purpose')));
  await expect(bench.finish()).rejects.toThrow('on purpose');

  expect(readdirSync(pcap)).toEqual(['usb-device.pcap']);
  const packets = await readAll(join(pcap, 'usb-device.pcap'));
  expect(packets.map(({ bytes }) => describePacket(bytes))).toEqual(['SOF 0', 'IN 0.0', 'NAK', 'SOF 1']);
  expect(packets[3].time - packets[0].time).toBeCloseTo(0.001, 8);
});
