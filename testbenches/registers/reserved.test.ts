import { bringUp } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';

// §7.5.12 and §7.6.12. Every other reserved address is undefined.
test.for([
  ['actDevice', [0xf1]],
  ['actHost', [0xeb, 0xec, 0xed, 0xee, 0xef]],
] as const)(
  'in %s the reserved addresses with a reset value read 0',
  async ([state, addresses], { bench }) => {
    await bringUp(bench, state);
    for (const address of [...addresses, ...addresses])
      expect(await bench.cpu.read8(address), `${address}`).toBe(0);
  },
);
