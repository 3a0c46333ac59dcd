import { expect, test } from 'vitest';
import { rig } from '../../agents/ata/testing/rig.js';
import { InputError } from '../../trace/errors.js';
import * as firmware from '../index.js';

test.for([
  ['setIdeMode', ['udma6'], /no IDE mode "udma6"/],
  ['readSectors', [0, 0], /sector count/],
  ['readSectors', [2 ** 28, 1, { lba48: false }], /sector address/],
  ['startIdeTransfer', ['read', 3], /multiple of 2/],
  ['readTaskFile', ['stats'], /"stats".*status/],
  [
    'writeTaskFileSequence',
    [
      [
        ['lbaLow', 1],
        ['lbaMid', 256],
      ],
    ],
    /value for lbaMid/,
  ],
  ['writeDataRegister', [[0x1234]], /from 0 to 255/],
  ['sendPacket', [new Uint8Array(13)], /length of the command/],
  ['joinFifo', ['media', 'dma2'], /no FIFO port "dma2"/],
  ['setDeviceAreas', [{ EPa: 0x1000, EPb: 0x44, EPc: 0 }], /size of EPb/],
  ['writeFifo', ['text'], /Uint8Array/],
  ['writeRam', [0x11ff, [1, 2]], /RAM address for 2 bytes/],
  ['startDma', [0, { direction: 'read', burst: 8 }], /no burst "8"/],
])('%s refuses a bad argument, and the disk still works', async ([helper, values, message]) => {
  const { bench, image, read } = await rig('udma5');
  const error = await { ...firmware }[helper](bench, ...values).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(bench.register('IDE_SeqWrRegCnt')).toBe(0);
  expect(await read(0)).toEqual(image.subarray(0, 512));
});

test('a count above 256 takes a 48-bit command by itself, and 256 a 28-bit one', async () => {
  const image = new Uint8Array(257 * 512).map((_, at) => at / 511);
  const { read } = await rig('udma5', { image });
  expect(Buffer.compare(await read(0, 257), image)).toBe(0);
  expect(Buffer.compare(await read(1, 256), image.subarray(512))).toBe(0);
});
