import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chunksOf, tableOf } from '../../harness/check/testing/traces.js';
import { InputError } from '../../trace/errors.js';
import { CycleWalker } from '../cycle-walker.js';
import { scratch, writeVector } from '../testing/vectors.js';
import { LIMITS } from './format.js';
import { Vector } from './reader.js';
import { VectorWriter } from './writer.js';

const table = tableOf({ XRD: { width: 1, strobe: true }, CD: 16 }, { XINT: 1, CD: 16, Wide: 70 });
const FIXTURE = join(import.meta.dirname, 'fixtures/format-1.jsonl');

/** What the fixture was made from. */
const sample = {
  cycles: 40_000_000,
  inputs: { 0: { XRD: 1, CD: 'z' }, 3: { XRD: 0 }, 6: { XRD: 1 }, 9: { CD: 'hhhhlhhh10101011' } },
  model: {
    0: { XINT: 'z', CD: 'z', Wide: 'x' },
    3: { CD: 'x' },
    5: { CD: 'zzzzzzzz1100x01x' },
    6: { CD: 'z', Wide: (1n << 69n) | 0xabcdefn },
    39_999_999: { XINT: 0 },
  },
  notes: [{ cycle: 2, text: 'a read of 5 µs' }],
};

/** Every change of a run, in a form that does not depend on chunks or on spelling. */
class Meaning extends CycleWalker {
  changes = [];
  last = '';

  visit({ cycle }) {
    const { inputs, outputs } = this.table;
    const state = [
      ...inputs.signals.map((signal) => this.inputs.inputBits(signal, 'lh')),
      ...outputs.signals.map((signal) => this.outputs.bits(signal)),
    ].join(' ');
    if (state !== this.last) this.changes.push(`${cycle} ${state}`);
    this.last = state;
  }

  static async of(chunks) {
    const meaning = new Meaning(table);
    for await (const chunk of chunks) meaning.accept(chunk);
    return [...meaning.changes, meaning.cycles];
  }
}

const read = async (path) => Meaning.of((await Vector.open(path)).chunks({ table }));
const text = readFileSync(FIXTURE, 'utf8');
const expected = await Meaning.of(chunksOf(table, sample));

function saved(content, folder = scratch()) {
  writeFileSync(join(folder, 'v.jsonl'), content);
  return join(folder, 'v.jsonl');
}

test('a vector of format 1 reads as what it was made from', async () => {
  expect(await read(FIXTURE)).toEqual(expected);
  expect((await Vector.open(FIXTURE)).header).toEqual({
    design: 'sample',
    clockHz: 60e6,
    name: 'a sample',
    seed: 1,
  });
});

test('the writer spells format 1 as it always has, gzipped too', () => {
  const write = (name) => readFileSync(writeVector(join(scratch(), name), table, sample, 2 ** 24));
  expect(write('v.jsonl').toString()).toBe(text);
  expect(gunzipSync(write('v.jsonl.gz')).toString()).toBe(text);
});

test('a cycle leads to its line and the comment before it', async () => {
  const vector = await Vector.open(FIXTURE);
  expect(await vector.locate(1)).toEqual({ line: 5 });
  expect(await vector.locate(4)).toEqual({ line: 7, step: 'a read of 5 µs' });
});

test('noise on a floating input is kept', async () => {
  const run = { cycles: 1, model: {}, inputs: { 0: { CD: 'z' } } };
  const [chunk] = chunksOf(table, run);
  chunk.stimulus.words[2] = 0xbeef;
  const path = join(scratch(), 'v.jsonl');
  const writer = new VectorWriter(path, table, { design: 'sample' });
  writer.accept(chunk);
  writer.finish();
  expect(readFileSync(path, 'utf8')).toContain('"CD":"z~beef"');
  const words = [];
  for await (const { stimulus } of (await Vector.open(path)).chunks({ table }))
    words.push(...stimulus.words.subarray(0, stimulus.length));
  expect(words).toEqual([0, 1, 0xbeef, 0xffff, 0xffff]);
});

test.each(
  Object.entries({
    'a byte-order mark': `\ufeff${text}`,
    'UTF-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'big-endian UTF-16 with no mark': Buffer.from(text, 'utf16le').swap16(),
    CRLF: text.replaceAll('\n', '\r\n'),
    'CR alone': text.replaceAll('\n', '\r'),
    'blank lines': `\n${text.replaceAll('\n', '\n \n')}`,
    'no last line feed': text.trimEnd(),
    'Latin-1 in a comment': Buffer.from(text, 'latin1'),
    'Shift JIS in a comment': Buffer.from(text.replace('µs', '\x83\x5c'), 'latin1'),
    'spaces between tokens': text.replace(/[,:]/g, '$& '),
    'upper-case hex': text.replace(/(?<="(XRD|CD|XINT|Wide|checksum)":)"[^"]*"/g, (value) =>
      value.toUpperCase(),
    ),
    'lower-cased names': text.replace(/"(XRD|CD|XINT|Wide)"/g, (name) => name.toLowerCase()),
    'gzip under a plain name': gzipSync(text),
    'a header key of a later release': text.replace('"seed"', '"mood":"fine","seed"'),
  }),
)('%s changes nothing', async (_, content) => {
  expect(Buffer.from(content).equals(Buffer.from(text))).toBe(false);
  expect(await read(saved(content))).toEqual(expected);
});

describe('a file that is not sound is refused with its line and the cause', () => {
  const lines = text.split('\n');
  const many = Array.from({ length: LIMITS.signals + 1 }, (_, i) => `"s${i}":1`).join(',');

  test.each([
    ['empty', '', ':1: The file is empty'],
    ['another JSON file', '{"top":"chip"}\n', ':1: This is no golden vector'],
    ['a newer version', text.replace('"version":1', '"version":2'), ':1: The vector has format version 2'],
    ['cut after a line', `${lines.slice(0, 7).join('\n')}\n`, ':7: The vector is cut short'],
    ['cut in a line', text.slice(0, -20), ':12: This line is not JSON'],
    ['cut gzip', gzipSync(text).subarray(0, -10), 'The gzip data is cut short'],
    [
      'a line lost',
      lines.toSpliced(7, 1).join('\n'),
      ':11: The vector is corrupt or was edited: it has 12 changes',
    ],
    [
      'a value edited',
      text.replace('abcdef', 'abcdee'),
      ':12: The vector is corrupt or was edited: its checksum',
    ],
    ['a time edited', text.replace('\n[3,', '\n[2,'), 'its checksum'],
    ['a value too wide', text.replace('"XINT":"0"', '"XINT":"2"'), ':11: "2" is no value for the 1-bit XINT'],
    [
      'a name misspelt',
      text.replace('"XINT":"0"', '"XNT":"0"'),
      ':11: "XNT" is not a declared output. Did you mean "XINT"?',
    ],
    ['two vectors', text + text, ':13: There is more after the end record'],
    ['a merge conflict', lines.toSpliced(5, 0, '<<<<<<< HEAD').join('\n'), ':6: This is a merge conflict'],
    ['no outputs', lines.toSpliced(3, 1).join('\n'), 'declares no output'],
    ['of another design', text.replace('"Wide":70', '"Wide":71'), '"Wide" has 71 bits, but 70 in the design'],
    [
      'a line too long',
      lines.toSpliced(5, 0, `[0,"${'a'.repeat(LIMITS.lineBytes)}"]`).join('\n'),
      ':6: A line is longer than the limit',
    ],
    [
      'a signal too wide',
      text.replace('"Wide":70', '"Wide":65537'),
      ':4: Bad declaration: "outputs.Wide": the limit is 65536 bits',
    ],
    [
      'too many signals',
      lines.toSpliced(1, 0, `{"outputs":{${many}}}`).join('\n'),
      ':2: The vector goes past the limit of 65536 signals',
    ],
    ['too many cycles', text.replace('\n[3,', `\n[${2 ** 40},`), ':10: The vector goes past the limit'],
  ])('%s', async (_, content, cause) => {
    const path = saved(content);
    const error = await read(path).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(cause);
    expect(error.message).toContain(path);
  });
});

test('any run comes back as it was written, in the same bytes for any chunk size', async () => {
  const bits = (width, states) =>
    fc.string({ unit: fc.constantFrom(...states), minLength: width, maxLength: width });
  const value = (width, states) =>
    fc.oneof(bits(width, states), bits(width, '01'), fc.constantFrom('x', 'z'));
  const side = (signals) => fc.dictionary(fc.nat(39).map(String), fc.record(signals, { requiredKeys: [] }));
  const runs = fc.record({
    cycles: fc.constant(40),
    inputs: side({ XRD: value(1, '01xzlh'), CD: value(16, '01xzlh') }),
    model: side({ XINT: value(1, '01xz'), CD: value(16, '01xz'), Wide: value(70, '01xz') }),
    notes: fc.array(fc.record({ cycle: fc.constant(7), text: fc.string({ unit: 'binary' }) }), {
      maxLength: 2,
    }),
  });
  const folder = scratch();
  const property = fc.asyncProperty(runs, fc.integer({ min: 1, max: 20 }), async (run, size) => {
    const [whole, cut] = [40, size].map((each, i) =>
      writeVector(join(folder, `${i}.jsonl`), table, run, each),
    );
    expect(readFileSync(cut, 'utf8')).toBe(readFileSync(whole, 'utf8'));
    expect(await read(whole)).toEqual(await Meaning.of(chunksOf(table, run)));
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a mutated file is refused, or still means the same', async () => {
  const bytes = [...Buffer.from(text)];
  const byte = fc.oneof(fc.constantFrom(...Buffer.from('019afxzlh%~",:[]{}\n -.e\\')), fc.nat(255));
  const edit = fc.tuple(
    fc.noBias(fc.nat(bytes.length)),
    fc.constantFrom(0, 1, 1, 2, 30),
    fc.array(byte, { maxLength: 1 }),
  );
  const folder = scratch();
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 2 }), async (edits) => {
    const mutated = edits.reduce((all, [at, count, added]) => all.toSpliced(at, count, ...added), bytes);
    const outcome = await read(saved(Buffer.from(mutated), folder)).catch((thrown) => thrown);
    if (!(outcome instanceof InputError)) expect(outcome).toEqual(expected);
  });
  await fc.assert(property, { seed: 1, numRuns: 600 });
});
