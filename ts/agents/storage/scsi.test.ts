import { expect, test } from 'vitest';
import { Random } from '../../trace/random.js';
import { openImage } from './image.js';
import { ScsiUnit } from './scsi.js';

function setUp(kind = 'disk') {
  const image = new Random(1).bytes(300 * 512);
  const unit = new ScsiUnit(openImage({ image }, 512), { kind, product: 'Stick' });
  const run = (...command) => unit.execute(Uint8Array.from(command));
  return { image, run, ask: (...command) => run(...command).data.read(Infinity) };
}

test('INQUIRY gives 36 bytes, or fewer if the host has room for fewer', () => {
  const data = setUp('cdrom').ask(0x12, 0, 0, 0, 255, 0);
  expect([data[0], data[4] + 5, data.length]).toEqual([5, 36, 36]);
  expect(Buffer.from(data).toString('latin1', 8, 32)).toBe('COSIM   Stick           ');
  expect([...setUp().ask(0x12, 0, 0, 0, 1, 0)]).toEqual([0]);
});

test('READ CAPACITY gives the last block and the block size', () => {
  expect([...setUp().ask(0x25)]).toEqual([0, 0, 0x01, 0x2b, 0, 0, 0x02, 0]);
});

test('READ(10) and WRITE(10) reach the last block', () => {
  const { image, run, ask } = setUp();
  expect(ask(0x28, 0, 0, 0, 1, 0x2a, 0, 0, 2, 0)).toEqual(image.subarray(298 * 512));
  run(0x2a, 0, 0, 0, 1, 0x2b, 0, 0, 1, 0).data.write(new Uint8Array(512).fill(7));
  expect(image.subarray(299 * 512)).toEqual(new Uint8Array(512).fill(7));
});

test.for([
  ['a read past the end', [0x28, 0, 0, 0, 1, 0x2b, 0, 0, 2, 0], 5, 0x21],
  ['an unknown command', [0xc7], 5, 0x20],
  ['a page of INQUIRY', [0x12, 1, 0x80, 0, 36, 0], 5, 0x24],
  ['a write to a CD-ROM', [0x2a, 0, 0, 0, 0, 0, 0, 0, 1, 0], 7, 0x27],
])('%s fails, and REQUEST SENSE says why once', ([, command, key, code]) => {
  const { run, ask } = setUp('cdrom');
  expect(run(...command)).toEqual({ isGood: false });
  const sense = ask(0x03, 0, 0, 0, 18, 0);
  expect([sense[0], sense[2], sense[12]]).toEqual([0x70, key, code]);
  expect(ask(0x03, 0, 0, 0, 18, 0)[2]).toBe(0);
  expect(run(0x00)).toEqual({ isGood: true });
});
