import { beforeAll, expect, test } from 'vitest';
import { Change, Trace } from '../../../trace/trace.js';
import { buildDesign } from '../build-design.js';
import { fixture } from '../testing/files.js';

const STOPS = [
  ['$fatal', 1, /stops\.sv:15: .*count is 20$/],
  ['$stop', 2, /stops\.sv:16: \$stop$/],
  ['$error', 3, /stops\.sv:17: .*count is 20$/],
  ['$finish', 4, /stops\.sv:18: \$finish$/],
  ['an assertion', 5, /stops\.sv:19: Assertion failed in stops/],
  ['a property', 6, /stops\.sv:30: .*how is six$/],
  ['a unique case', 11, /stops\.sv:24: .*multiple matches/],
  ['a loop that does not settle', 7, /does not settle/],
  ['a hang', 8, /it hung: one cycle outlasted the wall-clock limit/],
];

let design;
beforeAll(async () => {
  design = await buildDesign({ top: 'stops', sources: [fixture('stops.sv')], clock: 'clk' });
});

const limitFor = (how) => ({ wallClockLimitMs: how === 8 ? 100 : undefined });

function stimulus(offset, how) {
  const trace = new Trace();
  trace.add(offset, 0, how, 0, 0);
  return trace;
}

test.each(STOPS)('%s fails that instance with its message and cycle, and no other', (_, how, message) => {
  const [sim, bystander] = [design.open(limitFor(how)), design.open()];
  sim.step(20);
  sim.poke('how', how);
  const failure = { name: 'RtlError', cycle: 20, message: expect.stringMatching(message) };
  for (const use of [() => sim.step(5), () => sim.step(), () => sim.peek('count')])
    expect(use).toThrow(expect.objectContaining(failure));
  sim.close();
  bystander.step(30);
  expect(bystander.peek('count')).toBe(30);
  bystander.close();
});

test.each(STOPS)(
  '%s in a queued chunk keeps the cycles before it, and fails later chunks',
  (_, how, message) => {
    const simulator = design.mapped.start({ seed: 1, ...limitFor(how) });
    for (const chunk of [new Trace(), stimulus(4, how), stimulus(0, 0)]) simulator.submit(chunk, 16);
    const observed = new Trace();
    expect(simulator.collect(observed)).toBeUndefined();
    expect(simulator.collect(observed)).toMatchObject({ cycle: 20, message: expect.stringMatching(message) });
    expect(observed.length / Change.Size).toBe(4);
    expect(simulator.collect(observed)).toMatchObject({ cycle: 20 });
    simulator.close();
  },
);

test('an error in a final block fails close', () => {
  const sim = design.open();
  sim.poke('how', 9);
  sim.step(3);
  expect(() => sim.close()).toThrow(/cycle 3: .*count ended at 3/);
  sim.close();
});

test('a warning stops nothing', () => {
  const sim = design.open();
  sim.poke('how', 10);
  sim.step();
  expect(sim.peek('count')).toBe(1);
  sim.close();
});

test('close ends a chunk that hangs, long before the limit', () => {
  const simulator = design.mapped.start({ seed: 1, wallClockLimitMs: 3_600_000 });
  simulator.submit(stimulus(0, 8), 1);
  expect(simulator.isReady()).toBe(false);
  simulator.close();
});

test.for([false, true])('the bare loop reports a stop too, with bothEdges %s', (bothEdges) => {
  expect(() => design.mapped.runBare([{ stimulus: stimulus(7, 2), cycles: 10 }], { bothEdges })).toThrow(
    /cycle 7: .*\$stop/,
  );
});
