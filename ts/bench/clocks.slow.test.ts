import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runInIcarus } from '../formats/testing/icarus.js';
import { VectorWriter } from '../formats/vector/writer.js';
import { bringUp } from '../firmware/index.js';
import { loadRtlConfig } from '../harness/design/config/load.js';
import { temporaryFolder } from '../harness/design/testing/files.js';
import { packagePath } from '../trace/package-root.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';
import { exportVector, replayVectors } from '../tools/index.js';
import { createBench } from './create-bench.js';
import { CHIP_DESIGN } from './recording.js';

const fixture = (top) => ({ top, sources: [packagePath(`ts/bench/fixtures/${top}.v`)] });
const crystalChip = (fault = 0) => ({
  ...fixture('crystal_chip'),
  clock: 'clk',
  pins: { XI: 'xtal' },
  tie: { fault },
});

/** Gives the summary, or the first failure. */
async function run(options, testbench) {
  const bench = await createBench(options);
  await testbench(bench).catch((error) => expect(error.name).not.toBe('AssertionError'));
  return bench.finish().catch((error) => error);
}

async function switchCrystal(bench) {
  for (const clkSelect of [0x40, 0x41, 0x40]) {
    await bench.wait(300);
    await bench.cpu.write8('ClkSelect', clkSelect);
  }
  await bench.wait(300);
  await bench.reset();
  await bench.wait(300);
}

describe.for(['lockstep', 'follow', 'rtl'])('under %s', (target) => {
  test('XI follows ClkSelect', async () => {
    const summary = await run({ target, rtl: crystalChip(), rules: 'off' }, async (bench) => {
      await switchCrystal(bench);
      await bench.cpu.write8('ClkSelect', 0x40);
      await bench.wait(300);
      expect(bench.pin('VBUSEN_A')).toBe(0);
    });
    expect(summary).toMatchObject({ target });
  });

  test('"crystal" holds XI at its frequency', async () => {
    const bench = await createBench({ target, rtl: crystalChip(), crystal: '12MHz' });
    await bench.wait(300);
    const outcome = await bench.finish().catch((error) => error.signal);
    expect(
      target === 'rtl'
        ? bench.board.scheduler.outputs.value[CHIP_SIGNALS.outputs.get('VBUSEN_A').slot]
        : outcome,
    ).toBe(target === 'rtl' ? 1 : 'VBUSEN_A');
  });

  test('a pin that is wrong only while the clock is low fails', async () => {
    const { message } = await run({ target, rtl: crystalChip(1) }, switchCrystal);
    expect(message).toMatch(/While the clock was low, XINT was 0|XINT changes when the clock falls/);
  });
});

test('firmware that leaves ClkSelect at the wrong crystal breaks a rule', async () => {
  const { message } = await run({ target: 'model', crystal: '12MHz' }, bringUp);
  expect(message).toContain('it names 24 MHz, and XI runs at 12');
});

test('a replay and an exported testbench drive XI too, and a replay sees the low half', async () => {
  const folder = temporaryFolder();
  const [vector, good, bad] = ['run.jsonl', 'good.json', 'bad.json'].map((name) => join(folder, name));
  [good, bad].forEach((path, fault) => writeFileSync(path, JSON.stringify(crystalChip(fault))));
  const writer = new VectorWriter(vector, CHIP_SIGNALS, { design: CHIP_DESIGN });
  await run(
    { target: 'model' },
    (bench) => (bench.board.scheduler.timeline.sinks.push(writer), switchCrystal(bench)),
  );
  writer.finish();

  const replayed = async (rtl) =>
    (await replayVectors([vector], { rtl, out: join(folder, 'out') })).results[0];
  expect(await replayed(good)).toMatchObject({ state: 'passed' });
  expect(await replayed(bad)).toMatchObject({ state: 'failed', errors: [{ signal: 'XINT' }] });
  await exportVector(vector, { format: 'sv', rtl: good, out: join(folder, 'export') });
  const { verdict } = await runInIcarus(join(folder, 'export', 'cosim_tb.f'));
  expect(verdict).toEqual([expect.stringMatching(/^PASS/)]);
});

const { PATH, COSIM_NEW_VERILATOR } = process.env;

describe.skipIf(!COSIM_NEW_VERILATOR)('with "timing"', () => {
  beforeAll(() => void (process.env.PATH = COSIM_NEW_VERILATOR + delimiter + PATH));
  afterAll(() => void (process.env.PATH = PATH));

  const readRevision = async (bench) => {
    for (let i = 0; i < 20; i++) await bench.cpu.read8('RevisionNum').then(() => bench.wait(3));
  };
  const slowPads = (valid, hold, cvdd?) => ({
    ...fixture('slow_pads'),
    timing: true,
    tie: { valid, hold },
    cvdd,
  });

  test.for([undefined, 'shortest-strobe'])(
    'the verdict gives the margins of §8.4.3.1 (bus times: %s)',
    async (busTimes) => {
      const { sections } = await run({ target: 'follow', rtl: slowPads(33, 4), busTimes }, readRevision);
      const worst = Object.entries(sections.times.margins).map(([symbol, { worstNs }]) => [symbol, worstNs]);
      expect(Object.fromEntries(worst)).toEqual({ trbd: 1, trdf: 2, trdh: 1, trbh: 6 });
    },
  );

  test.for([
    ['trdf', 36, 4],
    ['trdf', 33, 4, '1.8V'],
    ['trdh', 33, 2],
    ['trbh', 33, 11],
  ])('%s fails with trdf at %i ns and trdh at %i', async ([subject, ...pads]) => {
    const rtl = slowPads(...pads);
    expect(await run({ target: 'follow', rtl, busTimes: 'shortest-strobe' }, readRevision)).toMatchObject({
      subject,
    });
  });

  test('the 1.8 V table allows its shorter strobe, and the other does not', async () => {
    const busTimes = { setup: 6, strobe: 37, hold: 18, cycle: 75 };
    const read = (cvdd) => run({ target: 'follow', rtl: slowPads(29, 4, cvdd), busTimes }, readRevision);
    expect(await read('1.8V')).toMatchObject({ breaches: 0 });
    expect((await read(undefined)).message).toContain('75 of 80 ns');
    busTimes.cycle = 80;
    expect((await read(undefined)).message).toContain('low for only 37.0 of 40 ns');
  });

  test('the ASIC example fails with a slow pad', async () => {
    const rtl = {
      ...loadRtlConfig(packagePath('examples/asic/rtl-chip.json')),
      parameters: { CD_PAD_DELAY: 9 },
    };
    const { message } = await run({ target: 'follow', rtl }, readRevision);
    expect(message).toMatch(/trbh.* was 11 ns .* at most 10 ns/);
  });
});
