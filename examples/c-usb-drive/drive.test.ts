import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { MassStorageClient } from 's1r72v05-cosim/agents';
import { loadC } from 's1r72v05-cosim/c';
import { testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';

const SECTOR = 512;
const test = testWith({ cpu: { bus: 'strobe16', endian: 'little' } });

// As `npx cosim regs --format c > cosim-out/include/s1r72v05_regs.h`.
const include = 'cosim-out/include';
const cosim = join(createRequire(import.meta.url).resolve('s1r72v05-cosim/package.json'), '../bin/cosim.js');
mkdirSync(include, { recursive: true });
writeFileSync(`${include}/s1r72v05_regs.h`, execFileSync(process.execPath, [cosim, 'regs', '--format', 'c']));

async function plugIn(bench, speed = 'high') {
  const image = bench.random.bytes(64 * SECTOR);
  bench.attachDisk({ image });
  const firmware = await loadC(bench, {
    sources: ['drive.c', 'usb.c', 'disk.c'].map((file) => new URL(file, import.meta.url)),
    includeDirs: [include],
    base: 0x20000000,
    interrupt: 'chip_isr',
  });
  await firmware.call('drive_init');
  void bench.spawn(() => firmware.call('drive_run'));
  await bench.usbHost.connect({ speed });
  return { image, pc: new MassStorageClient(bench.usbHost, await bench.usbHost.enumerate()) };
}

for (const speed of ['high', 'full']) {
  test(`a PC reads and writes the disk at ${speed} speed`, async ({ bench }) => {
    const { image, pc } = await plugIn(bench, speed);
    expect(bench.usbHost.speed).toBe(speed);
    expect(await pc.capacity()).toBe(64);
    expect(await pc.read(3, 9)).toEqual(image.slice(3 * SECTOR, 12 * SECTOR));

    const written = bench.random.bytes(9 * SECTOR);
    await pc.write(20, written);
    expect(image.slice(20 * SECTOR, 29 * SECTOR)).toEqual(written);
    expect(await pc.read(20, 9)).toEqual(written);
  });
}

test('sectors beyond the end are refused, and the drive goes on', async ({ bench }) => {
  const { image, pc } = await plugIn(bench);
  await expect(pc.read(63, 2)).rejects.toThrow('sense key 0x05, code 0x21');
  await expect(pc.write(64, new Uint8Array(SECTOR))).rejects.toThrow('sense key 0x05, code 0x21');
  expect(await pc.read(63, 1)).toEqual(image.slice(63 * SECTOR));
});
