// §8.4.4.3 to §8.4.4.6: the times between a chip select and XHDMACK, with each side waiting for the other.
import { finishIdeTransfer } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { access, closeBurst, startWith, strobeWords, until } from './testing/by-hand.js';
import { bringUpCable, DIRECTIONS, STROBE } from './testing/ide.js';
import { expectTime, recordCable } from './testing/times.js';

async function serveUltraBurst(bench, direction) {
  await until(bench, 'XHIOW', 0);
  await bench.wait(3);
  if (direction === 'read') await strobeWords(bench, [1, 2, 3, 4], 4);
  else bench.drive('HIORDY', 0);
  await until(bench, 'XHIOW', 1);
  await closeBurst(bench);
}

for (const mode of ['multiword', 'ultra']) {
  test.for(DIRECTIONS)(
    `a %s in ${mode} mode keeps its distance from task-file accesses`,
    async (direction, { bench }) => {
      await bringUpCable(bench);
      await bench.cpu.writePair('IDE_Rmod', 0x0000);
      await startWith(bench, mode, direction, 8);
      const pins = recordCable(bench);
      const drive = async () => {
        await until(bench, 'XHCS0', 0);
        bench.drive('HDMARQ', 1);
        await until(bench, 'XHDMACK', 0);
        if (mode === 'ultra') await serveUltraBurst(bench, direction);
      };
      const firmware = async () => {
        await access(bench, 'read', 7);
        await until(bench, 'XHDMACK', 0);
        await access(bench, 'read', 7);
      };
      await Promise.all([drive(), firmware()]);
      await finishIdeTransfer(bench);

      const [acknowledged] = pins.falls('XHDMACK');
      const selects = pins.falls('XHCS0', acknowledged);
      expectTime('T341, T361', pins.rises('XHCS0'), [acknowledged], mode === 'ultra' ? 80 : 70);
      if (mode === 'ultra') expectTime('T377', pins.rises('XHDMACK'), selects, 35);
      else expectTime('T342', pins.rises(STROBE[direction], acknowledged), selects, 50);
      expect(selects).toHaveLength(1);
    },
  );
}
