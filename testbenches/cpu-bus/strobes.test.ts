import { bringUp, configureBus } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { hold } from './testing/by-hand.js';

test('CD is driven only while XCS and XRD are both low', async ({ bench }) => {
  await hold(bench, { CA: 0x20 >> 1, XCS: 0 }, 4);
  expect(bench.pin('CD')).toBe('z');
  await hold(bench, { XRD: 0 }, 3);
  expect(bench.pin('CD')).toBe(0x5000);
  await hold(bench, { XCS: 1 }, 1);
  expect(bench.pin('CD')).toBe('z');
  await hold(bench, { XRD: 1 }, 2);
  await hold(bench, { XRD: 0 }, 4);
  expect(bench.pin('CD')).toBe('z');
  await hold(bench, { XRD: 1 }, 2);
});

test('a write needs XCS', async ({ bench }) => {
  await hold(bench, { CA: 0x24 >> 1, CD: 0x1234 }, 1);
  await hold(bench, { XWRH: 0, XWRL: 0 }, 3);
  await hold(bench, { XWRH: 1, XWRL: 1 }, 2);
  bench.release('CD');
  expect(await bench.cpu.read16('WakeupTim_H')).toBe(0);
});

test('XCS may end a write, and the two strobes need not end together', async ({ bench }) => {
  await hold(bench, { CA: 0x24 >> 1, CD: 0x1234, XCS: 0 }, 1);
  await hold(bench, { XWRH: 0, XWRL: 0 }, 3);
  await hold(bench, { XWRH: 1 }, 1);
  await hold(bench, { XCS: 1 }, 1);
  await hold(bench, { XWRL: 1 }, 2);
  bench.release('CD');
  expect(await bench.cpu.read16('WakeupTim_H')).toBe(0x1234);
});

testWith({ cpu: { bus: 'be16' } })('byte enables alone write nothing', async ({ bench }) => {
  await configureBus(bench);
  await hold(bench, { CA: 0x24 >> 1, CD: 0x1234, XCS: 0, XWRH: 0, XBEL: 0 }, 5);
  await hold(bench, { XCS: 1, XWRH: 1, XBEL: 1 }, 2);
  bench.release('CD');
  expect(await bench.cpu.read16('WakeupTim_H')).toBe(0);
});

test('a slow CPU moves each word once', async ({ bench }) => {
  bench.cpu.timing = { setup: 3, strobe: 20, hold: 4 };
  await bench.cpu.write8('PM_Control_0', 0x20);
  await bench.wait('300us');
  await bench.cpu.write8('MediaFIFO_Join', 0x01);
  for (const word of [0x1122, 0x3344]) await bench.cpu.write16('FIFO_Wr_0', word);
  await bench.cpu.write8('MediaFIFO_Join', 0x02);
  await bench.wait('1us');
  expect(await bench.cpu.read16('FIFO_RdRemain_H')).toBe(0x8004);
  expect(await bench.cpu.read16('FIFO_Rd_0')).toBe(0x1122);
  expect(await bench.cpu.read16('FIFO_Rd_0')).toBe(0x3344);
});

// WakeupTim keeps its lanes under the swap, and the interrupt enables do not.
for (const [from, to, expected] of [
  [0x10, 0x24, { WakeupTim_H: 0x81, WakeupTim_L: 0x00 }],
  [0x24, 0x10, { MainIntEnb: 0x00, DeviceIntEnb: 0x81 }],
] as const) {
  const lawless = testWith({ cpu: { endian: 'little' }, rules: 'off', targets: ['lockstep', 'model'] });
  lawless(`a write that drifts to 0x${to.toString(16)} takes the lanes of that word`, async ({ bench }) => {
    await bringUp(bench);
    await bench.wait(2);
    await hold(bench, { CA: from >> 1, CD: 0x8100, XCS: 0, XWRH: 0 }, 2);
    await hold(bench, { CA: to >> 1 }, 2);
    await hold(bench, { XCS: 1, XWRH: 1 }, 2);
    bench.release('CD');
    for (const [name, value] of Object.entries(expected))
      expect(await bench.cpu.read8(name), name).toBe(value);
  });
}
