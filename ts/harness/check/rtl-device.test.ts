import { expect, onTestFinished, test } from 'vitest';
import { buildFor } from '../design/build-for.js';
import { board, table } from '../design/testing/board.js';
import { Scheduler } from '../scheduler.js';
import { Timeline } from '../timeline.js';
import { IDLE } from '../../trace/clocked.js';
import { ANY_INPUT, Wires } from '../../trace/wires.js';
import { RtlDevice } from './rtl-device.js';

const slotOf = (name) => table.outputs.get(name).slot;

async function rig() {
  const simulator = (await buildFor(board, table)).start({ seed: 1 });
  onTestFinished(() => simulator.close());
  const [inputs, outputs] = [new Wires(table.inputs, ANY_INPUT), new Wires(table.outputs)];
  const ticks = [];
  const timeline = new Timeline(inputs, outputs, { tick: (cycle) => (ticks.push(cycle), rtl.tick(cycle)) });
  const rtl = new RtlDevice(timeline, simulator);
  const scheduler = new Scheduler(timeline, { budget: 60_000_000 });
  const set = (name, value) => inputs.drive(table.inputs.get(name).slot, value);
  await scheduler.wait(1);
  set('rst_n', 1);
  return { simulator, timeline, scheduler, outputs, ticks, set };
}

// The fixture raises `alarm` at the edge after it has counted a million cycles of SEL[1].
test('RTL runs ahead through a wait, and a condition sees the very cycle of a change', async () => {
  const { simulator, scheduler, outputs, ticks, set } = await rig();
  await scheduler.wait(49_999_999);
  set('SEL', 2);
  await scheduler.until(() => outputs.value[slotOf('alarm')] === 1, 'the alarm');
  expect(scheduler.cycle).toBe(51_000_001);
  expect(ticks.length).toBeLessThan(20);
  expect(simulator.skippedCycles).toBeGreaterThan(49_999_000);
});

test('an agent ticks in the cycle after a watched change, and others are only traced', async () => {
  for (const watched of [[slotOf('alarm')], []]) {
    const { scheduler, timeline, set } = await rig();
    const [woken, traced] = [[], []];
    scheduler.addAgent({ tick: (cycle) => (woken.push(cycle), IDLE) }, watched);
    timeline.sinks.push({
      accept({ start, expected: { words, length } }) {
        for (let at = 0; at < length; at += 5)
          if (words[at + 1] === slotOf('alarm') && words[at + 2] === 1) traced.push(start + words[at]);
      },
    });
    set('SEL', 2);
    await scheduler.wait(1_500_000);
    timeline.flush();
    expect(traced).toEqual([1_000_001]);
    expect(woken.slice(0, 2)).toEqual(watched.length > 0 ? [1, 1_000_002] : [1]);
  }
});

test('a task that an agent resumes goes on in the next cycle', async () => {
  const { scheduler } = await rig();
  const pending = scheduler.begin('the agent');
  scheduler.addAgent({ tick: (cycle) => (cycle < 100 ? 100 - cycle : (pending.resolve(), IDLE)) });
  await pending.promise;
  expect(scheduler.cycle).toBe(101);
});
