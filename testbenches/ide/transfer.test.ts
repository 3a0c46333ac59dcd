import { enterPowerState, finishIdeTransfer, readCount, writeCount } from 's1r72v05-cosim/firmware';
import { test, testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { FIFO } from '../fifo/testing/fifos.js';
import { levelsOf } from '../fifo/testing/levels.js';
import { access, startWith, until, wordsOf } from './testing/by-hand.js';
import { bringUpCable, DIR, IDE_CMP, IDE_GO, MODE, outputsOf, takeIdeStatus } from './testing/ide.js';
import { recordCable, writesOn } from './testing/times.js';
import { ofOurChip } from '../testing/latencies.js';

test('IDE_Count borrows through all its bytes', async ({ bench }) => {
  await bringUpCable(bench);
  await bench.cpu.write8('IDE_Tmod', 0x00);
  for (const count of [0x102, 0x10002, 0x800000, 0xfffffe, 0x555554]) {
    await startWith(bench, 'pio', 'write', count, 6);
    await bench.wait(60);
    expect(await readCount(bench, 'IDE_Count')).toBe(count - 6);
    expect(await bench.cpu.read8('IDE_Control')).toBe(DIR.write | IDE_GO);
    await bench.cpu.write8('IDE_Control', 0);
  }
  expect(await takeIdeStatus(bench)).toBe(0);
});

for (const [what, mode, count] of [
  ['a count of 0', MODE.pio, 0],
  ['a count of 1, which reads as 0', MODE.ultra, 1],
  ['the prohibited mode', 2, 8],
]) {
  (mode === 2 ? ofOurChip : testWith)({ rules: 'off' })(
    `IDE_Go is ignored with ${what}`,
    async ({ bench }) => {
      await bringUpCable(bench);
      const pins = recordCable(bench);
      bench.drive('HDMARQ', 1);
      await bench.cpu.write8('MediaFIFO_Join', 0x80);
      await bench.cpu.write8('IDE_Config_0', mode);
      await writeCount(bench, 'IDE_Count', count);
      await bench.cpu.write8('IDE_Control', IDE_GO);
      await bench.wait(40);
      expect(await bench.cpu.read8('IDE_Control')).toBe(0);
      expect(await takeIdeStatus(bench)).toBe(0);
      expect(pins.falls('XHIOR')).toEqual([]);
    },
  );
}

testWith({ rules: 'off' })(
  'a transfer keeps the mode and direction that it started with',
  async ({ bench }) => {
    await bringUpCable(bench);
    const pins = recordCable(bench);
    const words = wordsOf(await startWith(bench, 'multiword', 'write', 6));
    await bench.cpu.write8('IDE_Config_0', MODE.ultra);
    await bench.cpu.write8('IDE_Control', DIR.read | IDE_GO);
    bench.drive('HDMARQ', 1);
    await finishIdeTransfer(bench);
    expect(writesOn(pins).map(([, word]) => word)).toEqual(words);
  },
);

test('a task-file access gets the bus before a burst, but not during one', async ({ bench }) => {
  await bringUpCable(bench);
  const pins = recordCable(bench);
  await startWith(bench, 'multiword', 'write', 8);
  await access(bench, 'read', 7);
  bench.drive('HDMARQ', 1);
  await until(bench, 'XHDMACK', 0);
  await access(bench, 'read', 7);
  expect(pins.falls('XHCS0').map((at) => pins.rises('XHIOW').filter((end) => end < at).length)).toEqual([
    0, 4,
  ]);
});

test('a transfer freezes in Snooze, and goes on afterwards', async ({ bench }) => {
  await bringUpCable(bench);
  await startWith(bench, 'pio', 'read', 8);
  bench.drive('HIORDY', 0);
  await until(bench, 'XHIOR', 0);
  await enterPowerState(bench, 'snooze');
  const frozen = outputsOf(bench);
  bench.drive('HIORDY', 1);
  await bench.wait(200);
  expect(outputsOf(bench)).toEqual(frozen);
  await enterPowerState(bench, 'active60');
  await bench.wait(200);
  expect(await takeIdeStatus(bench)).toBe(IDE_CMP);
  expect(await levelsOf(bench, [FIFO.media])).toEqual([8]);
});
