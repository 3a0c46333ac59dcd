// §6.2.7.11.5.2: how the chip hears the host's half of the handshake.
import { bringUp } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { expectStatus, Nego, plugIn, Sie, timeUntil } from './testing/device.js';

test.for([
  ['KJKJKJ', '50us', 'high'],
  ['KJKJKJ', '40us', 'high'],
  ['KJKJK', '50us', 'full'],
  ['JKJKJK', '50us', 'full'],
  ['KKKKKK', '50us', 'full'],
  ['KJKJKJKJ', '2us', 'full'],
] as const)('%s, of %s each, leads to %s speed', async ([chirps, length, speed], { bench }) => {
  const { cpu, usbHost } = bench;
  await bringUp(bench, 'actDevice');
  await usbHost.connect();
  await cpu.write8('D_XcvrControl', 0xc0);
  const reset = bench.spawn(() => usbHost.forceLine('SE0', '1150us'));
  await bench.wait('3us');
  await cpu.write8('D_NegoControl', Nego.Active | Nego.NoDetect | Nego.Chirp);
  await reset;
  for (const line of chirps) await usbHost.forceLine(line as 'J' | 'K', length);
  await usbHost.forceLine('SE0', '2500us');
  await expectStatus(bench, 'D_SIE_IntStat', Sie.Chirp);
  expect(await cpu.read8('D_XcvrControl')).toBe(speed === 'high' ? 0x00 : 0xc0);
});

test('LineState shows K and J until the terminations change, and then only activity', async ({ bench }) => {
  const lineState = async () => (await bench.cpu.read8('D_USB_Status')) & 0x03;
  const nextTwoChirps = async () => {
    const seen = [];
    for (const line of ['J', 'K']) {
      await bench.waitFor(() => bench.usbHost.line === line, '2ms');
      await bench.wait('1us');
      seen.push(await lineState());
    }
    return seen;
  };
  await plugIn(bench);
  const reset = bench.spawn(() => bench.usbHost.reset());
  await timeUntil(bench, 'D_NegoControl', Nego.Chirp);
  expect(await nextTwoChirps()).toEqual([0b01, 0b10]);
  await timeUntil(bench, 'D_SIE_IntStat', Sie.Chirp);
  expect(await nextTwoChirps()).toEqual([0b01, 0b01]);
  await reset;
});

test('chirps count as activity, so that a long reset is not taken for a suspend', async ({ bench }) => {
  await plugIn(bench);
  const reset = bench.spawn(() => bench.usbHost.reset('20ms'));
  await timeUntil(bench, 'D_SIE_IntStat', Sie.Chirp);
  await bench.cpu.write8('D_NegoControl', Nego.Active);
  await bench.cpu.write8('D_SIE_IntStat', 0x7f);
  await reset;
  await expectStatus(bench, 'D_SIE_IntStat', 0, ~Sie.SOF);
  expect(await bench.cpu.read8('D_XcvrControl')).toBe(0x00);
});
