import {
  finishIdeTransfer,
  issueSectorCommand,
  readTaskFile,
  startIdeTransfer,
  takeStatus,
  writeTaskFile,
} from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { access, until } from './testing/by-hand.js';
import {
  ACTIVE_IDE,
  bringUpCable,
  bringUpDisk,
  COMPLETE_INTRQ,
  DETECT_INTRQ,
  EN_AUTO_STS_RD,
  IDE_RD_REG,
  IDE_REG_CMP,
  IDE_REG_ERR,
  receive,
  SECTOR,
  sectorsOf,
  takeIdeStatus,
} from './testing/ide.js';
import { recordCable } from './testing/times.js';
import { ofOurChip } from '../testing/latencies.js';

const FLUSH_CACHE = 0xe7;
const READY = 0x50;

async function interrupt(bench) {
  bench.drive('HINTRQ', 0);
  await bench.wait(4);
  bench.drive('HINTRQ', 1);
}

test('without EnAutoStsRd, each rise of HINTRQ sets DetectINTRQ and no more', async ({ bench }) => {
  await bringUpCable(bench);
  const pins = recordCable(bench);
  for (const [level, status] of [
    [1, DETECT_INTRQ],
    [1, 0],
    [0, 0],
    [1, DETECT_INTRQ],
  ]) {
    bench.drive('HINTRQ', level);
    expect(await takeIdeStatus(bench)).toBe(status);
  }
  expect(pins.falls('XHCS0')).toEqual([]);
});

ofOurChip()('without ActiveIDE, HINTRQ raises nothing', async ({ bench }) => {
  await bringUpCable(bench);
  for (const config of [0, EN_AUTO_STS_RD]) {
    await bench.cpu.write8('IDE_Config_1', 0);
    await bench.cpu.write8('IDE_RegConfig', config);
    await interrupt(bench);
    await bench.cpu.write8('IDE_Config_1', ACTIVE_IDE);
    await bench.wait(60);
    expect(await takeIdeStatus(bench)).toBe(0);
  }
});

test("with EnAutoStsRd, the chip takes each of a drive's interrupts by itself", async ({ bench }) => {
  await bringUpDisk(bench, 'pio4', { busyCycles: 60 });
  await bench.cpu.write8('IDE_RegConfig', EN_AUTO_STS_RD);
  await takeIdeStatus(bench);
  // The disk does not know the second command.
  for (const [command, status] of [
    [FLUSH_CACHE, READY],
    [0x01, READY | 0x01],
  ]) {
    await writeTaskFile(bench, 'command', command);
    await takeStatus(bench, 'IDE_IntStat', COMPLETE_INTRQ);
    expect(bench.pin('HINTRQ')).toBe(0);
    expect(await bench.cpu.readPair('IDE_RdRegValue_0')).toBe(status * 0x0101);
    expect(await takeIdeStatus(bench)).toBe(0);
    expect(await readTaskFile(bench, 'alternateStatus')).toBe(status);
  }
});

testWith({ cpu: { bus: '8bit' } })(
  'accesses get IDE_RegErr until IDE_RdRegValue_1 has been read',
  async ({ bench }) => {
    const { cpu } = bench;
    await bringUpCable(bench);
    await cpu.write8('IDE_RegConfig', EN_AUTO_STS_RD);
    bench.drive('HDD', 0x1258);
    await interrupt(bench);
    await until(bench, 'XHIOR', 0);
    expect([bench.pin('XHCS0'), bench.pin('HDA')]).toEqual([0, 7]);
    await cpu.write8('IDE_RegAdrs', IDE_RD_REG);
    await until(bench, 'XHCS0', 1);
    expect(await takeIdeStatus(bench)).toBe(COMPLETE_INTRQ | IDE_REG_ERR);
    bench.release('HDD');

    for (const [register, status] of [
      ['IDE_RdRegValue_0', IDE_REG_ERR],
      ['IDE_RdRegValue_1', IDE_REG_CMP],
    ]) {
      expect(await cpu.read8(register)).toBe(0x58);
      await access(bench, 'write', 2);
      expect(await takeIdeStatus(bench)).toBe(status);
    }
  },
);

test('an interrupt during an access is served after it', async ({ bench }) => {
  await bringUpCable(bench);
  const pins = recordCable(bench);
  await bench.cpu.write8('IDE_RegConfig', EN_AUTO_STS_RD);
  await Promise.all([access(bench, 'read', 3), until(bench, 'XHIOR', 0).then(() => interrupt(bench))]);
  await takeStatus(bench, 'IDE_IntStat', COMPLETE_INTRQ);
  expect(pins.falls('XHIOR').map((at) => pins.levelAt('HDA', at))).toEqual([3, 7]);
  expect(await takeIdeStatus(bench)).toBe(IDE_REG_CMP);
});

test.for(['mwdma2', 'udma4'])(
  'the interrupt that ends a command in %s is taken after the last burst',
  async (mode, { bench }) => {
    const { image } = await bringUpDisk(bench, mode);
    await bench.cpu.write8('IDE_RegConfig', EN_AUTO_STS_RD);
    await takeIdeStatus(bench);
    const bytes = await receive(bench, SECTOR, async () => {
      await issueSectorCommand(bench, 'read', 1, 1);
      await startIdeTransfer(bench, 'read', SECTOR);
      await takeStatus(bench, 'IDE_IntStat', COMPLETE_INTRQ);
      await finishIdeTransfer(bench);
    });
    expect(bytes).toEqual(sectorsOf(image, 1));
    expect(await bench.cpu.readPair('IDE_RdRegValue_0')).toBe(READY * 0x0101);
    expect((await takeIdeStatus(bench)) & (DETECT_INTRQ | IDE_REG_ERR)).toBe(0);
  },
);
