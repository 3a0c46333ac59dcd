import { expect, test } from 'vitest';
import { bringUp, startIdeTransfer } from '../firmware/index.js';
import { IDE_RULES } from '../model/ide/rules.js';
import { createBench } from './create-bench.js';

const ACTIVE = ['IDE_Config_1', 0x84];
const DMA0_RUNS = [
  ['MediaFIFO_Join', 0x04],
  ['DMA0_Count_LL', 2],
  ['DMA0_Control', 0x01],
];
/** A multiword read that waits for a drive. */
const IDE_RUNS = [
  ACTIVE,
  ['MediaFIFO_Join', 0x81],
  ['IDE_Config_0', 1],
  ['IDE_Count_L', 2],
  ['IDE_Control', 0x01],
];
const SEQUENCE_RUNS = [
  ACTIVE,
  ['IDE_Rmod', 0xff],
  ['IDE_SeqWrRegAdrs', 1],
  ['IDE_SeqWrRegValue', 1],
  ['IDE_SeqWrRegControl', 0x80],
];
const RAM_READ_RUNS = [
  ['RAM_RdCount', 32],
  ['RAM_RdControl', 0x40],
];
const NO_RESISTORS = ['ClkSelect', 0xc1];

const unasked = { ignoreRequest: true };
const release = (pin) => (bench) => bench.release(pin);
const hold = (levels) => (bench) => Object.entries(levels).forEach(([pin, level]) => bench.drive(pin, level));

const burstStarts = (bench) => bench.waitFor(() => bench.pin('XHDMACK') === 0);

async function fillMedia({ cpu }) {
  for (let word = 0; word < 32; word++) await cpu.write16('FIFO_Wr_0', word);
}

async function ignorePause(bench) {
  bench.drive('HDMARQ', 1);
  await startIdeTransfer(bench, 'read', 512);
  await bench.waitFor(() => bench.pin('XHIOR') === 0);
  await strobe(32 + 8)(bench);
}

const strobe = (words) => async (bench) => {
  for (let word = 0; word < words; word++) {
    bench.drive('HIORDY', 1 - bench.pin('HIORDY'));
    await bench.wait(2);
  }
};

// A step is a register write or a function. All but the last keep the rules.
const CASES = [
  ['join-exclusion', 'D_EPbJoin', ['D_EPaJoin', 0x04], ['D_EPbJoin', 0x04]],
  ['join-exclusion', 'D_EPbJoin', ['D_EPaJoin', 0x01], ['D_EPbJoin', 0x02]],
  ['join-exclusion', 'MediaFIFO_Join', ['D_EPaJoin', 0x80], ['MediaFIFO_Join', 0x80]],
  ['join-exclusion', 'FIFO_Wr_0', ...IDE_RUNS, ['FIFO_Wr_0', 1]],
  ['busy-port', 'MediaFIFO_Control', ...DMA0_RUNS, ['MediaFIFO_Control', 0x01]],
  ['busy-port', 'ClrAllMediaFIFO_Join', ...DMA0_RUNS, ['ClrAllMediaFIFO_Join', 0x04]],
  ['busy-port', 'ClrAllMediaFIFO_Join', ...IDE_RUNS, ['ClrAllMediaFIFO_Join', 0x80]],
  ['join-locked', 'MediaFIFO_Join', ...DMA0_RUNS, ['MediaFIFO_Join', 0x84], ['MediaFIFO_Join', 0x00]],
  ['join-locked', 'MediaFIFO_Join', ...DMA0_RUNS, ['MediaFIFO_Join', 0x0c]],
  ['join-locked', 'D_EPaJoin', ...DMA0_RUNS, ['D_EPaJoin', 0x08], ['D_EPaJoin', 0x04]],
  ['fifo-room', 'FIFO_Wr_0', ['FIFO_Wr_0', 1]],
  ['fifo-room', 'FIFO_Wr_0', ['MediaFIFO_Join', 0x01], fillMedia, ['FIFO_Wr_0', 1]],
  ['fifo-room', 'FIFO_Rd_0', ['MediaFIFO_Join', 0x02], ({ cpu }) => cpu.read16('FIFO_Rd_0')],
  ['ram-range', 'D_EPrFIFO_Clr', ['D_EPcEndAdrs_H', 0x13], ['D_EPrFIFO_Clr', 0x04]],
  ['ram-range', 'RAM_WrDoor_0', ['RAM_WrAdrs_H', 0x12], ['RAM_WrDoor_0', 1]],
  ['ram-range', 'RAM_RdCount', ['RAM_RdCount', 36], ['RAM_RdControl', 0x40]],
  ['ram-range', 'RAM_RdAdrs_H', ['RAM_RdAdrs_H', 0x10], ['RAM_RdCount', 4], ['RAM_RdControl', 0x40]],
  ['ram-read-busy', 'RAM_RdCount', ...RAM_READ_RUNS, ['RAM_RdCount', 4]],
  ['ram-read-busy', 'RAM_RdControl', ...RAM_READ_RUNS, ['RAM_RdControl', 0x80]],
  ['dma-access', 'DMA0_Control', ...DMA0_RUNS, ({ dma }) => dma[0].read(2)],
  ['dma-access', 'DMA0_Control', ...DMA0_RUNS, ['DMA0_Control', 0x08], ({ dma }) => dma[0].read(2, unasked)],
  [
    'dma-access',
    'DMA1_Control',
    ['DMA1_Count_LL', 2],
    ['DMA1_Control', 1],
    ({ dma }) => dma[1].write([1, 2], unasked),
  ],
  ['dma-access', 'DMA0_WrData_0', ...DMA0_RUNS, ['DMA0_WrData_0', 1]],
  ['ide-inactive', 'IDE_Control', ['IDE_Count_L', 2], ['IDE_Control', 0x01]],
  ['ide-inactive', 'IDE_RegAdrs', ['IDE_RegAdrs', 0x47]],
  ['ide-inactive', 'IDE_SeqWrRegControl', ...SEQUENCE_RUNS.slice(1)],
  [
    'ide-prohibited-mode',
    'IDE_Config_0',
    ACTIVE,
    ['IDE_Config_0', 2],
    ['IDE_Count_L', 2],
    ['IDE_Control', 0x01],
  ],
  ['ide-mode-change', 'IDE_Config_0', ...IDE_RUNS, ['IDE_Config_0', 1], ['IDE_Config_0', 3]],
  ['ide-clear-while-busy', 'IDE_Control', ...IDE_RUNS, ['IDE_Control', 0x40]],
  [
    'ide-clear-while-busy',
    'IDE_Control',
    ACTIVE,
    ['IDE_Control', 0x40],
    ['IDE_RegAdrs', 0x47],
    ['IDE_Control', 0x40],
  ],
  ['ide-request-while-busy', 'IDE_RegAdrs', ACTIVE, ['IDE_RegAdrs', 0x47], ['IDE_RegAdrs', 0x41]],
  [
    'ide-request-while-busy',
    'IDE_RegAdrs',
    ...IDE_RUNS,
    ['IDE_Tmod', 0xff],
    hold({ HDMARQ: 1 }),
    burstStarts,
    ['IDE_RegAdrs', 0x47],
    ['IDE_RegAdrs', 0x41],
  ],
  ['ide-sequence-clear-while-busy', 'IDE_SeqWrRegControl', ...SEQUENCE_RUNS, ['IDE_SeqWrRegControl', 0xc0]],
  ['ide-overrun', 'HIORDY', ACTIVE, ['MediaFIFO_Join', 0x80], ['IDE_Config_0', 3], ignorePause, strobe(1)],
  ['ide-floating-input', 'HINTRQ', NO_RESISTORS, ACTIVE],
  ['ide-floating-input', 'HIORDY', hold({ HINTRQ: 0 }), NO_RESISTORS, ACTIVE, ['IDE_RegAdrs', 0x47]],
  [
    'ide-floating-input',
    'HDMARQ',
    hold({ HINTRQ: 0, HDMARQ: 0 }),
    NO_RESISTORS,
    ...IDE_RUNS,
    release('HDMARQ'),
  ],
].map(([rule, subject, ...steps]) => ({ rule, subject, steps }));

async function run(steps) {
  const bench = await createBench({ target: 'model', rules: 'strict' });
  await bringUp(bench, 'actDevice');
  for (const step of steps) await (typeof step === 'function' ? step(bench) : bench.cpu.write8(...step));
  await bench.wait(50);
  await bench.finish();
}

test.for(CASES)(
  '$rule at $subject fails the run, and only by its last step',
  async ({ rule, subject, steps }) => {
    await run(steps.slice(0, -1));
    await expect(run(steps)).rejects.toThrow(new RegExp(`"${rule}" broken at cycle \\d+ by ${subject}:`));
  },
);

test('every rule of the IDE master has a case', () => {
  const names = Object.values(IDE_RULES).map(({ name }) => name);
  expect(CASES.map(({ rule }) => rule)).toEqual(expect.arrayContaining(names));
});
