import { expect, test } from 'vitest';
import { HandMade, judge } from './testing/hand-made.js';

/** An access at the very limits of §8.4.3.1, but for `times`: in ns from the start of its strobe. */
function access(dump, start, strobes, times = {}) {
  const { select = -6, address = -6, data = 0, low = 40, deselect = low + 6, addressOff = 55 } = times;
  const level = (value) => Object.fromEntries(strobes.map((name) => [name, value]));
  dump.at(start + select, { XCS: 0 }).at(start + deselect, { XCS: 1 });
  dump.at(start + address, { CA: 0x12 }).at(start + addressOff, { CA: 0x13 });
  if (strobes !== READ) dump.at(start + data, { CD: 0 }).at(start + low, { CD: 'z' });
  return dump.at(start, level(0)).at(start + low, level(1));
}

const READ = ['XRD'];
const WRITE = ['XWRL', 'XWRH'];
const fresh = () => new HandMade().reset().without('WakeupTim_L');

/** The reads here show no data, so only the timing counts. */
async function broken(dump, options) {
  const { findings } = await judge(dump.text({ cycles: 80 }), options);
  return findings.map(({ rule }) => rule).filter((rule) => /^t[a-zA-Z]{3,5}$/.test(rule));
}

test.each([
  [WRITE, {}, []],
  [READ, {}, []],
  [WRITE, { low: 39.9 }, ['twas']],
  [['XWRH'], { low: 39.9 }, ['twas']],
  [READ, { low: 39.9 }, ['tras']],
  [READ, { select: -5.9 }, ['tccs']],
  [READ, { select: 3, low: 50, addressOff: 60 }, ['tccs']],
  [READ, { deselect: 45.9 }, ['tcch']],
  [READ, { address: -5.9 }, ['tcas']],
  [READ, { addressOff: 54.9 }, ['tsah']],
  [READ, { low: 50, addressOff: 55.9 }, ['tcah']],
  [READ, { addressOff: 20 }, ['tcah']],
  [WRITE, { data: 0.1 }, ['twds']],
])('%j with %j breaks %j', async (strobes, times, symbols) => {
  expect(await broken(access(fresh(), 200, strobes, times))).toEqual(symbols);
});

test.each([
  [READ, 40, 80, []],
  [WRITE, 55, 80, []],
  [READ, 40, 79.9, ['trcy']],
  [WRITE, 40, 79.9, ['twcy']],
  [READ, 60, 84.9, ['trng']],
  [WRITE, 60, 84.9, ['twng']],
])('%j for %d ns and again after %d ns breaks %j', async (strobes, low, next, symbols) => {
  const dump = access(fresh(), 200, strobes, { low, addressOff: low + 15 });
  expect(await broken(access(dump, 200 + next, strobes))).toEqual(symbols);
});

test("another chip's accesses are not judged", async () => {
  expect(await broken(fresh().at(200, { XRD: 0 }).at(210, { XRD: 1, CA: 1 }))).toEqual([]);
});

test('a reset lasts 40 ns', async () => {
  const pulse = (ns) =>
    fresh()
      .at(200, { XRESET: 0 })
      .at(200 + ns, { XRESET: 1 });
  expect(await broken(pulse(40))).toEqual([]);
  expect(await broken(pulse(39.9))).toEqual(['tRESET']);
});

test('byte enables are held around a write, in the mode that has them', async () => {
  const write = (on, off) => {
    const dump = fresh().drive(0, { XBEL: 1 }).write(10, 0xb6, 0x0002);
    return access(dump, 400, ['XWRL'])
      .at(400 + on, { XWRH: 0, XBEL: 0 })
      .at(440 + off, { XWRH: 1, XBEL: 1 });
  };
  expect(await broken(write(-6, 6))).toEqual([]);
  expect(await broken(write(-5.9, 5.9))).toEqual(['twbs', 'twbh']);
});

test('XDACK is held around a DMA access, and the address is free', async () => {
  // GoActive60 takes 15,000 cycles; then FreeRun and DMA_Go.
  const running = () =>
    fresh()
      .drive(0, { XDACK0: 1 })
      .write(10, 0x22, 0x2000)
      .write(15_090, 0x70, 0x0080)
      .write(15_100, 0x72, 0x0100);
  const read = async (on, off) => {
    const dump = running()
      .at(253_000 + on, { XDACK0: 0 })
      .at(253_000, { XRD: 0, CA: 1 });
    dump.at(253_040, { XRD: 1 }).at(253_040 + off, { XDACK0: 1 });
    const { findings } = await judge(dump.text({ clock: null, cycles: 15_300 }));
    return findings.map(({ rule }) => rule).filter((rule) => rule.startsWith('t'));
  };
  expect(await read(-6, 6)).toEqual([]);
  expect(await read(-5.9, 5.9)).toEqual(['tdaa', 'tdan']);
});

test('a breach fails the dump, or warns, or is not looked for', async () => {
  const dump = access(fresh(), 200, WRITE, { low: 39 });
  const message = 'the write strobe was low for 39 ns, not the 40 ns it needs (§8.4).';
  expect(await judge(dump)).toMatchObject({ ok: false, findings: [{ time: 239_000, message }] });
  expect(await judge(dump, { timing: 'warn' })).toMatchObject({ ok: true, findings: [{ fails: false }] });
  expect(await judge(dump, { timing: 'off' })).toMatchObject({ ok: true, findings: [] });
});
