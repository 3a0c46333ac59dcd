// §6.4.3 and §6.5.3: the CPU bus and the IDE master need only the 60 MHz clock, which the three active states share.
import { enterPowerState } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { bringUpDisk, readDisk, sectorsOf } from '../ide/testing/ide.js';

test.for([
  ['active60', 'actDevice'],
  ['actDevice', 'actHost'],
  ['actHost', 'active60'],
])('disk data passes the media FIFO unharmed while %s gives way to %s', async ([from, to], { bench }) => {
  // Slow enough to outlast the start of a PLL.
  const { image } = await bringUpDisk(bench, 'mwdma0', { state: from });
  const change = async () => {
    await bench.wait('30us');
    await bench.cpu.write8('HostDeviceSel', to === 'actHost' ? 1 : 0);
    await enterPowerState(bench, to);
    return bench.cpu.read8('IDE_Control');
  };
  const [bytes, control] = await Promise.all([readDisk(bench, 1, 3), change()]);
  expect(control, 'IDE_Go after the change').toBe(0x01);
  expect(bytes).toEqual(sectorsOf(image, 1, 3));
});
