import { expect, test } from 'vitest';
import { createBench } from '../../bench/create-bench.js';
import { bringUp, enterPowerState } from '../../firmware/index.js';

const up = (state) => (bench) => bringUp(bench, state);
const enter = (state) => (bench) => enterPowerState(bench, state);
const readSwap = ({ cpu }) => cpu.read8(0xb9);

// A step is a register write or a function.
test.for([
  [/reserved-bit.*0xB6.*ChipConfig.*swap/, { endian: 'little' }, [0xb7, 0x04]],
  [/reserved-bit.*PM_Control_1.*PM_Control_0.*swap/, { endian: 'little' }, [0xb6, 0x04], [0x22, 0x20]],
  [/power-state.*HostDeviceSel.*H_NegoControl_0/, {}, enter('actHost'), ['H_NegoControl_0', 1]],
  [/reserved-bit.*HostDeviceSel.*D_DescSize_H/, {}, up('actHost'), ['D_DescSize_H', 0xff]],
  [/power-state.*IDE_Tmod.*FinishedPM/, {}, ['PM_Control_0', 0x20], ['IDE_Tmod', 0x10]],
  [/bus-mode.*strobe16 mode.*wired for be16/, { bus: 'be16' }, ['PM_Control_0', 0x20]],
  [/bus-mode.*strobe16 mode.*wired for 8bit/, { bus: '8bit' }, ['WakeupTim_H', 0x20]],
  [/bus-mode.*be16 mode.*wired for strobe16/, {}, ['ChipConfig', 0x02], ['WakeupTim_L', 0x20]],
  [/bus-mode.*8bit mode.*wired for strobe16/, {}, ['ChipConfig', 0x01], ['WakeupTim_H', 0x20]],
  [
    /bus-mode.*whole word/,
    { bus: 'be16', endian: 'little' },
    up('sleep'),
    ['ChipReset', 1],
    ['ChipConfig', 0x06],
  ],
  [/fifo-room.*EPa has an area of 0 bytes/, {}, up('actDevice'), ['D_EPaJoin', 1], ['FIFO_Wr_0', 1]],
])('a common mistake is explained: %s', async ([message, cpu, ...steps]) => {
  await expect(run(cpu, steps)).rejects.toThrow(message);
});

test('an 8-bit CPU may read 0xB9 to end a swap that outlived AllReset', async () => {
  const steps = [[0xb7, 0x05], readSwap, ['ChipReset', 1], readSwap, [0xb7, 0x01]];
  const bench = await run({ bus: '8bit' }, steps);
  expect(bench.breaches).toEqual([]);
});

test.for([{}, { bus: '8bit' }, { endian: 'little' }])(
  'a reserved byte may be written back as it was read, and not otherwise: %o',
  async (wiring) => {
    // 0xE1 is reserved, beside D_SIE_IntStat, and so are both bytes at 0x2A.
    const modify =
      (address, flips) =>
      async ({ cpu }) => {
        for (let round = 0; round < 8; round++)
          await cpu.write16(address, (await cpu.read16(address)) ^ flips);
      };
    const bench = await run(wiring, [up('actDevice'), modify(0xe0, 0), modify(0x2a, 0)]);
    expect(bench.breaches).toEqual([]);
    await expect(run(wiring, [up('actDevice'), modify(0x2a, 0x0110)])).rejects.toThrow('reserved-bit');
  },
);

async function run(cpu, steps) {
  const bench = await createBench({ target: 'model', cpu });
  for (const step of steps) await (typeof step === 'function' ? step(bench) : bench.cpu.write8(...step));
  await bench.finish();
  return bench;
}
