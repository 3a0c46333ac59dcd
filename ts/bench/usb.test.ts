import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bringUp } from '../firmware/index.js';
import { describePacket, tokenPacket } from '../formats/usb/index.js';
import type { Bench } from './bench.js';
import { createBench } from './create-bench.js';
import { MissingSignalError } from './missing-signals.js';

test('the device core runs with no PC plugged in', async () => {
  const bench = await createBench({ target: 'model' });
  await bringUp(bench, 'actDevice');
  await bench.cpu.write8('D_Reset', 0x00);
  await bench.cpu.write8('D_XcvrControl', 0xc0);
  await bench.wait('1us');
  expect(bench.register('D_USB_Status') & 0x03).toBe(0b01);
  await bench.finish();
});

test('the host core runs with no device plugged in', async () => {
  const bench = await createBench({ target: 'model' });
  await bringUp(bench, 'actHost');
  await bench.cpu.write8('H_Reset', 0x00);
  await bench.cpu.write8('H_NegoControl_0', 0x02);
  await bench.wait('1us');
  expect(bench.pin('VBUSEN_A')).toBe(1);
  await bench.finish();
});

test('a monitor sees both directions with their times, until it is stopped', async () => {
  const bench = await createBench({ target: 'model' });
  await bringUp(bench, 'actDevice');
  await bench.cpu.write8('D_Reset', 0x00);
  await bench.cpu.write8('D_XcvrControl', 0xc0);
  await bench.cpu.write8('D_NegoControl', 0x01);
  await bench.usbHost.connect({ speed: 'full' });
  const seen: unknown[] = [];
  const stop = bench.monitorUsb(({ from, bytes, start, end }, role) =>
    seen.push([role, from, describePacket(bytes).split(' ')[0], end - start]),
  );
  await bench.usbHost.exchange(tokenPacket('IN', 0, 0));
  stop();
  await bench.usbHost.exchange(tokenPacket('IN', 0, 0));
  // SYNC, the bytes and EOP, at five cycles a bit.
  expect(seen).toEqual([
    ['device', 'host', 'IN', 5 * (8 + 24 + 3)],
    ['device', 'device', 'NAK', 5 * (8 + 8 + 3)],
  ]);
  await bench.finish();
});

test.for([
  ['usbHost', (bench: Bench) => bench.usbHost],
  ['attachUsbDevice', (bench: Bench) => bench.attachUsbDevice({ speed: 'full', respond: () => null })],
] as const)('%s says so when the design has no core port', async ([, use]) => {
  const bench = await createBench({
    target: 'lockstep',
    rtl: join(import.meta.dirname, 'fixtures/rtl.json'),
  });
  expect(() => use(bench)).toThrow('has no core port');
  await expect(bench.finish()).rejects.toBeInstanceOf(MissingSignalError);
});
