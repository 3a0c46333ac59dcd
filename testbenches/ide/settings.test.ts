// §6.8.1, §6.8.5 and §7.4.114: which settings bear on which cycles, and which have no effect.
import { finishIdeTransfer, takeStatus, writeCount } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { access, enqueue, startWith } from './testing/by-hand.js';
import {
  ACTIVE_IDE,
  bringUpCable,
  bringUpDisk,
  COMPLETE_INTRQ,
  DELAY_STROBE,
  EN_AUTO_STS_RD,
  IDE_SEQ_WR_REG,
  IDE_SEQ_WR_REG_CMP,
  INTERLOCK,
  MODE,
  readDisk,
  sectorsOf,
  SWAP,
  writeDisk,
} from './testing/ide.js';
import { recordCable } from './testing/times.js';

const widthsOf = (pins, strobe) => pins.falls(strobe).map((at, i) => pins.rises(strobe)[i] - at);

async function setUp(bench) {
  await bringUpCable(bench);
  await bench.cpu.write8('IDE_Rmod', 0x31);
  await bench.cpu.write8('IDE_Tmod', 0x92);
  return recordCable(bench);
}
const [BY_RMOD, BY_TMOD] = [3 + 4, 9 + 4];

test.for(Object.keys(MODE))(
  'task-file accesses are the same in %s mode, whatever HDMARQ does',
  async (mode, { bench }) => {
    const pins = await setUp(bench);
    await bench.cpu.write8('IDE_Config_0', MODE[mode]);
    await bench.cpu.write8('IDE_Config_1', ACTIVE_IDE | SWAP | DELAY_STROBE | INTERLOCK);
    bench.drive('HDMARQ', 1);
    for (const address of [0, 7]) {
      await access(bench, 'write', address);
      await access(bench, 'read', address, 0x5a5a);
      expect(await bench.cpu.readPair('IDE_RdRegValue_0')).toBe(0x5a5a);
    }
    for (const strobe of ['XHIOR', 'XHIOW']) expect(widthsOf(pins, strobe)).toEqual([BY_TMOD, BY_RMOD]);
    expect(pins.falls('XHDMACK')).toEqual([]);
  },
);

test('a sequential write takes IDE_Tmod for the data register, and IDE_Rmod for the others', async ({
  bench,
}) => {
  const pins = await setUp(bench);
  await enqueue(
    bench,
    [1, 0, 0, 8].map((address) => [address, 0x11]),
  );
  await bench.cpu.write8('IDE_SeqWrRegControl', IDE_SEQ_WR_REG);
  await takeStatus(bench, 'IDE_IntStat', IDE_SEQ_WR_REG_CMP);
  expect(widthsOf(pins, 'XHIOW')).toEqual([BY_RMOD, BY_TMOD, BY_RMOD]);
});

test.for([0, SWAP])(
  'an auto status read takes IDE_Rmod, and gives HDD[7:0] twice with Swap at %i',
  async (swap, { bench }) => {
    const pins = await setUp(bench);
    await bench.cpu.write8('IDE_Config_1', ACTIVE_IDE | swap);
    await bench.cpu.write8('IDE_RegConfig', EN_AUTO_STS_RD);
    await bench.wait(20);
    bench.drive('HDD', 0x1258);
    bench.drive('HINTRQ', 1);
    await takeStatus(bench, 'IDE_IntStat', COMPLETE_INTRQ);
    expect(widthsOf(pins, 'XHIOR')).toEqual([BY_RMOD]);
    expect(await bench.cpu.readPair('IDE_RdRegValue_0')).toBe(0x5858);
    expect(await bench.cpu.read8('IDE_RegConfig')).toBe(EN_AUTO_STS_RD);
  },
);

test('a PIO transfer does not answer HDMARQ', async ({ bench }) => {
  const pins = await setUp(bench);
  await bench.cpu.write8('IDE_Config_1', ACTIVE_IDE | DELAY_STROBE | INTERLOCK);
  bench.drive('HDMARQ', 1);
  await startWith(bench, 'pio', 'write', 4);
  await finishIdeTransfer(bench);
  expect(widthsOf(pins, 'XHIOW')).toEqual([BY_TMOD, BY_TMOD]);
  expect(pins.falls('XHDMACK')).toEqual([]);
});

test('an Ultra DMA read takes the fastest drive, whatever IDE_Umod holds', async ({ bench }) => {
  const { image } = await bringUpDisk(bench, 'udma5');
  await bench.cpu.write8('IDE_Umod', 0x0f);
  expect(await readDisk(bench, 1, 1)).toEqual(sectorsOf(image, 1));
});

// The drive checks each burst's times and CRC.
test('Ultra DMA heeds neither the options of multiword DMA nor what was written to IDE_CRC', async ({
  bench,
}) => {
  const { image } = await bringUpDisk(bench, 'udma4', { burstWords: 100 });
  await bench.cpu.write8('IDE_Config_1', ACTIVE_IDE | SWAP | DELAY_STROBE | INTERLOCK);
  await writeCount(bench, 'IDE_CRC', 0x1234);
  const written = await writeDisk(bench, 1, 1);
  expect(sectorsOf(image, 1)).toEqual(written);
  await writeCount(bench, 'IDE_CRC', 0x5678);
  expect(await readDisk(bench, 1, 1)).toEqual(written);
});
