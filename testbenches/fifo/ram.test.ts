import {
  bringUp,
  readBulkOnlyWrapper,
  readCount,
  readRam,
  takeStatus,
  waitForInterrupt,
  writeCount,
  writeRam,
} from 's1r72v05-cosim/firmware';
import { CPU_WIRINGS, test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import {
  bringUpFifos,
  drain,
  FIFO,
  fifosIn,
  fill,
  GO_READ,
  GO_WRAPPER,
  RAM_RD_CMP,
} from './testing/fifos.js';
import { settle } from '../testing/latencies.js';

for (const cpu of CPU_WIRINGS) {
  testWith({ cpu })(`the door and RAM read on ${cpu.bus}, ${cpu.endian}-endian`, async ({ bench }) => {
    await bringUp(bench, 'actDevice');
    const ram = bench.random.bytes(72);
    await writeRam(bench, 0xe0, ram);
    for (const [at, count] of [
      [3, 1],
      [8, 3],
      [29, 6],
      [41, 7],
    ]) {
      ram.set(bench.random.bytes(count), at);
      await writeRam(bench, 0xe0 + at, ram.subarray(at, at + count));
      await settle(bench);
      expect(await readCount(bench, 'RAM_WrAdrs')).toBe(0xe0 + at + count);
    }
    expect(await readRam(bench, 0xe0, 72)).toEqual(ram);
  });
}

test('the RAM has 4,608 bytes of its own', async ({ bench }) => {
  await bringUp(bench, 'actHost');
  const ram = bench.random.bytes(0x1200);
  await writeRam(bench, 0, ram);
  await fill(bench, FIFO.media, bench.random.bytes(64));
  expect(await readRam(bench, 0, 0x1200)).toEqual(ram);
  expect(await readRam(bench, 0xff6, 20)).toEqual(ram.subarray(0xff6, 0x100a));
});

test('the door and RAM read pass a FIFO by', async ({ bench }) => {
  await bringUpFifos(bench, 'actDevice');
  await fill(bench, FIFO.EPb, [1, 2, 3, 4, 5, 6]);
  await writeRam(bench, FIFO.EPb.start + 2, [0xa3, 0xa4]);
  expect([...(await readRam(bench, FIFO.EPb.start, 4))]).toEqual([1, 2, 0xa3, 0xa4]);
  expect([...(await drain(bench, FIFO.EPb, 6))]).toEqual([1, 2, 0xa3, 0xa4, 5, 6]);
});

test('a RAM read of any length ends with RAM_RdCmp, and its Go bit clears', async ({ bench }) => {
  const { cpu } = bench;
  await bringUp(bench, 'actDevice');
  const ram = bench.random.bytes(64);
  await writeRam(bench, 0x7e0, ram);
  await cpu.write8('CPU_IntEnb', RAM_RD_CMP);
  await cpu.write8('MainIntEnb', 0x20);
  for (let count = 4; count <= 32; count += 4) {
    await writeCount(bench, 'RAM_RdAdrs', 0x7e0 + count);
    await cpu.write8('RAM_RdCount', count);
    expect(bench.pin('XINT')).toBe(1);
    await cpu.write8('RAM_RdControl', GO_READ);
    await waitForInterrupt(bench, '10us');
    expect(await cpu.read8('RAM_RdControl')).toBe(0);
    for (let at = 0; at < count; at++) expect(await cpu.read8(0x50 + at)).toBe(ram[count + at]);
    await cpu.write8('CPU_IntStat', RAM_RD_CMP);
  }
});

for (const [state, wrapper, address, length] of [
  ['actDevice', 'CBW', 0x190, 31],
  ['actHost', 'CSW', 0x20, 13],
]) {
  test(`RAM_GoRdCBW_CSW fetches the ${wrapper} in ${state}, and outranks RAM_GoRd`, async ({ bench }) => {
    await bringUp(bench, state);
    const bytes = bench.random.bytes(length);
    await writeRam(bench, address, bytes);
    expect(await readBulkOnlyWrapper(bench, wrapper)).toEqual(bytes);

    await writeRam(bench, address, [0x55, 0x53]);
    await writeRam(bench, 0x400, [1, 2, 3, 4]);
    await writeCount(bench, 'RAM_RdAdrs', 0x400);
    await bench.cpu.write8('RAM_RdCount', 4);
    await bench.cpu.write8('RAM_RdControl', GO_WRAPPER | GO_READ);
    await takeStatus(bench, 'CPU_IntStat', RAM_RD_CMP);
    expect(await bench.cpu.readPair('RAM_Rd_00')).toBe(0x5553);
    expect((await bench.cpu.read8('RAM_RdControl')) & GO_WRAPPER).toBe(0);
  });
}

testWith({ cpu: { bus: '8bit' } })(
  'on the 8-bit bus either register of the door takes the next byte',
  async ({ bench }) => {
    await bringUp(bench, 'actDevice');
    await writeCount(bench, 'RAM_WrAdrs', 0x40);
    for (const [at, side] of [1, 1, 0, 0].entries()) await bench.cpu.write8(`RAM_WrDoor_${side}`, 0xa0 + at);
    expect([...(await readRam(bench, 0x40, 4))]).toEqual([0xa0, 0xa1, 0xa2, 0xa3]);
  },
);

test.for([
  ['actDevice', 0x40, 0x1c0, 'D_EPnControl'],
  ['actHost', 0x00, 0x30, 'H_CHnControl'],
])(
  'in %s the fixed areas outlast full FIFOs and their clear',
  async ([state, start, end, control], { bench }) => {
    await bringUpFifos(bench, state);
    const bytes = bench.random.bytes(end - start);
    await writeRam(bench, start, bytes);
    for (const fifo of fifosIn(state)) await fill(bench, fifo, bench.random.bytes(fifo.size));
    await bench.cpu.write8(control, 0x20);
    expect(await readRam(bench, start, bytes.length)).toEqual(bytes);
  },
);
