import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { project } from '../../cli/testing/project.js';
import { result, RUN } from '../../cli/testing/results.js';
import { toJUnit } from './junit.js';
import { mergeShards } from './merge.js';
import { summarize } from './results.js';

const check = (firstUsed) => ({
  cycles: 10,
  totalBits: 100,
  comparedBits: 90,
  unchecked: ['TDO'],
  skews: { XINT: firstUsed ?? 1 },
  undecided: [],
  waivers: [{ signal: 'XINT', bits: '0x1', reason: 'why', firstUsed }],
});
const shard = (index, tests = [], checks = [], run = {}) =>
  JSON.stringify(summarize({ ...RUN, shard: { index, count: 2 }, ...run }, tests, checks));

function merge(...texts) {
  const { folder } = project({
    ...Object.fromEntries(texts.map((text, at) => [`s${at}/results.json`, text])),
    'cosim-out/results.json': 'old',
  });
  const out = join(folder, 'cosim-out');
  try {
    return mergeShards(
      texts.map((_, at) => join(folder, `s${at}`)),
      out,
    );
  } catch (error) {
    expect(existsSync(join(out, 'results.json'))).toBe(false);
    throw error;
  }
}

test('totals add up, probes are kept, and a failure in any shard fails the whole', () => {
  const failed = result('a', {
    state: 'failed',
    errors: [{ name: 'Error', message: 'no' }],
    probes: { coverage: [{ hits: 1 }] },
  });
  expect(
    merge(shard(1, [result('b')], [check(9), check(null)]), shard(2, [failed], [check(4)])),
  ).toMatchObject({
    ok: false,
    tests: 2,
    failed: 1,
    cycles: 20,
    run: RUN,
    check: { comparedBits: 270, unchecked: ['TDO'], skews: { XINT: 9 }, waivers: [{ firstUsed: 4 }] },
    results: [failed, result('b')],
  });
});

test('a shard whose count of failures disagrees with its tests is damaged', () => {
  const damaged = shard(1, [result('a')]).replace('"failed":0', '"failed":1');
  expect(() => merge(damaged, shard(2))).toThrow('it counts 1 failed tests and lists 0');
});

test('a shard is not overwritten through a link', () => {
  const { folder, read } = project({ 's/results.json': shard(1) });
  symlinkSync('s', join(folder, 'latest'));
  expect(() => mergeShards([join(folder, 's')], join(folder, 'latest'))).toThrow('would overwrite');
  expect(read('s/results.json')).toBe(shard(1));
});

test('only the first seeds that mismatch alike keep their report, however they were sharded', () => {
  const failed = (seed, signal = 'CD') => {
    const errors = [
      { name: 'MismatchError', message: 'headline\n\n  detail\n\nShrunk', signal, report: { seed } },
    ];
    return result('a', { seed, state: 'failed', errors });
  };
  const [odd, even] = [[1, 3, 5, 7].map((seed) => failed(seed)), [failed(2), failed(4), failed(6, 'XINT')]];
  const { results } = merge(shard(1, odd), shard(2, even));
  expect(results).toEqual(summarize(RUN, [...even, ...odd], []).results);
  expect(results.flatMap(({ errors }) => errors[0].report?.seed ?? [])).toEqual([1, 2, 3, 6]);
  expect(results[3].errors).toEqual([{ name: 'MismatchError', message: 'headline\n\nShrunk', signal: 'CD' }]);
});

test('a shard may be empty or all skipped, but the whole may not', () => {
  const skipped = shard(2, [result('a', { state: 'skipped' })]);
  expect(JSON.parse(skipped).ok).toBe(true);
  expect(merge(shard(1, [result('b')], [check(null)]), skipped).ok).toBe(true);
  expect(merge(shard(1), skipped)).toMatchObject({ ok: false, problem: expect.stringContaining('skipped') });
});

test('passing tests that compared nothing are no success in lockstep', () => {
  const uncompared = merge(shard(1, [result('a')]), shard(2, [result('b')]));
  expect(uncompared).toMatchObject({ ok: false, problem: expect.stringContaining('--target model') });
});

test.for([
  ['a missing shard', [shard(2)], 'Missing from the 2 shards: 1.'],
  ['a shard given twice', [shard(1), shard(2), shard(1)], 'Shard 1/2 is given twice'],
  ['other RTL', [shard(1), shard(2, [], [], { rtlHash: 'c' })], 'it has another RTL'],
  [
    'another split',
    [shard(1), shard(2, [], [], { shard: { index: 2, count: 3 } })],
    'another number of shards',
  ],
  ['a file cut short', [shard(1).slice(0, 99)], 'is not valid JSON'],
  ['some other JSON', ['null'], 'does not hold results'],
  ['a later format', [shard(1).replace('"version":1', '"version":2')], 'has format version 2'],
  ['a damaged field', [shard(1, [result('a', { state: 'fine' })])], 'damaged at "results.0.state"'],
])('%s fails the merge', ([, texts, message]) => {
  expect(() => merge(...texts)).toThrow(message);
});

test('results saved by Windows tools still merge', () => {
  const utf16 = Buffer.from(`\ufeff${shard(2, [result('b')])}`, 'utf16le');
  expect(merge(`\ufeff${shard(1, [result('a')])}\r\n`, utf16).passed).toBe(2);
});

describe('JUnit', () => {
  const parse = (xml) =>
    new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(xml).testsuites;

  test('names and messages stay text', () => {
    const nasty = `<a b="c">&amp; ]]> 'é😀`;
    const errors = [{ name: 'Error', message: `${nasty}\u001b\u0000\ud800` }];
    const xml = toJUnit(summarize(RUN, [result(nasty, { name: nasty, state: 'failed', errors })], []));
    expect(XMLValidator.validate(xml)).toBe(true);
    expect(parse(xml)).toMatchObject({
      tests: '1',
      failures: '1',
      testsuite: {
        name: nasty,
        testcase: { name: nasty, failure: { '#text': `Error: ${nasty}\ufffd\ufffd\ufffd` } },
      },
    });
  });

  test('a run that checked nothing has a failure', () => {
    const xml = toJUnit(summarize(RUN, [result('a', { state: 'skipped', skipReason: 'no pin' })], []));
    expect(parse(xml)).toMatchObject({ failures: '1', errors: '0' });
    expect(parse(xml)).not.toHaveProperty('skipped');
    expect(xml).toContain('<skipped message="no pin"/>');
  });
});
