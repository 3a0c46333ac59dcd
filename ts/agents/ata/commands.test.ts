import { expect, test } from 'vitest';
import * as firmware from '../../firmware/index.js';
import { rig } from './testing/rig.js';

const { readTaskFile, writeTaskFile, writeTaskFileSequence, finishCommand, identifyDrive } = firmware;

/** A disk whose sectors each start with their own number. */
async function numbered(sectors) {
  const image = Buffer.alloc(512 * sectors);
  for (let lba = 0; lba < sectors; lba++) image.writeUInt16BE(lba, 512 * lba);
  return (await rig('pio4', { image })).bench;
}

async function command(bench, opcode, registers = {}) {
  await writeTaskFileSequence(bench, Object.entries({ ...registers, command: opcode }) as never);
  await finishCommand(bench);
}

async function readChs(bench, cylinder, head, sector, sectorCount = 1) {
  const address = { device: 0xa0 | head, lbaMid: cylinder & 0xff, lbaHigh: cylinder >> 8, lbaLow: sector };
  await writeTaskFileSequence(bench, Object.entries({ ...address, sectorCount, command: 0x20 }) as never);
  if ((await firmware.waitForDrive(bench)) & 1) return { error: await readTaskFile(bench, 'error') };
  const bytes = Buffer.from(await firmware.readDataRegister(bench, 512));
  await finishCommand(bench);
  return bytes.readUInt16BE(0);
}

test('CHS addresses follow the geometry that IDENTIFY DEVICE gives, and then the one that the host sets', async () => {
  const bench = await numbered(3100);
  const geometry = async () => {
    const { words } = await identifyDrive(bench);
    return [1, 3, 6, 54, 55, 56, 57].map((word) => words[word]);
  };
  expect(await geometry()).toEqual([3, 16, 63, 3, 16, 63, 3024]);
  expect(await readChs(bench, 2, 5, 7)).toBe((2 * 16 + 5) * 63 + 6);
  await command(bench, 0x91, { device: 0xa1, sectorCount: 5 });
  expect(await geometry()).toEqual([3, 16, 63, 310, 2, 5, 3100]);
  expect(await readChs(bench, 300, 1, 5)).toBe(3009);
  for (const [cylinder, head, sector] of [
    [0, 0, 0],
    [0, 0, 6],
    [0, 2, 1],
    [310, 0, 1],
  ])
    expect(await readChs(bench, cylinder, head, sector)).toEqual({ error: 0x10 });
  // The first address that is missing comes back as CHS: cylinder 310 (0x136), head 0, sector 1.
  expect(await readChs(bench, 309, 1, 5, 2)).toEqual({ error: 0x10 });
  const shown = ['lbaHigh', 'lbaMid', 'device', 'lbaLow'] as const;
  for (const [at, value] of [0x01, 0x36, 0xa0, 1].entries())
    expect(await readTaskFile(bench, shown[at])).toBe(value);
  await expect(command(bench, 0x91, { sectorCount: 0 })).rejects.toMatchObject({ error: 0x04 });
  expect(await readChs(bench, 0, 0, 1)).toEqual({ error: 0x10 });
  await bench.finish();
});

test('STANDBY lasts until IDLE, RECALIBRATE or a read', async () => {
  const bench = await numbered(4);
  const mode = () => command(bench, 0xe5).then(() => readTaskFile(bench, 'sectorCount'));
  for (const [standby, wake] of [
    [0xe0, 0xe1],
    [0xe2, 0xe3],
    [0xe0, 0x10],
    [0xe0, undefined],
  ]) {
    await command(bench, standby);
    expect(await mode()).toBe(0x00);
    await (wake ? command(bench, wake) : readChs(bench, 0, 0, 4));
    expect(await mode()).toBe(0xff);
  }
  await bench.finish();
});

test.for(['pio4', 'mwdma2', 'udma5'] as const)('in %s, two drives share the cable', async (mode) => {
  const { bench, disk, image, read, write } = await rig(mode);
  const other = bench.random.bytes(8 * 512);
  const second = bench.attachDisk({ image: other, device: 1 });
  await writeTaskFile(bench, 'device', 0x10);
  await firmware.setIdeMode(bench, mode);
  expect((await identifyDrive(bench)).sectors).toBe(8);
  const sector = other.slice(512, 1024);
  await write(1, new Uint8Array(512).fill(7));
  expect(await read(1, 1, { device: 1 })).toEqual(sector);
  expect(await read(1)).toEqual(image.subarray(512, 1024));
  expect(image[512]).toBe(7);
  await writeTaskFile(bench, 'device', 0x10);
  await firmware.resetDrive(bench);
  expect((await identifyDrive(bench)).sectors).toBe(4);
  expect([...disk.violations, ...second.violations]).toEqual([]);
  expect(() => bench.attachAtapi({ image: other, device: 1 })).toThrow('already have a drive as device 1');
  expect(() => bench.attachAtapi({ image: other, device: 2 as never })).toThrow('device 0 or 1');
  await bench.finish();
});

test('only the selected drive shows its signature and its interrupt', async () => {
  const { bench } = await rig('pio0');
  bench.attachAtapi({ image: new Uint8Array(2048), device: 1 });
  await firmware.resetDrive(bench);
  const interrupts = async () => ((await bench.cpu.read8('IDE_Status')) & 0x20) !== 0;
  await writeTaskFile(bench, 'command', 0xe1);
  expect([await readTaskFile(bench, 'lbaHigh'), await interrupts()]).toEqual([0x00, true]);
  await writeTaskFile(bench, 'device', 0x10);
  expect([await readTaskFile(bench, 'lbaHigh'), await interrupts()]).toEqual([0xeb, false]);
  await bench.finish();
});
