import {
  bringUp,
  fifoReadable,
  joinFifo,
  readCount,
  startDma,
  writeCount,
  writeRam,
} from 's1r72v05-cosim/firmware';
import { CPU_WIRINGS, testWith } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { FIFO, fill } from '../fifo/testing/fifos.js';
import { startWith } from '../ide/testing/by-hand.js';
import { bringUpCable } from '../ide/testing/ide.js';
import { isOurChip, settle } from '../testing/latencies.js';

// §6.7.3.1.2: reading the top of a count freezes what the rest reads as.
describe.for(CPU_WIRINGS)('$bus, $endian endian', (cpu) => {
  const test = testWith({ cpu });

  test.for([
    { count: 'DMA0_Count', top: 'HH', low: 'LH' },
    { count: 'DMA1_Count', top: 'HH', low: 'LH' },
    { count: 'IDE_Count', top: 'H', low: 'M' },
    { count: 'H_CHaTotalSize', top: 'HH', low: 'LH' },
    { count: 'H_CHeTotalSize', top: 'HH', low: 'LH' },
  ])('$count', async ({ count, top, low }, { bench }) => {
    await bringUp(bench, 'actHost');
    await writeCount(bench, count, 0x123456);
    await bench.cpu.read8(`${count}_${top}`);
    await writeCount(bench, count, 0xabcdee);
    // The manual does not say whether a write reaches the latch.
    expect(await bench.cpu.read16(`${count}_${low}`)).toBeOneOf(
      isOurChip(bench) ? [0x3456] : [0x3456, 0xcdee],
    );
    expect(await readCount(bench, count)).toBe(0xabcdee);
  });

  test.for([0, 1])(
    'a carry of DMA%i_Count between two reads does not tear it',
    async (channel, { bench }) => {
      const count = `DMA${channel}_Count`;
      await bringUp(bench, 'active60');
      await joinFifo(bench, 'media', `dma${channel}`);
      await startDma(bench, channel, { direction: 'write', count: 0x10000 });
      expect(await bench.cpu.read16(`${count}_HH`)).toBe(0x0001);
      await bench.dma[channel].write([1, 2]);
      await settle(bench);
      expect(await bench.cpu.read16(`${count}_LH`)).toBe(0x0000);
      expect(await readCount(bench, count)).toBe(0xfffe);
    },
  );

  test('a reset empties the latch', async ({ bench }) => {
    await bringUp(bench, 'active60');
    await writeCount(bench, 'DMA0_Count', 0x123456);
    await bench.cpu.read8('DMA0_Count_HH');
    await bench.reset();
    await bringUp(bench, 'active60');
    expect(await bench.cpu.read16('DMA0_Count_LH')).toBe(0);
  });
});

testWith({ cpu: { bus: '8bit' } })('a two-byte count on the 8-bit bus', async ({ bench }) => {
  await bringUp(bench, 'active60');
  await bench.cpu.write8('MediaFIFO_Join', 0x01);
  expect(await bench.cpu.read8('FIFO_WrRemain_H')).toBe(0);
  await bench.cpu.write8('FIFO_Wr_0', 0x11);
  await settle(bench);
  expect(await bench.cpu.read8('FIFO_WrRemain_L')).toBe(64);
  expect(await readCount(bench, 'FIFO_WrRemain')).toBe(63);
});

// Each row prepares a count, and gives its value and what then lowers or raises it.
testWith({ cpu: { bus: '8bit' } }).for([
  [
    'FIFO_RdRemain',
    0x8004,
    0x8003,
    async (bench) => {
      await bringUp(bench, 'active60');
      await fill(bench, FIFO.media, [1, 2, 3, 4]);
      await joinFifo(bench, 'media', 'cpuRead');
      await fifoReadable(bench);
      return () => bench.cpu.read8('FIFO_Rd_0');
    },
  ],
  ...[0, 1].map((channel) => [
    `DMA${channel}_Remain`,
    64,
    63,
    async (bench) => {
      await bringUp(bench, 'active60');
      await joinFifo(bench, 'media', `dma${channel}`);
      await startDma(bench, channel, { direction: 'write' });
      return () => bench.dma[channel].write([1]);
    },
  ]),
  [
    'RAM_WrAdrs',
    0x0ff,
    0x100,
    async (bench) => {
      await bringUp(bench, 'actDevice');
      await writeRam(bench, 0xfe, [1]);
      return () => bench.cpu.write8('RAM_WrDoor_0', 2);
    },
  ],
])(
  '%s is not torn by a byte that moves between its two reads',
  async ([count, before, after, prepare], { bench }) => {
    const move = await prepare(bench);
    await settle(bench);
    expect(await bench.cpu.read8(`${count}_H`)).toBe(before >> 8);
    await move();
    await bench.wait(60);
    expect(await bench.cpu.read8(`${count}_L`)).toBe(before & 0xff);
    expect(await readCount(bench, count)).toBe(after);
  },
);

testWith({})('a borrow of IDE_Count between two reads does not tear it', async ({ bench }) => {
  await bringUpCable(bench);
  await startWith(bench, 'multiword', 'write', 0x10000, 2);
  expect(await bench.cpu.read8('IDE_Count_H')).toBe(1);
  bench.drive('HDMARQ', 1);
  await bench.wait(200);
  expect(await bench.cpu.read16('IDE_Count_M')).toBe(0);
  expect(await readCount(bench, 'IDE_Count')).toBe(0xfffe);
});
