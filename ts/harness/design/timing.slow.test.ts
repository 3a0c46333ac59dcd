import { expect, onTestFinished, test } from 'vitest';
import { verilatorVersion } from './build/verilator.js';
import { buildDesign } from './build-design.js';
import { fixture } from './testing/files.js';
import { withEachVerilator } from './testing/verilators.js';

const build = () =>
  buildDesign(
    { top: 'delays', sources: [fixture('delays.sv')], clock: 'clk', timing: true },
    { quiet: true, optimize: 'build-time' },
  );

const isOld = async () => (await verilatorVersion()) < 5.046;

/** Its cycles take 10 ns. */
async function open({ skip }, options?) {
  skip(await isOld(), 'This Verilator is too old.');
  const sim = (await build()).open(options);
  onTestFinished(() => sim.close());
  return sim;
}

withEachVerilator(() => {
  test('an old Verilator is refused, with the cure', async ({ skip }) => {
    skip(!(await isOld()), 'This Verilator is new enough.');
    await expect(build()).rejects.toThrow(/"timing" needs Verilator 5\.\d+ or later.*conda-forge/);
  });

  test('delays and event controls are kept', async (context) => {
    const sim = await open(context);
    sim.step(5);
    sim.poke('a', 1);
    expect([1, 2, 3].map(() => (sim.step(), sim.peek('late_a')))).toEqual([0, 0, 1]);
    sim.poke('run', 1);
    sim.step(1001);
    expect(sim.peek('ticks')).toBe(2502);
  });

  test.for([
    [1, 'stopped in a delay'],
    [2, 'it hung'],
  ])('a process that waits may stop the RTL (%i), and not Node', async ([stop, message], context) => {
    const sim = await open(context, { wallClockLimitMs: 200 });
    sim.step(5);
    sim.poke('stop', stop);
    expect(() => sim.step()).toThrow(message);
  });
});
