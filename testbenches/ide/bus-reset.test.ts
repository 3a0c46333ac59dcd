import { readTaskFile, waitForDrive, writeTaskFile } from 's1r72v05-cosim/firmware';
import { test } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { isOurChip } from '../testing/latencies.js';
import { bringUpCable, bringUpDisk } from './testing/ide.js';

const SHORT = 0x80;
const LONG = 0x40;
const CYCLES_A_US = 60;

/** The cycles until XHRESET rises. */
async function restOfPulse(bench) {
  await bench.waitFor(() => bench.pin('XHRESET') === 0, '1us');
  const from = bench.cycle;
  expect(await bench.cpu.read8('IDE_Config_0')).toBe(SHORT | LONG);
  await bench.waitFor(() => bench.pin('XHRESET') === 1, '1ms');
  return bench.cycle - from;
}

/** Under `follow` the judge holds the pulse to its range, which rtl.json may change. */
function expectPulse(bench, cycles, us, slack) {
  if (bench.target === 'follow') return;
  const allowed = isOurChip(bench) ? slack : slack + 0.05 * Math.max(us, 50) * CYCLES_A_US;
  expect(Math.abs(cycles - us * CYCLES_A_US), `a pulse of ${cycles} cycles`).toBeLessThanOrEqual(allowed);
}

for (const [name, bits, us] of [
  ['IDE_BusReset', SHORT, 50],
  ['IDE_LongBusReset', LONG, 400],
  ['both bits at once', SHORT | LONG, 400],
]) {
  test(`XHRESET is low for ${us} µs after ${name}, and both bits show it`, async ({ bench }) => {
    await bringUpCable(bench);
    const [length] = await Promise.all([restOfPulse(bench), bench.cpu.write8('IDE_Config_0', bits)]);
    expectPulse(bench, length, us, 0);
    expect(await bench.cpu.read8('IDE_Config_0')).toBe(0);
  });
}

test('setting a bit again starts its time afresh, and writing 0 changes nothing', async ({ bench }) => {
  await bringUpCable(bench);
  for (const [first, second, us] of [
    [SHORT, SHORT, 50],
    [LONG, LONG, 400],
    [LONG, SHORT, 50],
    [SHORT, 0, 20],
  ]) {
    await bench.cpu.write8('IDE_Config_0', first);
    await bench.wait('30us');
    await bench.cpu.write8('IDE_Config_0', second);
    expectPulse(bench, await restOfPulse(bench), us, CYCLES_A_US / 2);
  }
});

for (const bits of [SHORT, LONG]) {
  test(`a ${bits === LONG ? 'long' : 'short'} reset leaves the disk's signature`, async ({ bench }) => {
    const { disk } = await bringUpDisk(bench, 'udma4');
    await writeTaskFile(bench, 'lbaMid', 0x77);
    await Promise.all([restOfPulse(bench), bench.cpu.write8('IDE_Config_0', bits)]);
    expect(await waitForDrive(bench)).toBe(0x50);
    for (const [register, value] of Object.entries({
      error: 1,
      sectorCount: 1,
      lbaLow: 1,
      lbaMid: 0,
      lbaHigh: 0,
    })) {
      expect(await readTaskFile(bench, register), register).toBe(value);
    }
    expect(disk.dmaMode).toBeUndefined();
  });
}
