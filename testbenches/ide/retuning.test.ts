// The manual has timings set before a transfer, but does not lock them. Values that suit the drive's mode lose no data.
import { expect } from 'vitest';
import { ofOurChip } from '../testing/latencies.js';
import {
  ACTIVE_IDE,
  bringUpDisk,
  DELAY_STROBE,
  IDE_GO,
  INTERLOCK,
  readDisk,
  sectorsOf,
  SWAP,
  writeDisk,
} from './testing/ide.js';

const options = (...bits) => bits.map((each) => ACTIVE_IDE | SWAP | each);

ofOurChip().for([
  ['pio4', 'IDE_Tmod', [0x22, 0x10, 0x44]],
  ['mwdma2', 'IDE_Tmod', [0x21, 0x10, 0x43]],
  ['mwdma2', 'IDE_Config_1', options(INTERLOCK, DELAY_STROBE, 0)],
  ['udma4', 'IDE_Umod', [3, 1, 6]],
] as const)(
  'in %s, data is whole though %s changes in mid-transfer',
  async ([mode, register, values], { bench }) => {
    const { image } = await bringUpDisk(bench, mode, { burstWords: 50 });
    const retune = async () => {
      while (((await bench.cpu.read8('IDE_Control')) & IDE_GO) === 0) await bench.wait(20);
      for (const value of values)
        await bench.wait(bench.random.between(100, 200)).then(() => bench.cpu.write8(register, value));
    };
    const [written] = await Promise.all([writeDisk(bench, 2, 1), retune()]);
    expect(sectorsOf(image, 2)).toEqual(written);
    expect((await Promise.all([readDisk(bench, 2, 1), retune()]))[0]).toEqual(written);
  },
);
