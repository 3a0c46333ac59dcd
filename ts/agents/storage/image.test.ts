import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { InputError } from '../../trace/errors.js';
import { Random } from '../../trace/random.js';
import { blockPhase } from './data-phase.js';
import { openImage } from './image.js';

const folder = mkdtempSync(join(tmpdir(), 'cosim image '));
afterAll(() => rmSync(folder, { recursive: true }));
const content = new Random(1).bytes(4 * 512);
const block = new Random(2).bytes(512);
const changed = Uint8Array.of(...content.subarray(0, 512), ...block, ...content.subarray(1024));

function file(name: string, bytes = content) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

test('a buffer is written in place', () => {
  const image = content.slice();
  openImage({ image }, 512).write(1, block);
  expect(image).toEqual(changed);
});

test('writes to a file are overlaid, and the overlay keeps its own copy', () => {
  const path = file('kept.img');
  const image = openImage({ image: path }, 512);
  const reused = Buffer.from(block);
  image.write(1, reused);
  reused.fill(0);
  expect(image.read(0, 4)).toEqual(changed);
  expect(new Uint8Array(readFileSync(path))).toEqual(content);
});

test('writeToFile changes the file', () => {
  const path = file('changed.img');
  openImage({ image: path, writeToFile: true }, 512).write(1, block);
  expect(new Uint8Array(readFileSync(path))).toEqual(changed);
});

test('an image far larger than memory opens, and blocks past 2^28 are its own', () => {
  const path = file('sparse.img');
  truncateSync(path, 2 ** 38);
  const image = openImage({ image: path }, 512);
  image.write(2 ** 28 + 1, block);
  expect(image.blocks).toBe(2 ** 29);
  expect(image.read(2 ** 28 + 1)).toEqual(block);
  expect(image.read(0, 4)).toEqual(content);
});

test.for([
  ['a missing file', join(folder, 'none.img'), /none\.img.*no such file/],
  ['a folder', folder, /not a regular file/],
  ['an empty buffer', new Uint8Array(0), /has 0 bytes/],
  ['part of a block', new Uint8Array(513), /513 bytes.*512-byte blocks/],
  ['an array', [1, 2], /Uint8Array or the path/],
])('%s is refused', ([, image, message]) => {
  expect(() => openImage({ image }, 512)).toThrow(InputError);
  expect(() => openImage({ image }, 512)).toThrow(message);
});

test('blocks past the end, and a file that shrinks, are errors', () => {
  const path = file('shrinks.img');
  const image = openImage({ image: path }, 512);
  expect(() => image.read(3, 2)).toThrow(/has 4 blocks/);
  truncateSync(path, 700);
  expect(() => image.read(1)).toThrow(/became shorter/);
});

test.for([1, 64, 500, 700, 4096])('a data phase moves blocks in pieces of %i bytes', (size) => {
  const copy = new Uint8Array(content.length);
  const from = blockPhase(openImage({ image: content }, 512), 'in', 1, 2);
  const to = blockPhase(openImage({ image: copy }, 512), 'out', 2, 2);
  for (let done = 0; done < from.length; done += size) to.write(from.read(size));
  expect(from.read(size)).toHaveLength(0);
  expect(copy).toEqual(Uint8Array.of(...new Uint8Array(1024), ...content.subarray(512, 1536)));
});
