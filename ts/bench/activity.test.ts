import { expect, test } from 'vitest';
import { Trace } from '../trace/trace.js';
import { In, Out } from '../spec/generated/slots.js';
import { Activity } from './activity.js';
import { createBench } from './create-bench.js';

function trace(...changes) {
  const made = new Trace();
  for (const [offset, slot, unknown = 0, z = 0] of changes) made.add(offset, slot, 0, unknown, z);
  return made;
}

const read = (at, unknown) => [
  [at, Out.CD, 0xffff],
  [at + 1, Out.CD, unknown],
  [at + 2, Out.CD, 0, 0xffff],
];

test.for([
  [0xffff, { checkedReads: 1, uncheckedReads: 1 }],
  [0x00ff, { checkedReads: 0, uncheckedReads: 2 }],
])(
  'each cycle with a change counts once, and a read by its last data (compared: %i)',
  ([compared, reads]) => {
    const activity = new Activity(compared);
    const stimulus = trace([0, In.XCS], [0, In.CA], [10, In.XRD], [11, In.XRD], [15, In.XRD], [99, In.XCS]);
    activity.accept({
      cycles: 100,
      stimulus,
      expected: trace(...read(10, 0), ...read(20, 0x00ff), ...read(30, 0xffff)),
    });
    expect(activity.figures).toEqual({ cycles: 100, activeCycles: 12, reads: 3, ...reads });
  },
);

test('a wait adds no activity to the verdict', async () => {
  const run = async (wait) => {
    const bench = await createBench({ target: 'lockstep' });
    await bench.cpu.read16('WakeupTim_H');
    await bench.wait(wait);
    return (await bench.finish()).sections.activity;
  };
  const [short, long] = [await run(10), await run(1_000_010)];
  expect(short).toMatchObject({ reads: 1, checkedReads: 1 });
  expect(long).toEqual({ ...short, cycles: short.cycles + 1_000_000 });
});
