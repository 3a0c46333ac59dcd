// The cases of Figs. 6.81 to 6.84. The manual's high side is FIFO_Wr_0 or FIFO_Rd_0, whatever its lane.
import { clearFifo, fifoReadable, fifoWritable, joinFifo } from 's1r72v05-cosim/firmware';
import { CPU_WIRINGS, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { bringUpFifos, drain, FIFO, fill } from './testing/fifos.js';
import { levelsOf } from './testing/levels.js';

const high = (byte) => (cpu) => cpu.write8('FIFO_Wr_0', byte);
const low = (byte) => (cpu) => cpu.write8('FIFO_Wr_1', byte);
const word = (pair) => (cpu) => cpu.writePair('FIFO_Wr_0', pair);

const WRITES = [
  ['(1) an odd last byte on the high side', [word(0xa1b2), high(0xc3)], [0xa1, 0xb2, 0xc3]],
  ['(2) the low side closes a boundary', [high(0xa1), low(0xb2), word(0xc3d4)], [0xa1, 0xb2, 0xc3, 0xd4]],
  ['(3) a word at a boundary loses its high side', [high(0xa1), word(0xb2c3)], [0xa1, 0xc3]],
  ['(4) the high side at a boundary is ignored', [high(0xa1), high(0xb2), low(0xc3)], [0xa1, 0xc3]],
  ['(5) the low side with no boundary is ignored', [low(0xa1), word(0xb2c3), low(0xd4)], [0xb2, 0xc3]],
];

for (const cpu of CPU_WIRINGS.filter(({ bus }) => bus !== '8bit')) {
  // Cases (6) and (4) go past the remain count on purpose.
  const test = testWith({ cpu, rules: 'off' });
  for (const fifo of [FIFO.media, FIFO.EPc]) {
    const where = `${fifo.name} on ${cpu.bus}, ${cpu.endian}-endian`;

    test(`odd writes to ${where}`, async ({ bench }) => {
      await bringUpFifos(bench, fifo.state);
      for (const [name, writes, stored] of WRITES) {
        await clearFifo(bench, fifo.name);
        await joinFifo(bench, fifo.name, 'cpuWrite');
        for (const write of writes) await write(bench.cpu);
        expect(await fifoWritable(bench), name).toBe(fifo.size - stored.length);
        expect([...(await drain(bench, fifo, stored.length))], name).toEqual(stored);
      }

      // (6) With room for one byte, a word's low side is lost.
      await clearFifo(bench, fifo.name);
      const bytes = await fill(bench, fifo, bench.random.bytes(fifo.size));
      await drain(bench, fifo, 1);
      await joinFifo(bench, fifo.name, 'cpuWrite');
      expect(await fifoWritable(bench)).toBe(1);
      await word(0xa1b2)(bench.cpu);
      expect(await levelsOf(bench, [fifo])).toEqual([fifo.size]);
      expect([...(await drain(bench, fifo, fifo.size, { offset: 1 }))]).toEqual([...bytes.subarray(1), 0xa1]);
    });

    test(`odd reads from ${where}`, async ({ bench }) => {
      const pair = () => bench.cpu.readPair('FIFO_Rd_0');
      const byte = () => bench.cpu.read8('FIFO_ByteRd');
      await bringUpFifos(bench, fifo.state);
      await fill(bench, fifo, [0x11, 0x22, 0x33, 0x44, 0x55, 0x66, 0x77, 0x88, 0x99]);
      await joinFifo(bench, fifo.name, 'cpuRead');
      expect(await fifoReadable(bench)).toBe(9);

      expect(await pair(), '(1) a word').toBe(0x1122);
      expect([await byte(), await byte(), await byte()], '(2) bytes').toEqual([0x33, 0x44, 0x55]);
      expect((await pair()) & 0xff, '(3) a word at a boundary gives its low side').toBe(0x66);
      expect(await fifoReadable(bench)).toBe(3);
      expect(await pair()).toBe(0x7788);
      expect((await pair()) >> 8, '(4) a last byte comes on the high side').toBe(0x99);
      expect(await fifoReadable(bench)).toBe(0);

      // That read left a boundary, as the write of the ninth byte did.
      await fill(bench, fifo, [0xaa, 0xbb, 0xcc], { offset: 9 });
      expect([...(await drain(bench, fifo, 3, { offset: 9 }))]).toEqual([0xaa, 0xbb, 0xcc]);
    });
  }
}

for (const cpu of CPU_WIRINGS.filter(({ bus }) => bus === '8bit')) {
  testWith({ cpu })(`the 8-bit bus has no sides and no boundary, ${cpu.endian}-endian`, async ({ bench }) => {
    await bringUpFifos(bench, 'active60');
    await joinFifo(bench, 'media', 'cpuWrite');
    expect(await fifoWritable(bench)).toBe(64);
    for (const [at, side] of [low, low, high, high, low, high].entries()) await side(0xa0 + at)(bench.cpu);
    await joinFifo(bench, 'media', 'cpuRead');
    expect(await fifoReadable(bench)).toBe(6);
    for (const [at, port] of ['Rd_1', 'Rd_1', 'ByteRd', 'Rd_0', 'Rd_0', 'ByteRd'].entries()) {
      expect(await bench.cpu.read8(`FIFO_${port}`)).toBe(0xa0 + at);
    }
  });
}

// The second example of §6.7.3.1.5. The CPU stands in for USB.
testWith({})(
  'an odd byte that is left over joins the next bytes in a word, after a new Join',
  async ({ bench }) => {
    const bytes = bench.random.bytes(64);
    const readWords = async (ready) => {
      await joinFifo(bench, 'media', 'cpuRead');
      expect(await fifoReadable(bench)).toBe(ready);
      const read = [];
      while (read.length + 2 <= ready) {
        const pair = await bench.cpu.readPair('FIFO_Rd_0');
        read.push(pair >> 8, pair & 0xff);
      }
      return read;
    };
    await bringUpFifos(bench, 'active60');
    await fill(bench, FIFO.media, bytes.subarray(0, 31));
    const first = await readWords(31);
    await fill(bench, FIFO.media, bytes.subarray(31), { offset: 31 });
    expect([...first, ...(await readWords(34))]).toEqual([...bytes]);
  },
);
