// Both ends of an endpoint's FIFO at work at once. Its size is no multiple of a packet, so packets wrap.
import {
  activateIde,
  finishDma,
  joinFifo,
  readFifo,
  readSectors,
  setDeviceAreas,
  setIdeMode,
  startDma,
  writeFifo,
  writeSectors,
} from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { enable, plugIn } from './testing/device.js';

const SECTORS = 8;
const BYTES = 512 * SECTORS;

async function setUp(bench, address) {
  await plugIn(bench);
  await setDeviceAreas(bench, { EPa: 0, EPb: 236, EPc: 0 });
  await enable(bench, 'EPb', address, 64);
  bench.usbHost.defineEndpoint({ address, type: 'bulk', maxPacket: 64 });
}

async function byDma(bench, channel, direction, bytesOrCount) {
  await joinFifo(bench, 'EPb', `dma${channel}`);
  await startDma(bench, channel, { direction, count: BYTES });
  const bytes = await bench.dma[channel][direction](bytesOrCount);
  await finishDma(bench, channel);
  return bytes;
}

async function withDisk(bench, image) {
  bench.attachDisk({ image });
  await activateIde(bench);
  await setIdeMode(bench, 'udma1');
  await joinFifo(bench, 'EPb', 'ide');
}

const PORTS = {
  'the CPU': {
    read: (bench) => joinFifo(bench, 'EPb', 'cpuRead').then(() => readFifo(bench, BYTES)),
    write: (bench, bytes) => joinFifo(bench, 'EPb', 'cpuWrite').then(() => writeFifo(bench, bytes)),
  },
  DMA0: {
    read: (bench) => byDma(bench, 0, 'read', BYTES),
    write: (bench, bytes) => byDma(bench, 0, 'write', bytes),
  },
  DMA1: {
    read: (bench) => byDma(bench, 1, 'read', BYTES),
    write: (bench, bytes) => byDma(bench, 1, 'write', bytes),
  },
  'the disk': {
    async read(bench) {
      const image = new Uint8Array(BYTES);
      await withDisk(bench, image);
      await writeSectors(bench, 0, SECTORS);
      return image;
    },
    write: (bench, bytes) => withDisk(bench, bytes).then(() => readSectors(bench, 0, SECTORS)),
  },
};

/** The PC's packets, at uneven times, so that they end in every phase of the other port's accesses. */
async function eachPacket(bench, run) {
  for (let at = 0; at < BYTES; at += 64) await bench.wait(bench.random.between(1, 12)).then(() => run(at));
}

for (const [name, port] of Object.entries(PORTS)) {
  test(`OUT packets flow to ${name} while more arrive`, async ({ bench }) => {
    await setUp(bench, 0x01);
    const bytes = bench.random.bytes(BYTES);
    const send = (at) => bench.usbHost.transferOut(1, bytes.subarray(at, at + 64));
    expect((await Promise.all([port.read(bench), eachPacket(bench, send)]))[0]).toEqual(bytes);
  });

  test(`IN packets leave while ${name} writes more`, async ({ bench }) => {
    await setUp(bench, 0x81);
    const [bytes, received] = [bench.random.bytes(BYTES), new Uint8Array(BYTES)];
    const fetch = async (at) => received.set(await bench.usbHost.transferIn(1, 64), at);
    await Promise.all([port.write(bench, bytes), eachPacket(bench, fetch)]);
    expect(received).toEqual(bytes);
  });
}
