import { expect, test, vi } from 'vitest';
import { Random } from '../../trace/random.js';
import { Change, Trace } from '../../trace/trace.js';
import { buildFor } from '../design/build-for.js';
import { board, table } from '../design/testing/board.js';
import { Lockstep } from './lockstep.js';
import { slice } from './testing/traces.js';

const CYCLES = 3000;
const design = await buildFor(board, table, { quiet: true });

function traceOf(changes) {
  const trace = new Trace();
  for (const change of changes.toSorted((a, b) => a[Change.Offset] - b[Change.Offset])) trace.add(...change);
  return trace;
}

/** Busy, but for a wait that the engine skips. The board never drives D. */
function randomStimulus(random) {
  const changes = [[0, table.inputs.get('D').slot, 0, 0, 0xffff]];
  for (let cycle = 0; cycle < CYCLES; cycle += cycle === 1000 ? 500 : 1) {
    const { slot } = table.inputs.get(random.pick(['rst_n', 'A', 'drive', 'IO', 'WR']));
    changes.push([cycle, slot, random.bits() & table.inputs.mask(slot), 0, 0]);
  }
  return traceOf(changes);
}

function whatItDoes(stimulus) {
  const [simulator, observed] = [design.start({ seed: 1 }), new Trace()];
  simulator.step(stimulus, CYCLES, observed);
  simulator.close();
  const { words, length } = observed;
  return Array.from({ length: length / Change.Size }, (_, at) => [
    ...words.subarray(at * Change.Size, (at + 1) * Change.Size),
  ]);
}

const lowestBit = (bits) => bits & -bits;
const SPOILERS = {
  nothing: () => {},
  'a missing change': (changes, at) => changes.splice(at, 1),
  'a wrong value': (changes, at) => (changes[at][Change.Value] ^= 1),
  'a wrong Z': (changes, at) => (changes[at][Change.Z] ^= lowestBit(changes[at][Change.Z]) || 1),
  'an early change': (changes, at) => changes[at][Change.Offset]--,
  'a change in the wait': (changes, at) => changes.push([1300, changes[at][Change.Slot], 1, 0, 0]),
};

function outcome(stimulus, expected, chunkCycles, findsDeviations) {
  const simulator = design.start({ seed: 1 });
  vi.spyOn(simulator, 'findsDeviations', 'get').mockReturnValue(findsDeviations);
  const lockstep = new Lockstep(table, simulator, { ...design, maxMismatches: 2 });
  let failure;
  try {
    for (let start = 0; start < CYCLES; start += chunkCycles) {
      const [inputs, outputs] = [stimulus, expected].map((trace) => slice(trace, start, chunkCycles));
      lockstep.accept({ start, cycles: chunkCycles, stimulus: inputs, expected: outputs, notes: [] });
    }
    lockstep.finish();
  } catch ({ name, differences, window }) {
    failure = { name, differences, window };
  }
  simulator.close();
  return JSON.stringify({ failure, summary: lockstep.summary() });
}

test.each(Object.keys(SPOILERS))('deviations give the verdict of the whole trace, with %s', (spoiler) => {
  let failures = 0;
  for (let seed = 1; seed <= 18; seed++) {
    vi.stubEnv('COSIM_VECTOR_BITS', String([64, 256, 512][seed % 3]));
    const random = new Random(seed, spoiler);
    const stimulus = randomStimulus(random);
    const changes = whatItDoes(stimulus);
    for (const change of changes.filter(() => random.between(0, 9) === 0)) {
      change[Change.Unknown] = random.bits() & table.outputs.mask(change[Change.Slot]) & ~1;
      change[Change.Value] &= ~change[Change.Unknown];
    }
    const firstLater = changes.findIndex(([offset]) => offset > 1);
    SPOILERS[spoiler](changes, random.between(firstLater, changes.length - 1));
    const [expected, chunkCycles] = [traceOf(changes), random.pick([50, 1500])];
    const found = outcome(stimulus, expected, chunkCycles, true);
    expect(found === outcome(stimulus, expected, chunkCycles, false), `seed ${seed}`).toBe(true);
    if (JSON.parse(found).failure?.name === 'MismatchError') failures++;
  }
  if (spoiler === 'nothing') expect(failures).toBe(0);
  else expect(failures).toBeGreaterThan(9);
});
