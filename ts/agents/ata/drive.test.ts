import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { createBench } from '../../bench/create-bench.js';
import { readCount, readTaskFile, resetDrive, waitForDrive, writeTaskFile } from '../../firmware/index.js';
import { InputError, TimeoutError } from '../../trace/errors.js';
import { Random } from '../../trace/random.js';
import { rig } from './testing/rig.js';

const folder = mkdtempSync(join(tmpdir(), 'cosim drive '));
afterAll(() => rmSync(folder, { recursive: true }));
const content = new Random(1).bytes(1024);
const sector = new Random(2).bytes(512);

function file(name) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test.for([
  ['pio4', { busyCycles: 5000 }, 4500],
  ['pio4', { iordyCycles: 30 }, 256 * 20],
  ['mwdma2', { burstWords: 64, pauseCycles: 1000 }, 3 * 900],
  ['udma5', { pauseWords: 50, pauseCycles: 1000 }, 5 * 700],
  ['udma5', { wordCycles: 25 }, 256 * 18],
])('in %s, %o stalls a read and leaves its data alone', async ([mode, behaviour, extraCycles]) => {
  const { bench, disk, image, read } = await rig(mode);
  const timeRead = async () => {
    const from = bench.cycle;
    expect(await read(1)).toEqual(image.subarray(512, 1024));
    return bench.cycle - from;
  };
  const usual = await timeRead();
  disk.behave(behaviour);
  expect((await timeRead()) - usual).toBeGreaterThan(extraCycles);
});

test.for([
  ['pio4', 'media', 0x40],
  ['mwdma2', 'abort', 0x04],
  ['udma5', 'media', 0x40],
  ['udma5', 'crc', 0x84],
])('in %s, a read fails by %s after the bytes asked for', async ([mode, error, code]) => {
  const { bench, disk, read } = await rig(mode);
  disk.failNext({ error, afterBytes: 512 });
  await expect(read(1, 2)).rejects.toMatchObject({ name: 'DriveError', status: 0x51, error: code });
  expect(await readTaskFile(bench, 'lbaLow')).toBe(2);
  expect(await readCount(bench, 'DMA0_Count')).toBe(512);
});

test('a write that fails keeps only its whole sectors', async () => {
  const { disk, image, write } = await rig('udma5');
  const expected = Uint8Array.of(...content.subarray(0, 512), ...image.subarray(512));
  disk.failNext({ error: 'abort', afterBytes: 600 });
  await expect(write(0, content)).rejects.toMatchObject({ error: 0x04 });
  expect(image).toEqual(expected);
});

test.for([
  ['XHRESET', resetDrive],
  [
    'SRST',
    (bench) => writeTaskFile(bench, 'deviceControl', 4).then(() => writeTaskFile(bench, 'deviceControl', 0)),
  ],
])('a drive that hangs stays busy until %s', async ([, reset]) => {
  const { bench, disk, read } = await rig('udma5');
  disk.failNext({ error: 'hang' });
  await expect(read(0, 1, { timeout: '100us' })).rejects.toThrow(TimeoutError);
  expect(await readTaskFile(bench, 'status')).toBe(0x80);
  await reset(bench);
  expect(await waitForDrive(bench)).toBe(0x50);
});

test.for([false, true])('a file changes only if writeToFile is set: %s', async (writeToFile) => {
  const path = file(`${writeToFile}.img`);
  const { read, write } = await rig('udma5', { image: path, writeToFile });
  const changed = Uint8Array.of(...content.subarray(0, 512), ...sector);
  await write(1, sector);
  expect(await read(0, 2)).toEqual(changed);
  expect(new Uint8Array(readFileSync(path))).toEqual(writeToFile ? changed : content);
});

test('a file of 256 GiB, more than any buffer holds, is served from both ends', async () => {
  const path = file('large.img');
  truncateSync(path, 2 ** 38);
  const { read } = await rig('udma5', { image: path });
  expect(await read(0, 2)).toEqual(content);
  expect(await read(2 ** 29 - 1)).toEqual(new Uint8Array(512));
});

test('bad options are refused by name, and leave the cable free', async () => {
  const bench = await createBench({ target: 'model' });
  const attach = (options) => () => bench.attachDisk({ image: content, ...options });
  expect(attach({ burstWord: 4 })).toThrow(/no setting "burstWord".*burstWords/);
  expect(attach({ iordyCycles: -1 })).toThrow(/iordyCycles/);
  expect(attach({ checks: 'off' })).toThrow(/checks must be/);
  expect(() => bench.attachAtapi({ image: content })).toThrow(/2048-byte blocks/);
  expect(() => bench.attachDisk()).toThrow(InputError);
  const disk = attach({})();
  expect(() => disk.failNext({ error: 'fire' })).toThrow(/not by "fire"/);
  expect(attach({})).toThrow(/already have a drive/);
});
