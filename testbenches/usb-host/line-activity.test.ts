// §7.4.24: behind the high-speed transceiver, LineState shows only whether the bus is active.
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { mute, operational } from './testing/port.js';

test('at high speed, LineState is 01 during each SOF and 00 in between', async ({ bench }) => {
  await operational(bench, mute('high'));
  const line = () => bench.register('H_USB_Status') & 0b11;
  for (let microframe = 0; microframe < 3; microframe++) {
    await bench.waitFor(() => line() !== 0b00, '126us', 'activity');
    expect(line()).toBe(0b01);
    await bench.waitFor(() => line() !== 0b01, '1us', 'the end of the SOF');
    expect(line()).toBe(0b00);
  }
});
