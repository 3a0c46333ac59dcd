import { fifoReadable, fifoWritable, joinFifo, readFifo, readRam, writeFifo } from 's1r72v05-cosim/firmware';
import { CPU_WIRINGS, test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { bringUpFifos, drain, FIFO, FIFOS, fill, USB_FIFOS } from './testing/fifos.js';

for (const fifo of FIFOS) {
  test(`${fifo.name} holds ${fifo.size} bytes in order, across its end too`, async ({ bench }) => {
    const { name, size } = fifo;
    await bringUpFifos(bench, fifo.state);
    // Odd lengths, so that each round wraps at another place.
    let offset = 0;
    for (const count of [size - 5, size, 7, size - 1]) {
      const bytes = bench.random.bytes(count);
      await joinFifo(bench, name, 'cpuWrite');
      expect(await fifoWritable(bench)).toBe(size);
      await writeFifo(bench, bytes, { offset });
      expect(await fifoWritable(bench)).toBe(size - count);
      await joinFifo(bench, name, 'cpuRead');
      expect(await fifoReadable(bench)).toBe(count);
      expect(await readFifo(bench, count, { offset })).toEqual(bytes);
      expect(await fifoReadable(bench)).toBe(0);
      offset += count;
    }
  });
}

for (const fifo of USB_FIFOS) {
  test(`${fifo.name} keeps its bytes in its own area of the RAM`, async ({ bench }) => {
    await bringUpFifos(bench, fifo.state);
    const first = await fill(bench, fifo, bench.random.bytes(fifo.size));
    await drain(bench, fifo, 6);
    const wrapped = await fill(bench, fifo, bench.random.bytes(6));
    expect([...(await readRam(bench, fifo.start, fifo.size))]).toEqual([...wrapped, ...first.subarray(6)]);
  });
}

for (const cpu of CPU_WIRINGS) {
  testWith({ cpu })(`bytes keep their order on ${cpu.bus}, ${cpu.endian}-endian`, async ({ bench }) => {
    await bringUpFifos(bench, 'actDevice');
    const bytes = await fill(bench, FIFO.EPa, bench.random.bytes(13));
    expect(await readRam(bench, FIFO.EPa.start, 13)).toEqual(bytes);
    expect(await drain(bench, FIFO.EPa, 13)).toEqual(bytes);
  });
}

for (const [endian, words] of [
  ['big', [0x0102, 0x0304, 0x0506]],
  ['little', [0x0201, 0x0403, 0x0605]],
]) {
  testWith({ cpu: { endian } })(`a ${endian}-endian CPU sees the words of Appendix B`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    await fill(bench, FIFO.media, [1, 2, 3, 4, 5, 6]);
    await joinFifo(bench, 'media', 'cpuRead');
    expect(await fifoReadable(bench)).toBe(6);
    for (const word of words) expect(await bench.cpu.read16(0x30)).toBe(word);
  });
}

// §6.6.3.2.1 warns of a dump. A 16-bit bus reads 0x39 along with FIFO_ByteRd.
for (const [bus, ports] of [
  ['strobe16', [0x30, 0x31, 0x38, 0x39]],
  ['8bit', [0x30, 0x31, 0x38]],
]) {
  testWith({ cpu: { bus } })(
    `on ${bus} only the read ports take data in a dump of the registers`,
    async ({ bench }) => {
      await bringUpFifos(bench, 'active60');
      await fill(bench, FIFO.media, [1, 2, 3, 4]);
      await joinFifo(bench, 'media', 'cpuRead');
      for (let address = 0x30; address < 0x40; address++) {
        if (ports.includes(address)) continue;
        for (const alias of [0, 0x80, 0x100]) await bench.cpu.read8(address + alias);
      }
      for (const alias of [0xb0, 0x130, 0x138, 0x70, 0x78]) await bench.cpu.read8(alias);
      expect([...(await readFifo(bench, 4))]).toEqual([1, 2, 3, 4]);
    },
  );
}
