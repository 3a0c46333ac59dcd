import { describe, expect } from 'vitest';
import { CPU_WIRINGS, testWith } from '../../vitest/index.js';
import { bringUp, clearBits, configureBus, pollBits, readCount, setBits, writeCount } from './index.js';

const test = testWith({ target: 'model' });

describe.for(CPU_WIRINGS)('on $bus, $endian endian', (cpu) => {
  const test = testWith({ target: 'model', cpu });

  test('counts reach their registers and come back', async ({ bench }) => {
    await bringUp(bench);
    await writeCount(bench, 'WakeupTim', 0x1234);
    await writeCount(bench, 'IDE_Count', 0x56789a);
    await writeCount(bench, 'DMA0_Count', 0xfedcba98);
    const names = ['WakeupTim_H', 'IDE_Count_H', 'IDE_Count_M', 'DMA0_Count_HH', 'DMA0_Count_LL'];
    expect(names.map((name) => bench.register(name))).toEqual([0x12, 0x56, 0x78, 0xfe, 0x98]);
    expect(await readCount(bench, 'WakeupTim')).toBe(0x1234);
    expect(await readCount(bench, 'IDE_Count')).toBe(0x56789a);
    expect(await readCount(bench, 'DMA0_Count')).toBe(0xfedcba98);
  });

  test('the bus can be configured again after either reset', async ({ bench }) => {
    for (const reset of [() => bench.cpu.write8('ChipReset', 1), () => bench.reset()]) {
      await configureBus(bench);
      await reset();
      await bench.wait(4);
      await bringUp(bench, 'snooze');
      expect(await bench.cpu.read8('PM_Control_1')).toBe(0b0001);
    }
  });
});

test.for([
  ['sleep', 0b0000, 0],
  ['active60', 0b0011, 0],
  ['actDevice', 0b0111, 0],
  ['actHost', 0b1011, 1],
])('bringUp reaches %s', async ([state, code, map], { bench }) => {
  await bringUp(bench, state);
  expect(['PM_Control_1', 'HostDeviceSel', 'MainIntStat'].map((name) => bench.register(name))).toEqual([
    code,
    map,
    0,
  ]);
});

test('setBits and clearBits leave the other bits', async ({ bench }) => {
  await bench.cpu.write8('WakeupTim_L', 0x3c);
  await setBits(bench, 'WakeupTim_L', 0x81);
  await clearBits(bench, 'WakeupTim_L', 0x0c);
  expect(bench.register('WakeupTim_L')).toBe(0xb1);
});

test('bad arguments and a poll that never ends name their cause', async ({ bench }) => {
  await expect(bringUp(bench, 'Active60')).rejects.toThrow('Did you mean "active60"?');
  await expect(writeCount(bench, 'IDE_Count', 2 ** 24)).rejects.toThrow(
    'does not fit the 24 bits of IDE_Count',
  );
  await expect(pollBits(bench, 'MainIntStat', 1, 1, { timeout: '1ms' })).rejects.toThrow(
    /after 600\d\d cycles.* MainIntStat & 0x01 to be 0x01; MainIntStat last read 0x00/,
  );
});
