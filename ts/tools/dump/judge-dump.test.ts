import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { config, CYCLE_NS, HandMade, judge, outcome, writeAndRead } from './testing/hand-made.js';

test('a dump of package pins passes, and the verdict says what was left out', async () => {
  const verdict = await judge(writeAndRead());
  expect(verdict).toMatchObject({
    ok: true,
    scope: 'tb.dut',
    clock: 'tb.dut.clk',
    start: 'in-reset',
    notes: [],
  });
  // CD, XINT and one register, less two cycles of unknown read data and five in which the CPU drives CD.
  expect(verdict.summary).toMatchObject({ cycles: 40, comparedBits: 40 * 25 - 7 * 16 });
  expect(verdict.summary.unchecked).toEqual(expect.arrayContaining(['XDREQ0', 'WakeupTim_H']));
  expect(verdict.missingInputs).toEqual(expect.arrayContaining(['XDACK0', 'core_op']));
});

test.each([
  ['wrong read data', 23, { CD: 0x1235 }, 'CD@23'],
  ['an X in read data', 23, { CD: '000100100011010x' }, 'CD@23'],
  ['no read data', 23, { CD: 'z' }, 'CD@23'],
  ['a bus that is let go late', 24, { CD: 0x1234 }, 'CD@24'],
  ['a bus that is driven unasked', 30, { CD: 0 }, 'CD@30'],
  ['a register that is late', 14, { WakeupTim_L: 0 }, 'WakeupTim_L@14'],
  ['an uninitialised pin', 0, { XINT: 'U' }, 'XINT@0'],
  ['a wrong last cycle', 39, { XINT: 0 }, 'XINT@39'],
])('%s fails in its cycle', async (_, cycle, values, expected) => {
  expect(await outcome(writeAndRead().show(cycle, values))).toBe(expected);
});

test('a flipped output is found in its cycle, at any timescale, with a clock or without', async () => {
  const timescales = fc.constantFrom(['1 fs', 1e6], ['10ps', 100], ['100 ps', 10], ['1ns', 1]);
  const clocks = fc.constantFrom('clk', null);
  const property = fc.asyncProperty(
    fc.nat(39),
    timescales,
    clocks,
    async (cycle, [timescale, ticksPerNs], clock) => {
      const options = { timescale, ticksPerNs, clock };
      expect(await outcome(writeAndRead().text(options))).toBe('pass');
      const text = writeAndRead().show(cycle, { XINT: 0 }).text(options);
      const { error, at } = (await judge(text)).mismatch;
      expect([error.cycle, error.signal]).toEqual([cycle, 'XINT']);
      expect(Math.abs(at.time - (cycle + 0.5) * CYCLE_NS * ticksPerNs)).toBeLessThanOrEqual(0.5);
      if (clock) expect(text.split('\n')[at.line - 1]).toBe(`#${at.time}`);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 20 });
});

test('an access while the clock stands still is no pass', async () => {
  const dump = writeAndRead().show(23, { CD: 0xbad }).drive(30, { XCS: 1 });
  const text = dump.text({ cycles: 18 }).replace(/#\d+\n$/, '');
  expect(await outcome(text)).toBe('stopped-clock@18');
  expect(await outcome(text, { clock: 'none' })).toBe('CD@23');
});

test('a mismatch in a long dump keeps its time', async () => {
  const text = writeAndRead().show(30, { XINT: 0 }).text({ cycles: 40_000 });
  expect((await judge(text)).mismatch.at).toMatchObject({ cycle: 30, time: 508_333 });
});

test('inputs may change at the rising edge, and outputs some time after it', async () => {
  const dump = writeAndRead();
  for (const change of dump.changes) {
    const isInput = Math.abs(change.ns / CYCLE_NS - Math.round(change.ns / CYCLE_NS)) < 0.1;
    change.ns = isInput ? Math.max(0, change.ns - CYCLE_NS / 2) : change.ns + 5;
  }
  expect(await outcome(dump)).toBe('pass');
  expect(await outcome(dump.at(23.5 * CYCLE_NS + 6, { CD: 0 }))).toBe('CD@23');
});

describe('without a clock', () => {
  const text = (dump) => dump.text({ clock: null, cycles: 60_000_000 });

  test('an idle second is counted', async () => {
    expect(await outcome(text(writeAndRead().show(59_999_990, { XINT: 0 })))).toBe('XINT@59999990');
  });

  test("read data may follow the manual's times, in any phase", async () => {
    for (let ns = 500; ns < 517; ns += 4) {
      const read = (word) =>
        writeAndRead()
          .at(ns, { XCS: 0 })
          .at(ns + 10, { XRD: 0 })
          .at(ns + 42, { CD: word })
          .at(ns + 62, { XRD: 1 })
          .at(ns + 65, { CD: 'z' });
      expect(await outcome(text(read(0x1234)))).toBe('pass');
      expect(await outcome(text(read(0x1230)))).toMatch(/^CD@3\d$/);
    }
  });
});

describe('the start', () => {
  test('before the reset is left out, and cycles keep their numbers', async () => {
    const dump = () => writeAndRead(3).drive(0, { XRESET: 'x', XINT: 'x' }).drive(1, { XRESET: 1, XINT: 0 });
    const { ok, start, summary } = await judge(dump());
    expect([ok, start, summary.comparedBits]).toEqual([true, 'before-reset', 37 * 25 - 7 * 16]);
    expect(await outcome(dump().show(3, { XINT: 0 }))).toBe('XINT@3');
  });

  test('after the reset is taken as a fresh chip, and a later reset forgives nothing', async () => {
    const dump = () => writeAndRead().drive(0, { XRESET: 1, XINT: 1 }).reset(30);
    expect(await judge(dump())).toMatchObject({ ok: true, start: 'after-reset' });
    expect(await outcome(dump().show(2, { XINT: 0 }))).toBe('XINT@2');
    expect(await outcome(writeAndRead().without('XRESET'))).toBe('pass');
  });
});

describe('floating', () => {
  // ChipConfig.IntMode makes XINT float while it is not asserted.
  const openDrain = (level) => writeAndRead().write(30, 0xb6, 0x0040).show(34, { XINT: level });

  test('is checked, unless a resistor is declared or the tool writes no Z', async () => {
    expect(await outcome(openDrain('z'))).toBe('pass');
    expect(await outcome(openDrain('H'))).toBe('pass');
    expect(await outcome(openDrain(1))).toBe('XINT@34');
    expect(await outcome(openDrain(1), { pulled: ['XINT'] })).toBe('pass');
    expect(await outcome(openDrain('x'), { pulled: ['XINT'] })).toBe('XINT@34');
    expect(await outcome(`$version Generated by VerilatedVcd $end ${openDrain(1).text()}`)).toBe('pass');
  });

  test('is read from the enable of a split pin', async () => {
    const options = config({ pins: { CD: { in: 'din', out: 'dout', enable: '!oe_n' } } });
    const split = () =>
      writeAndRead()
        .without('CD')
        .drive(0, { din: 0x1234, dout: 0x1234, oe_n: 1 })
        .show(21, { oe_n: 0 })
        .show(24, { oe_n: 1 });
    expect(await outcome(split(), options)).toBe('pass');
    expect(await outcome(split().show(12, { oe_n: 0 }), options)).toBe('CD@12');
    expect(await outcome(split().show(23, { oe_n: 'x' }), options)).toBe('CD@23');
    expect(await outcome(split().show(22, { dout: 0 }), options)).toBe('CD@23');
  });

  test('fails on a pin that steers the chip', async () => {
    expect(await outcome(writeAndRead().drive(30, { XCS: 'x' }))).toBe('unknown-XCS@30');
    expect(await outcome(writeAndRead().drive(30, { XCS: 0, CA: 'x' }).drive(31, { XWRL: 0 }))).toBe(
      'floating-bus@31',
    );
  });
});

test("rtl.json's waivers, skew and compare apply", async () => {
  const late = writeAndRead().show(14, { WakeupTim_L: 0 }).show(15, { WakeupTim_L: 0x34 });
  expect(await outcome(late, config({ skew: { WakeupTim_L: 1 } }))).toBe('pass');
  expect(await outcome(late, config({ waivers: [{ signal: 'WakeupTim_L', reason: 'late' }] }))).toBe('pass');
  await expect(judge(late, config({ compare: ['XDREQ0'] }))).rejects.toThrow('which the dump lacks');
});

test('$dumpoff ends the run', async () => {
  const text = writeAndRead().text().replace('#500000\n', '#500000\n$dumpoff\nbx c1\n$end\n');
  expect(await judge(text)).toMatchObject({ ok: true, notes: [expect.stringContaining('$dumpoff')] });
  await expect(judge(`${text}$dumpon $end\n`)).rejects.toThrow('Dumping was off since line');
});

test.each([
  ['XRESET never goes high', new HandMade().reset().drive(4, { XRESET: 0 })],
  ['tb.dut.clk never rises', writeAndRead().drive(0, { clk: 0 }).text({ clock: null })],
  ['never drives a known level', new HandMade().reset().without('XINT', 'WakeupTim_L')],
  ['neither a clock nor a $timescale', writeAndRead().text({ clock: null }).replace(/.*\n/, '')],
  ['past the limit', `${writeAndRead().text({ clock: null })}#${'9'.repeat(22)}\n`],
  ['no $var declares', `${writeAndRead().show(5, { XINT: 0 }).text({ cycles: 20_000 })}1?\n`],
  ['is no value for tb.dut.XRESET', `${writeAndRead().text()}r1.5 c0\n`],
])('is no verdict: %s', async (message, dump) => {
  await expect(judge(dump)).rejects.toThrow(message);
});
