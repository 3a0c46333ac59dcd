import { expect } from 'vitest';
import { bitsOf, rowsOf } from './testing/table.js';
import { onEveryBus } from './testing/walker.js';

const randomBits = (bench, row) => (row ? bench.random.between(0, 0xff) & bitsOf(row, () => true) : 0);

onEveryBus('bytes read back as their access allows', async ({ bench, walker, map }) => {
  for (const row of rowsOf(map)) {
    // Locks are left as the random values have set them.
    for (let round = 0; round < 4; round++) {
      await walker.write(row, randomBits(bench, row));
      await walker.check([row]);
    }
  }
});

onEveryBus('a word is its two bytes', async ({ bench, walker, map }) => {
  const at = new Map(rowsOf(map).map((row) => [walker.addressOf(row), row]));
  const shifts = bench.cpu.endian === 'big' ? [8, 0] : [0, 8];

  for (let address = 0; address < 0x200; address += 2) {
    const halves = shifts.map((shift, i) => ({ row: at.get(address + i), shift })).filter(({ row }) => row);
    if (halves.length === 0 || halves.some(({ row }) => row.exclude[0] === 0xff || !walker.has(row)))
      continue;

    let word = 0;
    for (const { row } of halves) await walker.unlock(row);
    for (const { row, shift } of halves) {
      const value = walker.harmless(row, randomBits(bench, row));
      walker.mirror.write(row, value);
      word |= value << shift;
    }
    await bench.cpu.write16(address, word);
    await walker.check(halves.map(({ row }) => row));
    const read = await bench.cpu.read16(address);
    expect(halves.flatMap(({ row, shift }) => walker.faultsOf(row, (read >> shift) & 0xff))).toEqual([]);
  }
});
