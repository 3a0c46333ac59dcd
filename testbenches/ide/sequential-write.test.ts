import { takeStatus } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { enqueue, until } from './testing/by-hand.js';
import {
  bringUpCable,
  IDE_RD_REG,
  IDE_REG_ERR,
  IDE_SEQ_WR_REG,
  IDE_SEQ_WR_REG_CLR,
  IDE_SEQ_WR_REG_CMP,
  IDE_WR_REG,
  takeIdeStatus,
} from './testing/ide.js';
import { recordCable, writesOn } from './testing/times.js';

const randomEntries = ({ random }, length) =>
  Array.from({ length }, () => [random.between(1, 15), random.between(0, 255)]);

/** Runs the queue, with `meanwhile` in its first strobe, and returns the writes on the cable. */
async function run(bench, pins, meanwhile?) {
  const from = bench.cycle;
  await bench.cpu.write8('IDE_SeqWrRegControl', IDE_SEQ_WR_REG);
  if (meanwhile) await until(bench, 'XHIOW', 0).then(meanwhile);
  await takeStatus(bench, 'IDE_IntStat', IDE_SEQ_WR_REG_CMP);
  expect(await bench.cpu.read8('IDE_SeqWrRegControl')).toBe(0);
  expect(await bench.cpu.read8('IDE_SeqWrRegCnt')).toBe(0);
  return writesOn(pins, from);
}

async function setUp(bench) {
  await bringUpCable(bench);
  return recordCable(bench);
}

test('up to 16 entries go out in order, and more are ignored', async ({ bench }) => {
  const pins = await setUp(bench);
  for (const length of [0, 1, 6, 16, 15, 18]) {
    const entries = randomEntries(bench, length);
    await enqueue(bench, entries);
    expect(await bench.cpu.read8('IDE_SeqWrRegCnt')).toBe(Math.min(length, 16));
    expect(await run(bench, pins)).toEqual(entries.slice(0, 16));
    expect(await takeIdeStatus(bench)).toBe(0);
  }
});

test('a word for the data register takes two entries, wherever they fall in the queue', async ({ bench }) => {
  const pins = await setUp(bench);
  for (let round = 0; round < 3; round++) {
    const bytes = [...bench.random.bytes(14)];
    await enqueue(bench, [[7, round], ...bytes.map((byte) => [0, byte])]);
    const words = Array.from({ length: 7 }, (_, i) => [0, (bytes[2 * i] << 8) | bytes[2 * i + 1]]);
    expect(await run(bench, pins)).toEqual([[7, round], ...words]);
  }
  await enqueue(bench, [
    [0, 0x12],
    [5, 0x34],
    [0, 0x56],
  ]);
  expect(await run(bench, pins)).toEqual([
    [0, 0x1234],
    [0, 0x5600],
  ]);
});

test('IDE_SeqWrRegClr discards the queue, and keeps the address', async ({ bench }) => {
  const pins = await setUp(bench);
  await enqueue(bench, [
    [2, 0x11],
    [9, 0x22],
  ]);
  await bench.cpu.write8('IDE_SeqWrRegControl', IDE_SEQ_WR_REG_CLR);
  expect(await bench.cpu.read8('IDE_SeqWrRegCnt')).toBe(0);
  await bench.cpu.write8('IDE_SeqWrRegValue', 0x33);
  expect(await run(bench, pins)).toEqual([[9, 0x33]]);
});

test('an access during the sequence is dropped with IDE_RegErr', async ({ bench }) => {
  const pins = await setUp(bench);
  for (const go of [IDE_RD_REG, IDE_WR_REG]) {
    const entries = randomEntries(bench, 3);
    await enqueue(bench, entries);
    const intrude = async () => {
      expect(await bench.cpu.read8('IDE_SeqWrRegControl')).toBe(IDE_SEQ_WR_REG);
      await bench.cpu.write8('IDE_RegAdrs', go | 5);
    };
    expect(await run(bench, pins, intrude)).toEqual(entries);
    expect(await bench.cpu.read8('IDE_RegAdrs')).toBe(5);
    await bench.wait(60);
    expect(await takeIdeStatus(bench)).toBe(IDE_REG_ERR);
  }
  expect(pins.falls('XHIOR')).toEqual([]);
});

testWith({ rules: 'off' })('the queue takes no entry and no clear while it runs', async ({ bench }) => {
  const pins = await setUp(bench);
  const entries = randomEntries(bench, 4);
  await enqueue(bench, entries);
  const meddle = async () => {
    await enqueue(bench, [[1, 0xee]]);
    await bench.cpu.write8('IDE_SeqWrRegControl', IDE_SEQ_WR_REG | IDE_SEQ_WR_REG_CLR);
  };
  expect(await run(bench, pins, meddle)).toEqual(entries);
});

for (const control of [0, IDE_SEQ_WR_REG_CLR]) {
  testWith({ rules: control ? 'off' : 'error' })(
    `a write of ${control} does not cut the sequence short`,
    async ({ bench }) => {
      const pins = await setUp(bench);
      const entries = randomEntries(bench, 5);
      await enqueue(bench, entries);
      const meddle = async () => {
        await bench.cpu.write8('IDE_SeqWrRegControl', control);
        expect(await bench.cpu.read8('IDE_SeqWrRegControl')).toBe(IDE_SEQ_WR_REG);
      };
      expect(await run(bench, pins, meddle)).toEqual(entries);
    },
  );
}

test('IDE_SeqWrRegCnt counts bytes, and falls as they go out', async ({ bench }) => {
  await setUp(bench);
  await enqueue(
    bench,
    [1, 0, 0, 2, 3].map((address) => [address, 0x11]),
  );
  expect(await bench.cpu.read8('IDE_SeqWrRegCnt')).toBe(5);
  bench.drive('HIORDY', 0);
  await bench.cpu.write8('IDE_SeqWrRegControl', IDE_SEQ_WR_REG);
  // The manual leaves open whether the write that the drive holds up still counts.
  for (const counts of [
    [5, 4],
    [4, 2],
    [2, 1],
    [1, 0],
  ]) {
    await until(bench, 'XHIOW', 0);
    await bench.wait(30);
    expect(await bench.cpu.read8('IDE_SeqWrRegCnt')).toBeOneOf(counts);
    expect(await takeIdeStatus(bench)).toBe(0);
    bench.drive('HIORDY', 1);
    await until(bench, 'XHIOW', 1);
    bench.drive('HIORDY', 0);
  }
  await takeStatus(bench, 'IDE_IntStat', IDE_SEQ_WR_REG_CMP);
});

for (const endian of ['big', 'little']) {
  testWith({ cpu: { endian } })(
    `one word from a ${endian}-endian CPU queues an address and its byte`,
    async ({ bench }) => {
      const pins = await setUp(bench);
      const entries = randomEntries(bench, 4);
      for (const [address, byte] of entries)
        await bench.cpu.writePair('IDE_SeqWrRegAdrs', (address << 8) | byte);
      expect(await run(bench, pins)).toEqual(entries);
    },
  );
}
