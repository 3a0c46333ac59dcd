// Firmware and a drive that follow no rules, so that events meet in every order. Lockstep compares each cycle.
import { finishIdeTransfer, pollBits, writeCount } from 's1r72v05-cosim/firmware';
import { testWith } from 's1r72v05-cosim/vitest';
import { expect } from 'vitest';
import { runAtRandom } from '../fifo/testing/at-random.js';
import { startWith, wordsOf } from './testing/by-hand.js';
import {
  ACTIVE_IDE,
  AT_REST,
  bringUpCable,
  IDE_CLR,
  IDE_RD_REG,
  IDE_SEQ_WR_REG,
  IDE_WR_REG,
  outputsOf,
  SWAP,
} from './testing/ide.js';
import { recordCable, writesOn } from './testing/times.js';
import { settle } from '../testing/latencies.js';

/** Flips the drive's lines, and drives HDD in the cycles in which the chip cannot start to. */
async function rattle(bench, odds, isOver) {
  const { random } = bench;
  while (!isOver()) {
    for (const [pin, chances] of Object.entries(odds)) {
      const level = bench.pin(pin);
      if (random.chance(chances[level])) bench.drive(pin, 1 - level);
    }
    const [cs0, cs1, , read, write, acknowledge, , data] = outputsOf(bench);
    if ([cs0, cs1, acknowledge].filter((level) => level === 0).length > 1)
      throw new Error('Two selects are low.');
    if (data === 'z' && (read === 0 || write === 0)) bench.drive('HDD', random.between(0, 0xffff));
    else bench.release('HDD');
    await bench.wait(1);
  }
  for (const pin of ['HDD', ...Object.keys(odds)]) bench.release(pin);
}

function actions(bench, modes) {
  const { cpu, random } = bench;
  const write =
    (register, mask, always = 0) =>
    () =>
      cpu.write8(register, (random.between(0, 255) & mask) | always);
  const move = async (join, access) => {
    await cpu.write8('MediaFIFO_Join', join);
    for (let left = random.between(1, 8); left > 0; left--) await access();
  };
  return [
    [8, write('IDE_Control', 0x08, 0x01)],
    [2, write('IDE_Control', 0x08)],
    [1, write('IDE_Control', 0x09, IDE_CLR)],
    [5, () => writeCount(bench, 'IDE_Count', random.between(0, 40))],
    [3, () => cpu.write8('IDE_Config_0', random.pick(modes))],
    [3, () => write('IDE_Config_1', 0x54, random.chance(0.9) ? ACTIVE_IDE : 0)()],
    [1, write('IDE_Tmod', 0x11)],
    [1, write('IDE_Rmod', 0x22)],
    [1, write('IDE_Umod', 0x03)],
    [1, () => write(random.pick(['IDE_CRC_H', 'IDE_CRC_L', 'IDE_WrRegValue_0', 'IDE_WrRegValue_1']), 0xff)()],
    [2, () => write('IDE_RegAdrs', random.pick([0xcf, 0xc0]))()],
    [1, write('IDE_SeqWrRegAdrs', 0x09)],
    [2, write('IDE_SeqWrRegValue', 0xff)],
    [2, write('IDE_SeqWrRegControl', 0xc0)],
    [1, write('IDE_RegConfig', 0x80)],
    [3, () => cpu.read8('IDE_RdRegValue_1')],
    [6, write('IDE_IntStat', 0xf7)],
    [3, write('MediaFIFO_IntStat', 0x47)],
    [1, write('MediaFIFO_Control', 0x01)],
    [1, write('MediaFIFO_Join', 0x80)],
    [4, () => move(0x81, () => cpu.write16('FIFO_Wr_0', random.between(0, 0xffff)))],
    [4, () => move(0x82, () => cpu.read8(random.pick(['FIFO_Rd_0', 'FIFO_Rd_0', 'FIFO_ByteRd'])))],
    [5, () => bench.wait(random.between(1, 24))],
  ];
}

// For each line, the chances that it flips in a cycle while low and while high.
for (const [name, modes, odds] of [
  ['PIO', [0], { HIORDY: [0.5, 0.2], HDMARQ: [0.1, 0.1], HINTRQ: [0.01, 0.3] }],
  ['multiword DMA', [1], { HIORDY: [0.5, 0.2], HDMARQ: [0.3, 0.03], HINTRQ: [0.005, 0.3] }],
  ['Ultra DMA', [3], { HIORDY: [0.3, 0.4], HDMARQ: [0.15, 0.02], HINTRQ: [0.005, 0.3] }],
  ['every mode', [0, 1, 2, 3, 3], { HIORDY: [0.7, 0.7], HDMARQ: [0.2, 0.1], HINTRQ: [0.02, 0.3] }],
]) {
  const test = testWith({ rules: 'off', targets: ['lockstep', 'model'] });
  test(`after disorder in ${name}, IDE_Clr brings the master back`, async ({ bench }) => {
    await bringUpCable(bench);
    await bench.cpu.writePair('IDE_Rmod', 0);
    let isOver = false;
    const firmware = runAtRandom(bench, 1500, actions(bench, modes)).then(() => (isOver = true));
    await Promise.all([firmware, rattle(bench, odds, () => isOver)]);

    await bench.cpu.write8('IDE_Config_1', ACTIVE_IDE | SWAP);
    await bench.cpu.write8('IDE_Control', IDE_CLR);
    // Nothing stops a sequential write, nor an access that waits while an aborted burst ends.
    await pollBits(bench, 'IDE_RegAdrs', IDE_WR_REG | IDE_RD_REG, 0);
    await pollBits(bench, 'IDE_SeqWrRegControl', IDE_SEQ_WR_REG, 0);
    await settle(bench);
    expect(outputsOf(bench)).toEqual(AT_REST);
    const pins = recordCable(bench);
    const words = wordsOf(await startWith(bench, 'pio', 'write', 8));
    await finishIdeTransfer(bench);
    expect(writesOn(pins)).toEqual(words.map((word) => [0, word]));
  });
}
