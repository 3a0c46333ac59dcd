// A long run's judge moves to another thread, and must then tell all that it would have told.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createBench } from '../bench/create-bench.js';
import { bringUp } from '../firmware/index.js';
import { packagePath } from '../trace/package-root.js';
import { withoutRegisters } from './testing/designs.js';
import { plantInAsic } from './testing/planted.js';
import { ThreadSession } from './thread-session.js';

const PAIRS = 80_000;

async function longRun(options, bug) {
  const asked = vi.spyOn(ThreadSession.prototype, 'accept');
  onTestFinished(() => asked.mockRestore());
  const bench = await createBench({
    target: 'follow',
    rtl: join(bug ? plantInAsic(bug) : packagePath('examples/asic'), 'rtl.json'),
    ...options,
  });
  await bringUp(bench, 'active60');
  const runLong = async () => {
    for (let i = 0; i < PAIRS; i++) {
      await bench.cpu.write8('IDE_Tmod', i & 0xff);
      await bench.cpu.read8('IDE_Tmod');
    }
    expect(asked).toHaveBeenCalled();
  };
  return { bench, runLong };
}

const onTwoCores = { skip: availableParallelism() < 2 };
const breakRule = (bench) => bench.cpu.write8('IDE_Umod', 0xf0);

test('its figures, warnings and registers are of the whole run, each breach once', onTwoCores, async () => {
  const { bench, runLong } = await longRun({ rules: 'warn' });
  await breakRule(bench);
  const first = bench.cycle;
  await runLong();
  await breakRule(bench);
  const second = bench.cycle;
  await bench.wait(20);
  const [one, other, ...more] = bench.breaches;
  expect([one.rule, other.rule, more]).toEqual(['reserved-bit', 'reserved-bit', []]);
  expect(other.cycle - one.cycle).toBe(second - first);
  expect(bench.register('IDE_Tmod')).toBe((PAIRS - 1) & 0xff);
  const { sections, check, cycles } = await bench.finish();
  expect(sections.follow.reads).toBeGreaterThanOrEqual(PAIRS);
  expect(check.cycles).toBe(cycles);
});

test('a breach in the last access fails the run', onTwoCores, async () => {
  const { bench, runLong } = await longRun({ rules: 'error' });
  await runLong();
  await breakRule(bench);
  await expect(bench.finish()).rejects.toMatchObject({ name: 'RuleError', rule: 'reserved-bit' });
});

test('the use of a part that the design lacks ends the run', onTwoCores, async () => {
  const { bench, runLong } = await longRun({ rtl: { ...withoutRegisters(), lacks: ['usb', 'dma1'] } });
  await runLong();
  await bench.cpu.write8('DMA1_Control', 0x01);
  await expect(bench.finish()).rejects.toMatchObject({ name: 'MissingSignalError' });
});

test('a fault of the RTL fails the run, with its report', onTwoCores, async () => {
  const { bench, runLong } = await longRun({}, ['asic_core.v', "rst_n ? read_lanes : 2'b00", 'read_lanes']);
  await runLong();
  const from = bench.cycle;
  bench.drive('XRESET', 0);
  await bench.wait(20);
  await bench.cpu.read8('IDE_Tmod');
  const error = await bench.finish().catch((thrown) => thrown);
  expect(error).toMatchObject({ name: 'MismatchError', signal: 'CD' });
  expect(error.cycle).toBeGreaterThan(from);
  expect(error.report).toBeDefined();
});
