// §7.4.143: ClkSelect tells the chip which crystal the board has.
import { bringUp } from 's1r72v05-cosim/firmware';
import { testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';

for (const [crystal, clkSelect] of [
  ['12MHz', 0x40],
  ['24MHz', 0x41],
]) {
  testWith({ crystal })(
    `with a crystal of ${crystal} that ClkSelect names, the PLL starts`,
    async ({ bench }) => {
      await bench.cpu.write8('ClkSelect', clkSelect);
      await bringUp(bench, 'active60');
      expect((await bench.cpu.read8('PM_Control_1')) & 0x0f).toBe(0b0011);
    },
  );
}
