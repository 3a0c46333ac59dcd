import {
  finishIdeTransfer,
  issueSectorCommand,
  resetDrive,
  setIdeMode,
  takeStatus,
} from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { drain, FIFO, fill } from '../fifo/testing/fifos.js';
import { closeBurst, enqueue, openBurst, startWith, strobeWords, until } from './testing/by-hand.js';
import {
  AT_REST,
  bringUpCable,
  bringUpDisk,
  DIR,
  DIRECTIONS,
  IDE_CLR,
  IDE_GO,
  IDE_RD_REG,
  IDE_SEQ_WR_REG,
  IDE_SEQ_WR_REG_CMP,
  outputsOf,
  SECTOR,
  takeIdeStatus,
} from './testing/ide.js';
import { recordCable, writesOn } from './testing/times.js';
import { isOurChip, ofOurChip } from '../testing/latencies.js';

ofOurChip({ rules: 'off' })(
  'IDE_Clr frees a bus that the drive holds, and the transfer starts again',
  async ({ bench }) => {
    await bringUpCable(bench);
    await startWith(bench, 'ultra', 'read', 4);
    await openBurst(bench);
    await strobeWords(bench, [0x0201]);
    await Promise.all([
      bench.cpu.write8('IDE_Control', IDE_CLR | IDE_GO),
      until(bench, 'XHDMACK', 1).then(() => expect(outputsOf(bench)).toEqual(AT_REST)),
    ]);
    expect(await bench.cpu.read8('IDE_Control')).toBe(IDE_GO);
    await openBurst(bench);
    await strobeWords(bench, [0x0403]);
    await closeBurst(bench);
    await finishIdeTransfer(bench);
    expect([...(await drain(bench, FIFO.media, 4))]).toEqual([1, 2, 3, 4]);
  },
);

for (const mode of ['pio', 'multiword', 'ultra']) {
  test(`a reset in a ${mode} write floats the pins and leaves nothing behind`, async ({ bench }) => {
    await bringUpCable(bench);
    bench.drive('HDMARQ', 1);
    await startWith(bench, mode, 'write', 64);
    await until(bench, 'XHIOW', 0);
    await bench.reset();
    expect(new Set(outputsOf(bench))).toEqual(new Set(['z']));
    await bringUpCable(bench);
    await bench.wait(40);
    expect(outputsOf(bench)).toEqual(AT_REST);
    expect(await takeIdeStatus(bench)).toBe(0);
  });
}

ofOurChip({ rules: 'off' })(
  'IDE_Clr at any point of a sequential write costs at most the entry in hand',
  async ({ bench }) => {
    await bringUpCable(bench);
    await bench.cpu.write8('IDE_Rmod', 0x00);
    const pins = recordCable(bench);
    for (let delay = 0; delay < 16; delay++) {
      const from = bench.cycle;
      await enqueue(bench, [
        [1, 0],
        [2, 0],
        [3, 0],
      ]);
      await bench.cpu.write8('IDE_SeqWrRegControl', IDE_SEQ_WR_REG);
      await bench.wait(delay);
      await bench.cpu.write8('IDE_Control', IDE_CLR);
      await takeStatus(bench, 'IDE_IntStat', IDE_SEQ_WR_REG_CMP);
      expect(pins.falls('XHCS0', from).map((at) => pins.levelAt('HDA', at))).toEqual([1, 2, 3]);
    }
  },
);

// §6.8.2 to §6.8.4: clearing IDE_Go ends the transfer, and the next one begins with IDE_Clr.
for (const [mode, kind] of Object.entries({ pio0: 'pio', mwdma0: 'multiword', udma2: 'ultra' })) {
  test.for(DIRECTIONS)(
    `IDE_Clr after an aborted %s in ${mode} lets it end as ATA demands`,
    async (direction, { bench }) => {
      const { disk } = await bringUpDisk(bench, mode, { checks: 'record' });
      for (let delay = 0; delay < 24; delay++) {
        await issueSectorCommand(bench, direction, 1, 1);
        await startWith(bench, kind, direction, SECTOR, direction === 'write' ? 64 : 0);
        await bench.wait(10);
        await bench.cpu.write8('IDE_Control', 0);
        // The manual forbids IDE_Clr while the master works, and gives no time for an abort.
        await bench.wait(isOurChip(bench) ? delay : 100 + delay);
        await bench.cpu.write8('IDE_Control', IDE_CLR);
        await bench.wait(60);
        expect(disk.violations).toEqual([]);
        expect(outputsOf(bench)).toEqual(AT_REST);
        await resetDrive(bench);
        await setIdeMode(bench, mode);
      }
    },
  );
}

ofOurChip().for([
  ['ultra', 'HDMARQ', 1, 'XHDMACK'],
  ['pio', 'HIORDY', 0, 'XHIOR'],
])(
  'IDE_Clr frees the bus from a drive that stalls an aborted %s read',
  async ([mode, line, level, held], { bench }) => {
    await bringUpCable(bench);
    bench.drive(line, level);
    await startWith(bench, mode, 'read', 4);
    await until(bench, 'XHIOR', 0);
    await bench.cpu.write8('IDE_Control', 0);
    await bench.wait(60);
    expect(bench.pin(held)).toBe(0);
    await bench.cpu.write8('IDE_Control', IDE_CLR);
    await until(bench, held, 1);
    expect(outputsOf(bench)).toEqual(AT_REST);
  },
);

test('IDE_Clr changes no register, so it may come between the count and IDE_Go', async ({ bench }) => {
  const settings = {
    IDE_Config_0: 0x01,
    IDE_Config_1: 0xd4,
    IDE_Rmod: 0x12,
    IDE_Tmod: 0x21,
    IDE_Umod: 0x05,
    IDE_Count_H: 0x00,
    IDE_Count_M: 0x00,
    IDE_Count_L: 0x04,
    IDE_RegAdrs: 0x0e,
    IDE_WrRegValue_0: 0x5a,
    IDE_WrRegValue_1: 0xa5,
    IDE_RegConfig: bench.lacks('ide-auto-status') ? 0 : 0x80,
    IDE_IntEnb: 0x04,
  };
  await bringUpCable(bench);
  await fill(bench, FIFO.media, [1, 2, 3, 4], { kept: ['ide'] });
  for (const [register, value] of Object.entries(settings)) await bench.cpu.write8(register, value);
  await bench.cpu.write8('IDE_Control', IDE_CLR | DIR.write);
  for (const [register, value] of Object.entries({ ...settings, IDE_Control: DIR.write }))
    expect(await bench.cpu.read8(register), register).toBe(value);
  const pins = recordCable(bench);
  bench.drive('HDMARQ', 1);
  await bench.cpu.write8('IDE_Control', DIR.write | IDE_GO);
  await finishIdeTransfer(bench);
  expect(writesOn(pins).map(([, word]) => word)).toEqual([0x0201, 0x0403]);
});

ofOurChip({ rules: 'off' })(
  'IDE_Clr drops a task-file access that the drive never lets end',
  async ({ bench }) => {
    await bringUpCable(bench);
    bench.drive('HIORDY', 0);
    await bench.cpu.write8('IDE_RegAdrs', IDE_RD_REG | 7);
    await until(bench, 'XHIOR', 0);
    await bench.cpu.write8('IDE_Control', IDE_CLR);
    await bench.wait(40);
    expect(outputsOf(bench)).toEqual(AT_REST);
    expect(await bench.cpu.read8('IDE_RegAdrs')).toBe(7);
    expect(await takeIdeStatus(bench)).toBe(0);
  },
);
