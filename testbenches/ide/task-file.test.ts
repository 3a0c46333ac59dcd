import { readTaskFile, takeStatus, writeTaskFile } from 's1r72v05-cosim/firmware';
import { CPU_WIRINGS, test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { access, startWith, until } from './testing/by-hand.js';
import {
  AT_REST,
  bringUpCable,
  bringUpDisk,
  DIRECTIONS,
  IDE_RD_REG,
  IDE_REG_CMP,
  IDE_WR_REG,
  outputsOf,
  STROBE,
  takeIdeStatus,
} from './testing/ide.js';

for (const direction of DIRECTIONS) {
  const go = direction === 'read' ? IDE_RD_REG : IDE_WR_REG;

  test(`a ${direction} selects each of the 16 addresses, and ends with IDE_RegCmp`, async ({ bench }) => {
    await bringUpCable(bench);
    for (let address = 0; address < 16; address++) {
      await bench.cpu.write8('IDE_RegAdrs', go | address);
      await until(bench, STROBE[direction], 0);
      const strobes = direction === 'read' ? [0, 1] : [1, 0];
      const selects = address < 8 ? [0, 1] : [1, 0];
      expect(outputsOf(bench).slice(0, 7)).toEqual([...selects, address % 8, ...strobes, 1, 1]);
      expect(bench.pin('HDD') === 'z').toBe(direction === 'read');
      expect(await bench.cpu.read8('IDE_RegAdrs')).toBe(go | address);
      expect(await bench.cpu.read8('IDE_IntStat')).toBe(0);
      await until(bench, address < 8 ? 'XHCS0' : 'XHCS1', 1);
      expect(await takeIdeStatus(bench)).toBe(IDE_REG_CMP);
      expect(await bench.cpu.read8('IDE_RegAdrs')).toBe(address);
      expect(outputsOf(bench)).toEqual(AT_REST);
    }
  });
}

test('an address with no Go bit starts nothing', async ({ bench }) => {
  await bringUpCable(bench);
  await bench.cpu.write8('IDE_RegAdrs', 0x0f);
  await bench.wait(100);
  expect(await takeIdeStatus(bench)).toBe(0);
});

test('a write leaves the value that was last read', async ({ bench }) => {
  await bringUpCable(bench);
  await access(bench, 'read', 0, 0x1234);
  await access(bench, 'write', 0);
  expect(await bench.cpu.readPair('IDE_RdRegValue_0')).toBe(0x3412);
});

for (const cpu of CPU_WIRINGS) {
  testWith({ cpu })(
    `a disk's registers keep what is written, on ${cpu.bus}, ${cpu.endian}-endian`,
    async ({ bench }) => {
      await bringUpDisk(bench, 'pio4');
      const values = { sectorCount: 0x5a, lbaLow: 0xa5, lbaMid: 0x3c, lbaHigh: 0xc3, device: 0x4f };
      for (const [register, value] of Object.entries(values)) await writeTaskFile(bench, register, value);
      for (const [register, value] of Object.entries(values))
        expect(await readTaskFile(bench, register)).toBe(value);
    },
  );
}

// §7.4.125: the Go bit reads 1 until the access is complete, and only a 1 does anything.
for (const direction of DIRECTIONS) {
  const go = direction === 'read' ? IDE_RD_REG : IDE_WR_REG;

  test.for(['has the bus', 'waits for a burst'])(
    `writing 0 does not take back a ${direction} that %s`,
    async (when, { bench }) => {
      await bringUpCable(bench);
      await bench.cpu.write8('IDE_Tmod', 0xbb);
      bench.drive('HIORDY', 0);
      if (when === 'waits for a burst') {
        bench.drive('HDMARQ', 1);
        await startWith(bench, 'multiword', 'write', 20);
        await until(bench, 'XHDMACK', 0);
      }
      await bench.cpu.write8('IDE_RegAdrs', go | 3);
      await bench.wait(40);
      await bench.cpu.write8('IDE_RegAdrs', 3);
      expect(await bench.cpu.read8('IDE_RegAdrs')).toBe(go | 3);
      await until(bench, 'XHCS0', 0);
      bench.drive('HIORDY', 1);
      await takeStatus(bench, 'IDE_IntStat', IDE_REG_CMP);
      expect(await bench.cpu.read8('IDE_RegAdrs')).toBe(3);
    },
  );
}
