import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Trace } from '../../trace/trace.js';
import { buildFor } from './build-for.js';
import { board, changesIn, pilot, stimulusOf, table } from './testing/board.js';

let design;
beforeAll(async () => {
  design = await buildFor(board, table);
});

function start(options = {}) {
  const simulator = design.start({ seed: 1, ...options });
  onTestFinished(() => simulator.close());
  return simulator;
}

const driven = (value) => ({ value, z: 0 });

describe('pins', () => {
  test('leaves out the signals that the design lacks', () => {
    expect([design.inputs.has('A'), design.inputs.has('ABSENT_IN')]).toEqual([true, false]);
    expect([design.compared.has('D'), design.compared.has('ABSENT_OUT')]).toEqual([true, false]);
  });

  test('an inout floats until the design drives it, whatever the harness drives', () => {
    const step = pilot(start());
    expect(step({ D: 0x1234, A: 0x42 }).D).toEqual({ value: 0, z: 0xffff });
    expect(step({ drive: 1 }).D).toEqual(driven(0xa542));
  });

  test('an open-drain output is low or floats', () => {
    const step = pilot(start());
    expect(step().irq_n).toEqual({ value: 0, z: 1 });
    expect(step({ SEL: 1 }).irq_n).toEqual(driven(0));
  });

  test('an enable governs a bit, a lane or the whole pin', () => {
    const seen = pilot(start())({ IO: 0, A: 0b10100110 });
    expect(seen.IO).toEqual({ value: 0b10100110, z: 0b01011001 });
    expect(seen.LANES).toEqual({ value: 0xf0, z: 0x0f });
    expect(seen.WHOLE).toEqual({ value: 0, z: 0xff });
  });

  test('a list of ports is most significant first, and a tie holds its value', () => {
    const seen = pilot(start())({ SEL: 2 });
    expect([seen.sel_seen, seen.spare_seen]).toEqual([driven(2), driven(9)]);
  });

  test('data is applied before a strobe of the same cycle', () => {
    const step = pilot(start());
    step({ WR: 0, D: 0x1111 });
    expect(step({ WR: 1, D: 0x2222 }).strobed).toEqual(driven(0x2222));
  });

  test('an asynchronous reset that is low from the start takes effect', () => {
    for (let seed = 1; seed <= 16; seed++)
      expect(pilot(start({ seed }))({ rst_n: 0, WR: 0 }).StrobeSeen).toEqual(driven(0));
  });
});

test('registers are read in arrays, generate blocks, structs and wide variables', () => {
  const seen = pilot(start())({ WR: 0, A: 7, D: 0xbeef });
  expect(seen).toMatchObject({ R7: driven(0xbe), High: driven(0xb), Wide: driven(0xbe) });
  expect([seen['Wide.1'], seen['Wide.2']]).toEqual([driven(0xbbc00000), driven(0x2f)]);
  expect(pilot(start())({ WR: 0, A: 255, D: 0xbeef }).R255).toEqual(driven(0xef));
});

describe('randomness', () => {
  test.each(['no_reset', 'unknown'])('%s depends on the seed, and only on it', (name) => {
    const valueAt = (seed) => pilot(start({ seed }))({ WR: 1 })[name].value;
    const values = [1, 2, 3, 4, 5, 6].map(valueAt);
    expect(new Set(values).size).toBeGreaterThan(3);
    expect([1, 2, 3, 4, 5, 6].map(valueAt)).toEqual(values);
  });

  test('an input that nothing drives carries noise, and stops skipping', async () => {
    const noisy = await buildFor({ ...board, tie: {} }, table);
    const simulator = noisy.start({ seed: 1 });
    onTestFinished(() => simulator.close());
    const step = pilot(simulator);
    expect(new Set(Array.from({ length: 200 }, () => step().spare_seen.value)).size).toBe(16);
    expect(noisy.noisyInputs).toEqual(['spare']);
    expect(noisy.neverSkipsBecause).toMatch(/noise.*spare/);
  });
});

describe('chunks', () => {
  const script = Object.fromEntries(
    Array.from({ length: 300 }, (_, i) => [
      i * 3,
      { rst_n: 1, WR: i & 1, A: i & 255, D: i * 77, drive: (i >> 2) & 1 },
    ]),
  );

  function run(size) {
    const simulator = start();
    const starts = Array.from({ length: 900 / size }, (_, i) => i * size);
    for (const first of starts) {
      const part = Object.entries(script).map(([cycle, values]) => [cycle - first, values]);
      simulator.submit(stimulusOf(Object.fromEntries(part.filter(([at]) => at >= 0 && at < size))), size);
    }
    const observed = new Trace(1);
    return starts.flatMap((first) => {
      expect(simulator.collect(observed)).toBeUndefined();
      return changesIn(observed, first);
    });
  }

  test('give the same changes whatever their size', () => {
    const whole = run(900);
    expect(whole.length).toBeGreaterThan(2000);
    expect(run(1)).toEqual(whole);
    expect(run(50)).toEqual(whole);
  });

  test.each(['0', '256'])('give the same changes with vectors of at most %s bits', (bits) => {
    const sorted = () =>
      run(900)
        .map((change) => JSON.stringify(change))
        .sort();
    const widest = sorted();
    vi.stubEnv('COSIM_VECTOR_BITS', bits);
    onTestFinished(() => vi.unstubAllEnvs());
    expect(sorted()).toEqual(widest);
  });
});

describe('settled cycles', () => {
  function alarms(simulator, SEL) {
    const observed = new Trace();
    simulator.step(stimulusOf({ 0: { WR: 1 }, 1: { rst_n: 1, SEL } }), 1_200_000, observed);
    return changesIn(observed).filter(({ name, value }) => name === 'alarm' && value);
  }

  test('are skipped, unless that is turned off', () => {
    const [skipping, plodding] = [start(), start({ skipSettled: false })];
    expect([alarms(skipping, 0), alarms(plodding, 0)]).toEqual([[], []]);
    expect(skipping.skippedCycles).toBeGreaterThan(1_199_000);
    expect(plodding.skippedCycles).toBe(0);
  });

  test('keep later cycles right past 2^32', () => {
    const step = pilot(start());
    step({ WR: 1 });
    for (let i = 0; i < 300; i++) step({ rst_n: 1 }, 2 ** 24);
    expect(step({ SEL: 2 }, 1_000_000).alarm).toEqual(driven(0));
    expect(step().alarm).toEqual(driven(1));
  });

  test('do not hide a counter that fires late in an idle wait', () => {
    expect(alarms(start(), 2)).toMatchObject([{ cycle: 1_000_001 }]);
  });
});

test('the bare loop runs the stimulus and gives its time', () => {
  expect(design.runBare([{ stimulus: stimulusOf({ 5: { A: 1 } }), cycles: 1000 }])[0]).toBeGreaterThan(0);
});

test('use after close is an error, and a second close is not', () => {
  const simulator = start();
  simulator.submit(new Trace(), 1000);
  simulator.close();
  simulator.close();
  expect(() => simulator.collect(new Trace())).toThrow('This simulation is closed.');
  expect(() => simulator.submit(new Trace(), 1)).toThrow('This simulation is closed.');
});
