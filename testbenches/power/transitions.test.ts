import { bringUp } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { isOurChip } from '../testing/latencies.js';

// §7.4.17 and §7.4.18.
const STATES = {
  sleep: { go: 0x80, code: 0b0000 },
  snooze: { go: 0x40, code: 0b0001 },
  active60: { go: 0x20, code: 0b0011 },
  actDevice: { go: 0x10, code: 0b0111 },
  actHost: { go: 0x08, code: 0b1011 },
};
const PLLS_RUNNING = {
  sleep: [],
  snooze: [],
  active60: [60],
  actDevice: [60, 'device'],
  actHost: [60, 'host'],
};
const CYCLES_PER_US = 60;

/** Asks for a state, and returns the microseconds until XINT reports it. */
async function timeTransition(bench, go) {
  await bench.cpu.write8('MainIntEnb', 0x01);
  await bench.cpu.write8('PM_Control_0', go);
  const start = bench.cycle;
  await bench.waitFor(() => bench.pin('XINT') === 0, '10ms');
  return (bench.cycle - start) / CYCLES_PER_US;
}

describe.for(Object.keys(STATES))('from %s', (from) => {
  test.for(Object.keys(STATES))('to %s', async (to, { bench }) => {
    await bringUp(bench, from);
    const took = await timeTransition(bench, STATES[to].go);

    const pllsToStart = PLLS_RUNNING[to].filter((pll) => !PLLS_RUNNING[from].includes(pll)).length;
    // Under `follow` the judge holds these times to their ranges, which rtl.json may change.
    if (bench.target !== 'follow') {
      expect(took).toBeGreaterThanOrEqual(pllsToStart * 225);
      expect(took).toBeLessThan(pllsToStart * 275 + 10);
    }
    expect(await bench.cpu.read8('PM_Control_1')).toBe(STATES[to].code);
    expect(await bench.cpu.read8('PM_Control_0')).toBe(0);
    expect(await bench.cpu.read8('MainIntStat')).toBe(0x01);
  });
});

test.for([
  { crystalMHz: 12, clkSelect: 0x40, wakeupTim: 0x1234 },
  { crystalMHz: 24, clkSelect: 0x41, wakeupTim: 0x1235 },
  { crystalMHz: 12, clkSelect: 0x40, wakeupTim: 0xffff },
  { crystalMHz: 24, clkSelect: 0x41, wakeupTim: 0xffff },
])('WakeupTim $wakeupTim counts periods of a $crystalMHz MHz crystal', async (setting, { bench }) => {
  await bench.cpu.write8('ClkSelect', setting.clkSelect);
  await bench.cpu.write16('WakeupTim_H', setting.wakeupTim);
  const took = await timeTransition(bench, STATES.snooze.go);
  expect(took).toBeGreaterThan(setting.wakeupTim / setting.crystalMHz - 0.5);
  if (bench.target === 'follow') return;
  expect(took).toBeLessThan(setting.wakeupTim / setting.crystalMHz + (isOurChip(bench) ? 0.5 : 5));
});

test('the Go bit stays set, and FinishedPM clear, until the state is reached', async ({ bench }) => {
  await bench.cpu.write8('PM_Control_0', STATES.actDevice.go);
  await bench.wait('400us');
  expect(await bench.cpu.read8('PM_Control_0')).toBe(STATES.actDevice.go);
  expect(await bench.cpu.read8('MainIntStat')).toBe(0);
  await bench.wait(isOurChip(bench) ? '130us' : '160us');
  expect(await bench.cpu.read8('PM_Control_0')).toBe(0);
  expect(await bench.cpu.read8('MainIntStat')).toBe(0x01);
});

// §7.4.17: only a start from Sleep waits for the oscillator, and the PLLs start after it.
test.for([
  ['sleep', 'active60', 1000 + 250],
  ['sleep', 'actDevice', 1000 + 500],
  ['sleep', 'actHost', 1000 + 500],
  ['snooze', 'active60', 250],
  ['active60', 'snooze', 0],
  ['actDevice', 'sleep', 0],
])('with a WakeupTim of 1 ms, %s to %s takes about %i µs', async ([from, to, us], { bench }) => {
  await bringUp(bench, from);
  await bench.cpu.write16('WakeupTim_H', 24_000);
  expect(Math.abs((await timeTransition(bench, STATES[to].go)) - us)).toBeLessThan(100);
});

test('the wait for the oscillator keeps the WakeupTim that it was loaded with', async ({ bench }) => {
  await bench.cpu.write16('WakeupTim_H', 2400);
  const shorten = bench.wait('10us').then(() => bench.cpu.write16('WakeupTim_H', 1));
  const [took] = await Promise.all([timeTransition(bench, STATES.snooze.go), shorten]);
  expect(took).toBeGreaterThan(99);
});
