// §5 and §9.1: pins that a board ties off, and strobes that are meant for other devices on the bus.
import { bringUp, fifoReadable, joinFifo } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { drain, FIFO, fill } from '../fifo/testing/fifos.js';
import { hold, pulse } from './testing/by-hand.js';

test.for([0, 1])('a board without DMA may tie both XDACK pins to %i', async (level, { bench }) => {
  await hold(bench, { XDACK0: level, XDACK1: level }, 2);
  await bringUp(bench, 'active60');
  await fill(bench, FIFO.media, [1, 2, 3, 4]);
  expect(await pulse(bench, { XRD: 0 }), 'CD while another device is read').toBe('z');
  expect([...(await drain(bench, FIFO.media, 4))]).toEqual([1, 2, 3, 4]);
});

test.for([0, 1])('with two write strobes, XBEL may be tied to %i', async (XBEL, { bench }) => {
  await hold(bench, { XBEL, CA: 0x24 >> 1, XCS: 0, CD: 0x1234 }, 1);
  await pulse(bench, { XWRH: 0, XWRL: 0 });
  await hold(bench, { CD: 0x5678 }, 1);
  await pulse(bench, { XWRL: 0 });
  bench.release('CD');
  expect(await pulse(bench, { XRD: 0 })).toBe(0x1278);
});

testWith({ cpu: { bus: '8bit' } })('the 8-bit bus ignores CD[15:8] in a write', async ({ bench }) => {
  await bringUp(bench, 'sleep');
  await bench.wait(2);
  await hold(bench, { CA: 0x24 >> 1, XBEL: 0, XCS: 0, CD: 0xa512 }, 1);
  await pulse(bench, { XWRL: 0 });
  await hold(bench, { XCS: 1 }, 1);
  bench.release('CD');
  expect([await bench.cpu.read8('WakeupTim_H'), await bench.cpu.read8('WakeupTim_L')]).toEqual([0x12, 0]);
});

test('a read takes FIFO data only with XCS, which may also be what starts and ends it', async ({ bench }) => {
  await bringUp(bench, 'active60');
  await fill(bench, FIFO.media, [1, 2, 3, 4, 5, 6]);
  await joinFifo(bench, 'media', 'cpuRead');
  expect(await fifoReadable(bench)).toBe(6);
  await bench.wait(2);
  await hold(bench, { CA: 0x30 >> 1, XCS: 1 }, 2);
  await pulse(bench, { XRD: 0 });
  await hold(bench, { XRD: 0 }, 2);
  expect([await pulse(bench, { XCS: 0 }), await pulse(bench, { XCS: 0 })]).toEqual([0x0102, 0x0304]);
  await hold(bench, { XRD: 1 }, 2);
  expect(await fifoReadable(bench)).toBe(2);
});
