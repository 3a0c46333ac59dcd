// §6.5.3 to §6.5.5: a register that cannot be reached has no side effects either.
import {
  bringUp,
  enterPowerState,
  joinFifo,
  readCount,
  readRam,
  writeCount,
  writeRam,
} from 's1r72v05-cosim/firmware';
import { testWith } from 's1r72v05-cosim/vitest';
import { describe, expect } from 'vitest';
import { bringUpFifos, drain, FIFO, fill } from '../fifo/testing/fifos.js';
import { levelsOf } from '../fifo/testing/levels.js';
import { enqueue } from '../ide/testing/by-hand.js';
import { bringUpCable } from '../ide/testing/ide.js';
import { recordCable } from '../ide/testing/times.js';

const test = testWith({ rules: 'off' });
const { media } = FIFO;

/** Makes these writes in `state`, and comes back to `active` for long enough that any effect would show. */
async function writeIn(bench, state, writes, active = 'active60') {
  await enterPowerState(bench, state);
  for (const [register, value] of Object.entries(writes)) await bench.cpu.write8(register, value);
  await enterPowerState(bench, active);
  await bench.wait(100);
}

describe.for(['sleep', 'snooze'])('in %s', (state) => {
  test('the media FIFO gives, takes and loses nothing', async ({ bench }) => {
    await bringUp(bench, 'active60');
    await fill(bench, media, [1, 2, 3, 4]);
    await joinFifo(bench, 'media', 'cpuWrite');
    await writeIn(bench, state, {
      FIFO_Wr_0: 5,
      MediaFIFO_Control: 1,
      ClrAllMediaFIFO_Join: 1,
      MediaFIFO_IntStat: 4,
    });
    expect(await bench.cpu.read8('MediaFIFO_Join')).toBe(0x01);
    expect(await bench.cpu.read8('MediaFIFO_IntStat')).toBe(0x04);
    await joinFifo(bench, 'media', 'cpuRead');
    await enterPowerState(bench, state);
    for (const register of [
      'FIFO_Rd_0',
      'FIFO_ByteRd',
      'FIFO_RdRemain_H',
      'FIFO_RdRemain_L',
      'MediaFIFO_IntStat',
    ])
      expect(await bench.cpu.read8(register), register).toBe(0);
    await enterPowerState(bench, 'active60');
    expect(await levelsOf(bench, [media])).toEqual([4]);
    expect([...(await drain(bench, media, 4))]).toEqual([1, 2, 3, 4]);
  });

  test.for([0, 1])('DMA%i takes no command', async (channel, { bench }) => {
    await bringUp(bench, 'active60');
    await writeCount(bench, `DMA${channel}_Count`, 6);
    await writeIn(bench, state, { [`DMA${channel}_Control`]: 0x11 });
    expect(await bench.cpu.read8(`DMA${channel}_Control`)).toBe(0);
    expect(await readCount(bench, `DMA${channel}_Count`)).toBe(6);
  });

  test('the IDE master takes no command', async ({ bench }) => {
    await bringUpCable(bench);
    await enqueue(bench, [[1, 0x11]]);
    await writeCount(bench, 'IDE_Count', 2);
    await joinFifo(bench, 'media', 'ide');
    const pins = recordCable(bench);
    await writeIn(bench, state, {
      IDE_Config_0: 0xc0,
      IDE_Control: 0x01,
      IDE_RegAdrs: 0x87,
      IDE_SeqWrRegControl: 0xc0,
      IDE_SeqWrRegValue: 0x22,
    });
    expect(['XHRESET', 'XHIOR', 'XHIOW'].flatMap((pin) => pins.falls(pin))).toEqual([]);
    expect(await bench.cpu.read8('IDE_SeqWrRegCnt')).toBe(1);
  });
});

test('Active60 starts no RAM read, and hides the result of the last', async ({ bench }) => {
  await bringUp(bench, 'actDevice');
  await writeRam(bench, 0x40, [1, 2, 3, 4]);
  await readRam(bench, 0x40, 4);
  await writeIn(bench, 'active60', { RAM_RdControl: 0x80 });
  expect(await bench.cpu.read16('RAM_Rd_00')).toBe(0);
  await enterPowerState(bench, 'actDevice');
  await bench.wait(100);
  expect(await bench.cpu.read8('CPU_IntStat')).toBe(0);
  expect(await bench.cpu.read16('RAM_Rd_00')).toBe(0x0102);
});

test.for([
  [FIFO.EPb, { D_EPnControl: 0x20, D_EPrFIFO_Clr: 0x02, D_ClrAllEPnJoin: 0x40, D_FIFO_IntStat: 0x04 }],
  [FIFO.CHb, { H_CHnControl: 0x20, H_CHrFIFO_Clr: 0x02, H_ClrAllCHnJoin: 0x40, H_FIFO_IntStat: 0x04 }],
])(
  'outside its own state, $0.name keeps its data, its Join and its status',
  async ([fifo, clears], { bench }) => {
    const isHost = fifo.state === 'actHost';
    await bringUpFifos(bench, fifo.state);
    await fill(bench, fifo, [1, 2, 3, 4], { kept: ['status'] });
    for (const state of ['active60', isHost ? 'actDevice' : 'actHost'])
      await writeIn(bench, state, clears, fifo.state);
    for (const map of [!isHost, isHost]) await bench.cpu.write8('HostDeviceSel', Number(map));
    expect([await bench.cpu.read8(fifo.join), await bench.cpu.read8(fifo.status)]).toEqual([0x40, 0x04]);
    expect([...(await drain(bench, fifo, 4))]).toEqual([1, 2, 3, 4]);
  },
);
