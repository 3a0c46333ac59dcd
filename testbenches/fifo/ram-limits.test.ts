// The door and the RAM read at their edges, and where firmware oversteps them.
import {
  bringUp,
  enterPowerState,
  readCount,
  readRam,
  takeStatus,
  writeCount,
  writeRam,
} from 's1r72v05-cosim/firmware';
import { testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { isOurChip } from '../testing/latencies.js';
import { GO_READ, RAM_RD_CMP } from './testing/fifos.js';

const test = testWith({ rules: 'off' });

async function startRead(bench, address, count) {
  await writeCount(bench, 'RAM_RdAdrs', address);
  await bench.cpu.write8('RAM_RdCount', count);
  await bench.cpu.write8('RAM_RdControl', GO_READ);
}

test('the door follows the odd-byte rules of the FIFO port', async ({ bench }) => {
  const { cpu } = bench;
  await bringUp(bench, 'actDevice');
  await writeCount(bench, 'RAM_WrAdrs', 0x100);
  await cpu.write8('RAM_WrDoor_1', 0xe1);
  await cpu.write8('RAM_WrDoor_0', 0x01);
  await cpu.write8('RAM_WrDoor_0', 0xe2);
  await cpu.writePair('RAM_WrDoor_0', 0xe302);
  await cpu.writePair('RAM_WrDoor_0', 0x0304);
  expect([...(await readRam(bench, 0x100, 4))]).toEqual([1, 2, 3, 4]);
});

test('the door writes nothing from 0x1200 on, and its address wraps at 13 bits', async ({ bench }) => {
  await bringUp(bench, 'actHost');
  for (const address of [0, 0x200, 0xffc, 0x1000]) await writeRam(bench, address, [1, 2, 3, 4]);
  for (const address of [0x11fe, 0x1ffc]) {
    await writeCount(bench, 'RAM_WrAdrs', address);
    for (const word of [0xa1a2, 0xa3a4, 0xa5a6]) await bench.cpu.writePair('RAM_WrDoor_0', word);
  }
  expect([...(await readRam(bench, 0, 4))]).toEqual([0xa5, 0xa6, 3, 4]);
  expect([...(await readRam(bench, 0x11fe, 2))]).toEqual([0xa1, 0xa2]);
  for (const address of [0x200, 0xffc, 0x1000])
    expect([...(await readRam(bench, address, 4))]).toEqual([1, 2, 3, 4]);
});

test('the door is shut in Active60, and the RAM keeps its content there', async ({ bench }) => {
  await bringUp(bench, 'actDevice');
  await writeRam(bench, 0x80, [1, 2, 3, 4]);
  await writeCount(bench, 'RAM_WrAdrs', 0x80);
  await enterPowerState(bench, 'active60');
  await bench.cpu.write16('RAM_WrDoor_0', 0xeeee);
  await enterPowerState(bench, 'actDevice');
  expect([...(await readRam(bench, 0x80, 4))]).toEqual([1, 2, 3, 4]);
});

test('a read copies its count and no more, and 32 bytes at most', async ({ bench }) => {
  await bringUp(bench, 'actHost');
  const ram = bench.random.bytes(128);
  await writeRam(bench, 0xfc0, ram);
  const window = new Uint8Array(32);
  for (const [at, count] of [
    [0, 60],
    [60, 12],
    [80, 0],
  ]) {
    const copied = Math.min(count, 32);
    await startRead(bench, 0xfc0 + at, count);
    await takeStatus(bench, 'CPU_IntStat', RAM_RD_CMP);
    window.set(ram.subarray(at, at + copied));
    // The manual has the bytes past the count ignored. Ours keep their values.
    for (const [i, byte] of window.subarray(0, isOurChip(bench) ? 32 : copied).entries())
      expect(await bench.cpu.read8(0x50 + i)).toBe(byte);
    expect(await readCount(bench, 'RAM_RdAdrs')).toBe(0xfc0 + at + copied);
    expect(await bench.cpu.read8('RAM_RdCount')).toBe(count - copied);
  }
});

// Only at the model's latency does the next access fall within the read.
testWith({ rules: 'off', targets: ['lockstep', 'model'] })(
  'a read under way ignores writes to its registers',
  async ({ bench }) => {
    await bringUp(bench, 'actDevice');
    const ram = bench.random.bytes(32);
    await writeRam(bench, 0x300, ram);
    for (const [register, value] of [
      ['RAM_RdAdrs_H', 0],
      ['RAM_RdAdrs_L', 0x80],
      ['RAM_RdCount', 0],
      ['RAM_RdControl', 0],
      ['RAM_RdControl', 0x80],
    ]) {
      await startRead(bench, 0x300, 32);
      await bench.cpu.write8(register, value);
      await takeStatus(bench, 'CPU_IntStat', RAM_RD_CMP);
      expect(await readCount(bench, 'RAM_RdAdrs'), register).toBe(0x320);
    }
  },
);
