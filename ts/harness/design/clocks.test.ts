import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Random } from '../../trace/random.js';
import { Trace } from '../../trace/trace.js';
import { runLockstep } from '../check/own-model/run-lockstep.js';
import { buildDesign } from './build-design.js';
import { fixture, temporaryFolder } from './testing/files.js';

const CLOCKS = { slow: '40MHz', fast: '250MHz' };

const build = (keys = {}) =>
  buildDesign(
    {
      top: 'clocked',
      sources: [fixture('clocked.sv')],
      clock: 'clk',
      clocks: CLOCKS,
      registers: { memory: 'memory', total: 'total' },
      ...keys,
    },
    { quiet: true, optimize: 'build-time' },
  );

/** After 10 cycles of `clear`, in which every clock rises. */
async function open(keys?, options?) {
  const sim = (await build(keys)).open(options);
  onTestFinished(() => sim.close());
  sim.poke('clear', 1);
  sim.step(10);
  sim.poke('clear', 0);
  return sim;
}

describe('free-running clocks', () => {
  test.for([
    ['40MHz', 400_000],
    ['33.333MHz', 333_330],
    [12_288_000, 122_880],
  ])('%s rises %i times in 10 ms', async ([slow, edges]) => {
    const sim = await open({ clocks: { ...CLOCKS, slow } });
    sim.poke('count', 1);
    sim.step(1_000_000);
    expect([sim.peek('slow_edges'), sim.peek('fast_edges')]).toEqual([edges, 2_500_000]);
  });

  // At 25 MHz it is high from 20 to 40 ns after its phase, and clk rises at 5, 15, 25 and 35 ns.
  test.for([
    [0, '0011'],
    [90, '1001'],
    ['20ns', '1100'],
    [-90, '0110'],
  ])('a phase of %s gives the levels %s', async ([phase, levels]) => {
    const sim = await open({ clocks: { ...CLOCKS, slow: { frequency: '25MHz', phase } } });
    sim.poke('count', 1);
    sim.step(2);
    expect(Array.from(levels, () => (sim.step(), sim.peek('slow_seen'))).join('')).toBe(levels);
  });

  test('without "clock", a step is a period of the first of "clocks"', async () => {
    const sim = await open({ clock: undefined, clocks: { ...CLOCKS, clk: '100MHz' } });
    sim.poke('count', 1);
    sim.step(40);
    expect([sim.peek('slow_edges'), sim.peek('fast_edges')]).toEqual([40, 250]);
  });

  test.for(['40MHz', '33.333MHz'])(
    'a design that settles under %s is skipped, and nothing changes',
    async (slow) => {
      const { mapped } = await build({ clocks: { ...CLOCKS, slow } });
      const run = (skipSettled) => {
        const [simulator, random] = [mapped.start({ seed: 1, skipSettled }), new Random(1)];
        onTestFinished(() => simulator.close());
        const values = new Map();
        const seen = Array.from({ length: 60 }, (_, round) => {
          const [stimulus, observed] = [new Trace(), new Trace()];
          stimulus.add(0, mapped.table.inputs.get('count').slot, round % 2, 0, 0);
          simulator.step(stimulus, round % 2 ? random.between(1, 9) : random.between(1, 20_000), observed);
          for (let at = 0; at < observed.length; at += 5)
            values.set(observed.words[at + 1], observed.words[at + 2]);
          return [...values];
        });
        return { seen, skipped: simulator.skippedCycles };
      };
      const [quick, full] = [run(true), run(false)];
      expect(quick.seen).toEqual(full.seen);
      expect(quick.skipped).toBeGreaterThan(200_000);
      expect(full.skipped).toBe(0);
    },
  );

  test.for([
    [{ clock: undefined, clocks: {} }, '"clock" is missing'],
    [{ clocks: { slow: '48' } }, '"clocks.slow" has the frequency "48"'],
    [{ clocks: { slow: { frequency: '1MHz', phase: 'late' } } }, '"clocks.slow" has the phase "late"'],
    [{ clocks: { slwo: '1MHz' } }, 'no port "slwo". Did you mean'],
    [{ clocks: { fault: '1MHz' } }, 'A clock is one bit'],
    [{ clocks: { held: '1MHz' } }, 'needs an input'],
    [{ clocks: { clk: { frequency: '1MHz', phase: 90 } } }, 'with no phase'],
    [{ clocks: { slow: '90GHz' } }, 'times as fast'],
    [{ tie: { slow: 0 } }, 'driven by both'],
  ])('%j is refused', async ([keys, message]) => {
    await expect(build(keys)).rejects.toThrow(message);
  });
});

const OPEN = { slow_edges: 'x', fast_edges: 'x', slow_seen: 'x', memory: 'x', total: 'x', pad: 'z' };

async function lockstep(
  keys,
  testbench,
  { step = ({ a }) => ({ ...OPEN, held: a, follows: 0 }), ...options } = {},
) {
  return runLockstep(
    { design: await build(keys), model: { step }, out: temporaryFolder(), ...options },
    testbench,
  );
}

describe.for([
  ['one clock', { clocks: {} }],
  ['three clocks', { clocks: { slow: '33MHz', fast: '7MHz' } }],
])('the low half of the cycle, with %s', ([, keys]) => {
  const toggle = (fault) => (run) => {
    for (let cycle = 0; cycle < 50; cycle++) run.step({ a: (cycle >> 1) % 2, fault: cycle < 20 ? 0 : fault });
  };

  test('an output may follow an input at once', async () => {
    expect((await lockstep(keys, toggle(0))).cycles).toBe(50);
  });

  test("an output may not follow the clock's level", async () => {
    await expect(lockstep(keys, toggle(1))).rejects.toMatchObject({
      cycle: 21,
      signal: 'held',
      message: expect.stringContaining('While the clock was low, held was 1'),
    });
  });

  test('a pad may not be driven then, even if it is not compared', async () => {
    await expect(lockstep({ ...keys, compare: ['!pad'] }, toggle(2))).rejects.toMatchObject({
      signal: 'pad',
    });
  });

  test('it counts from the cycle in which the model knows the bit, however long the design has stood still', async () => {
    const step = (_, cycle) => ({ ...OPEN, held: cycle < 5000 ? 'x' : 0, follows: 0 });
    const failed = lockstep(keys, (run) => run.step({ fault: 1 }, 6000), { step });
    await expect(failed).rejects.toMatchObject({ cycle: 5001, signal: 'held' });
  });
});

describe('variables and memories', () => {
  test('by hand, a poke outlasts the initial block, and wakes a design that has settled', async () => {
    const sim = (await build()).open();
    onTestFinished(() => sim.close());
    sim.poke('memory[1]', 20);
    sim.step(10_000);
    expect(sim.peek('total')).toBe(28);
    sim.poke('memory', [10, 20, 30, 40]);
    sim.step();
    expect(sim.peek('total')).toBe(100);
    expect(() => sim.poke('memory[0]', 256)).toThrow('too wide');
  });

  test('a lockstep testbench pokes them, and reads what the model leaves open', async () => {
    const totals = [];
    await lockstep({}, (run) => {
      run.poke('memory', [10, 20, 30, 40]);
      run.step({}, 10_000);
      totals.push(run.peek('total'));
      run.poke('memory[3]', 0);
      run.step();
      totals.push(run.peek('total'), run.peek('memory'));
    });
    expect(totals).toEqual([100, 60, [10, 20, 30, 0]]);
  });

  test('a vector cannot hold a poke', async () => {
    const record = join(temporaryFolder(), 'run.jsonl');
    await expect(lockstep({}, (run) => run.poke('total', 1), { record })).rejects.toThrow(
      'cannot poke "total"',
    );
  });
});
