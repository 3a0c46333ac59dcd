import { describe, expect, test } from 'vitest';
import { config, CYCLE_NS, HandMade, judge, outcome, writeAndRead } from './testing/hand-made.js';

const FOLLOW = { target: 'follow' };
const PHASES = [0, 2.5, 6, 8.4, 11, 15];

/** One read of RevisionNum. `on` and `valid` count from the fall of XRD, and `off` from its rise. */
function read(
  { phase = 0, low = 40, word = 0x5000, on = 1, valid = 35, off = 4 } = {},
  dump = new HandMade().reset(),
) {
  const start = 20 * CYCLE_NS + phase;
  return dump
    .at(start - 6, { XCS: 0, CA: 0x10 })
    .at(start, { XRD: 0 })
    .at(start + on, { CD: 'x' })
    .at(start + valid, { CD: word })
    .at(start + low, { XRD: 1 })
    .at(start + low + off, { CD: 'z' })
    .at(start + low + 16, { XCS: 1 });
}
const subjectOf = async (dump, options = {}) =>
  (await judge(dump, { ...FOLLOW, ...options })).mismatch?.error.subject ?? 'pass';

describe('a read is held to §8.4.3 at any phase', () => {
  test.each([
    ['the shortest', {}, 'pass'],
    ['at every limit', { low: 50, on: 20, off: 10 }, 'pass'],
    ['with wrong data', { word: 0x5100 }, 'RevisionNum.RevisionNum'],
    ['with late data', { low: 50, valid: 35.1 }, 'trdf'],
    ['released late', { off: 10.1 }, 'trbh'],
    ['driven early', { on: 0.5 }, 'trbd'],
    ['let go early', { off: 2.5 }, 'trdh'],
  ])('%s', async (_, times, expected) => {
    for (const phase of PHASES) expect(await subjectOf(read({ phase, ...times }))).toBe(expected);
  });

  test('data that is wrong for a moment fails', async () => {
    const glitch = read({ low: 80 })
      .at(20 * CYCLE_NS + 51, { CD: 0x4000 })
      .at(20 * CYCLE_NS + 52, { CD: 0x5000 });
    expect(await subjectOf(glitch)).toBe('trdf');
  });

  test('a 1.8 V bus has 30 ns', async () => {
    expect(await subjectOf(read({ valid: 30 }), { cvdd: '1.8V' })).toBe('pass');
    const { mismatch } = await judge(read({ valid: 31 }), { ...FOLLOW, cvdd: '1.8V' });
    expect(mismatch.error.message).toMatch(/trdf.* 31 ns .*at most 30 ns/);
  });

  test('the verdict has the margins, and says once that the RTL has no delays', async () => {
    const { times } = (await judge(read({ valid: 25, on: 0, off: 0 }), FOLLOW)).sections;
    expect(times.margins.trdf).toEqual({ times: 1, worstNs: 10 });
    expect(times.withoutDelay.toSorted()).toEqual(['trbd', 'trdh']);
  });
});

test('in lockstep, wrong data in the shortest read fails at any phase, with a clock or without', async () => {
  for (const clock of ['clk', null]) {
    for (const phase of PHASES) {
      const dump = read({ phase, word: 0xdead }).text({ clock });
      expect(await outcome(dump)).toMatch(/^(CD|read-data)@/);
    }
  }
});

test('an output that moves while the clock stands still fails on either target', async () => {
  const stopped = read().text({ cycles: 30 });
  const code = /(c\d+) XINT/.exec(stopped)[1];
  const text = `${stopped}#900000\n0${code}\n#1500000\n1${code}\n#2000000\n`;
  expect(await outcome(text)).toMatch(/stopped-clock@/);
  expect(await subjectOf(text)).toBe('XINT');
});

test('in lockstep, a pin may hold only its last or its next level while the clock is low', async () => {
  expect(await outcome(writeAndRead().drive(30, { XINT: 0 }).show(30, { XINT: 1 }))).toBe('XINT@30');
  // CD may follow XRD at once, in both directions.
  expect(await outcome(writeAndRead().drive(21, { CD: 'x' }).drive(24, { CD: 'z' }))).toBe('pass');
});

test('what comes before the first reset is not judged', async () => {
  const noisy = new HandMade().drive(0, { XRESET: 1, XCS: 1, XRD: 1, XWRL: 1, XWRH: 1, XINT: 'x' }).reset(14);
  expect(await judge(read({ phase: 50 }, noisy), FOLLOW)).toMatchObject({ ok: true, start: 'before-reset' });
});

test('maxMismatches collects several', async () => {
  const dump = () => read({ word: 0 }, read({ word: 1, phase: 200 }));
  const count = async (options) =>
    (await judge(dump(), { ...FOLLOW, ...options })).mismatch.error.differences.length;
  expect([await count({}), await count({ maxMismatches: 5 })]).toEqual([1, 2]);
});

test('a read of a part that the design lacks is reported, and not judged', async () => {
  const lacking = { ...FOLLOW, ...config({ lacks: ['RevisionNum'] }) };
  const verdict = await judge(read({ word: 0 }), lacking);
  expect(verdict).toMatchObject({ ok: true, findings: [{ rule: 'lacks-RevisionNum', fails: false }] });
  expect(verdict.notes.join()).toMatch(/Not checked: RevisionNum/);
});

test('a dump with nothing to judge, or with no true times, is refused', async () => {
  await expect(judge(new HandMade().reset().without('XINT', 'WakeupTim_L'), FOLLOW)).rejects.toThrow(
    /Nothing was compared/,
  );
  await expect(
    judge(
      read()
        .text()
        .replace(/\$timescale.*\n/, ''),
      FOLLOW,
    ),
  ).rejects.toThrow(/no \$timescale/);
});
