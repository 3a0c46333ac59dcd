import { expect, test } from 'vitest';
import { IDLE } from '../trace/clocked.js';
import { formatTime, toCycles } from '../trace/duration.js';
import { Scheduler } from './scheduler.js';
import { SignalSet } from '../trace/signals.js';
import { Timeline } from './timeline.js';
import { ANY_INPUT, Wires } from '../trace/wires.js';

/** A flop from `d` to `q`, which notes the cycles in which it ticks. */
function setUp(budget = Number.MAX_SAFE_INTEGER, chunkCycles = undefined) {
  const inputs = new Wires(new SignalSet([{ name: 'd', width: 8 }]), ANY_INPUT);
  const outputs = new Wires(new SignalSet([{ name: 'q', width: 8 }]));
  const ticks = [];
  const tick = (cycle) => {
    ticks.push(cycle);
    outputs.drive(0, inputs.value[0]);
    return IDLE;
  };
  const timeline = new Timeline(inputs, outputs, { tick }, chunkCycles);
  return { scheduler: new Scheduler(timeline, { budget }), timeline, inputs, outputs, ticks };
}

test('concurrent tasks share simulated time, however many awaits they take', async () => {
  const { scheduler } = setUp();
  const log = [];
  const task = async (name, period, detours) => {
    for (let i = 0; i < 3; i++) {
      for (let hop = 0; hop < detours; hop++) await Promise.resolve();
      await scheduler.wait(period);
      log.push(`${name}@${scheduler.cycle}`);
    }
  };
  await Promise.all([task('a', 2, 50), task('b', 3, 0)]);
  expect(log).toEqual(['a@2', 'b@3', 'a@4', 'b@6', 'a@6', 'b@9']);
});

test('time stands still while the testbench awaits something else', async () => {
  const { scheduler } = setUp();
  scheduler.after(100, () => expect.unreachable());
  await scheduler.wait(5);
  await new Promise((resolve) => setTimeout(resolve, 5));
  expect(scheduler.cycle).toBe(5);
});

test('idle cycles are skipped, and counted right past 2^32', async () => {
  const { scheduler, inputs, outputs, ticks } = setUp();
  await scheduler.wait(2 ** 32 + 7);
  inputs.drive(0, 9);
  await scheduler.until(() => outputs.value[0] === 9, 'q');
  expect(scheduler.cycle).toBe(2 ** 32 + 8);
  expect(ticks.at(-1)).toBe(2 ** 32 + 7);
  expect(ticks.length).toBeLessThan(10);
});

test('a condition on the clock is met on its cycle, in idle time too', async () => {
  const { scheduler } = setUp();
  await scheduler.until(() => scheduler.cycle === 1234, 'cycle 1234', 5000);
  expect(scheduler.cycle).toBe(1234);
});

test('a wait past its limit names what it waited for, and the run goes on', async () => {
  const { scheduler } = setUp();
  await expect(scheduler.until(() => false, 'Godot', 50)).rejects.toThrow(
    'after 50 cycles, from cycle 0, waiting for Godot',
  );
  await scheduler.wait(1);
  expect(scheduler.cycle).toBe(51);
});

test('the budget fails every wait, and every later one', async () => {
  const { scheduler } = setUp(1000);
  const waits = await Promise.allSettled([scheduler.until(() => false, 'Godot'), scheduler.wait(5000)]);
  const message = 'budget of 1000 cycles waiting for Godot; and for 5000 cycles to pass';
  for (const wait of waits) expect(wait.reason.message).toContain(message);
  await expect(scheduler.wait(1)).rejects.toThrow(message);
});

test.for([1, 3, 1000])('chunks of %i cycles hold the same changes', async (chunkCycles) => {
  const { scheduler, timeline, inputs } = setUp(undefined, chunkCycles);
  const changes = [];
  let end = 0;
  timeline.sinks.push({
    accept({ start, cycles, stimulus }) {
      expect(start).toBe(end);
      end += cycles;
      for (let at = 0; at < stimulus.length; at += 5) {
        expect(stimulus.words[at]).toBeLessThan(cycles);
        changes.push([start + stimulus.words[at], stimulus.words[at + 2]]);
      }
    },
  });
  for (const value of [1, 2, 3]) {
    await scheduler.wait(4);
    inputs.drive(0, value);
    timeline.flush();
  }
  await scheduler.wait(1);
  timeline.flush();
  expect(changes).toEqual([
    [4, 1],
    [8, 2],
    [12, 3],
  ]);
  expect(end).toBe(13);
});

test('durations round up to cycles, and bad ones are named', () => {
  expect(['300us', '0.1 ms', '1ns', '2s', 7].map((time) => toCycles(time, 60e6))).toEqual([
    18_000, 6000, 1, 120e6, 7,
  ]);
  expect(() => toCycles('3 minutes', 60e6)).toThrow('"3 minutes" is not a duration');
  expect(() => toCycles(1.5, 60e6)).toThrow('must be whole');
  expect([3, 90, 60e3].map((cycle) => formatTime(cycle, 60e6))).toEqual(['50 ns', '1.5 µs', '1 ms']);
});
