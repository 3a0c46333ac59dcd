import { expect } from 'vitest';
import { bitsOf, rowsOf } from './testing/table.js';
import { onEveryBus } from './testing/walker.js';
import { isOurChip } from '../testing/latencies.js';

const isPlain = (row) => !row.lock && row.exclude[0] === 0 && bitsOf(row, ({ access }) => access === 'rw');

// Sleep locks most registers, so a write that outlived the reset would show only in one that needs no clock.
const needsNoClock = (row) => row.fields.every((field) => field.write.includes('sleep'));

for (const kind of ['read', 'write']) {
  onEveryBus(`XRESET during a ${kind} leaves nothing of it`, async ({ bench, walker, map, state }) => {
    const plain = rowsOf(map).filter((row) => isPlain(row) && bench.lackedBits(row.name) === 0);
    const { setup, strobe } = bench.cpu.timing;

    // From the first cycle of the strobe to the one after it.
    for (let delay = setup; delay <= setup + strobe; delay++) {
      const row = bench.random.pick(plain.filter(needsNoClock));
      await walker.fill(plain, () => bench.random.between(0, 0xff));
      const address = walker.addressOf(row);
      const access = kind === 'read' ? bench.cpu.read8(address) : bench.cpu.write8(address, row.reset ^ 0xff);

      await bench.wait(delay);
      const reset = bench.reset();
      await bench.wait(2);
      expect(bench.pin('CD')).toBe('z');
      await Promise.all([access, reset]);
      // Behind a synchroniser, the end of the access may outlast that pulse.
      if (!isOurChip(bench) && delay === setup) await bench.reset();

      await walker.start(state);
      await walker.check(rowsOf(map), `after a reset ${delay} cycles into an access to ${row.name}`);
    }
  });
}
