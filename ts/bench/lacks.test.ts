import { describe, expect, test } from 'vitest';
import { bringUp, joinFifo, startDma } from '../firmware/index.js';
import { Lacks } from '../model/lacks.js';
import { getRegister } from '../spec/registers/index.js';
import { createBench } from './create-bench.js';

async function lacking(...lacks) {
  const bench = await createBench({
    target: 'model',
    rtl: { top: 'mine', sources: ['x.sv'], clock: 'c', lacks },
  });
  await bringUp(bench, 'actDevice');
  return bench;
}

/** Why the run ended early, or 'ran'. */
async function outcome(lacks, act) {
  const bench = await lacking(...lacks);
  await (async () => act(bench))().catch(() => {});
  return bench.finish().then(
    () => 'ran',
    (error) => `${error.name}: ${error.message}`,
  );
}

const write = (place, value) => (bench) => bench.cpu.write8(place, value);
const read = (place) => (bench) => bench.cpu.read8(place);
const inTurn =
  (...acts) =>
  async (bench) => {
    for (const act of acts) await act(bench);
  };

async function writeByPins(bench) {
  await bench.wait(2);
  for (const [pin, level] of Object.entries({ CA: 0x80 >> 1, CD: 0x0080, XCS: 0 })) bench.drive(pin, level);
  for (const [level, cycles] of [
    [1, 1],
    [0, 3],
    [1, 2],
  ]) {
    bench.drive('XWRL', level);
    await bench.wait(cycles);
  }
}

test.for([
  ['usb', read('D_EP0MaxSize')],
  ['usb', write(0x120, 0x08)],
  ['usb', write('D_USB_Status', 0)],
  ['usb', (bench) => bench.usbHost],
  ['usb-ram', (bench) => bench.cpu.write16('RAM_WrDoor_0', 0)],
  ['media-fifo', (bench) => joinFifo(bench, 'media', 'cpuWrite')],
  ['dma0', (bench) => joinFifo(bench, 'EPa', 'dma0')],
  ['dma1', (bench) => bench.pin('XDREQ1')],
  ['dma1', (bench) => bench.register('DMA1_Config')],
  ['dma1', writeByPins],
  ['dma1', inTurn(write('CPU_IntEnb', 0x04), read(0x13))],
  ['dma-burst', (bench) => startDma(bench, 0, { direction: 'read', count: 16, burst: 16 })],
  ['ide', write('IDE_Config_1', 0x84)],
  ['ide', read('IDE_IntStat')],
  ['ide-transfer', write('IDE_Control', 0x01)],
  ['ide-transfer', (bench) => bench.cpu.read16('IDE_Rmod')],
  ['ide-sequential', write('IDE_SeqWrRegValue', 0)],
  ['ide-auto-status', write('IDE_RegConfig', 0x80)],
  ['jtag', (bench) => bench.jtag.reset()],
  ['IDE_?mod', read('IDE_Rmod')],
  ['RevisionNum', read(0x20)],
  ['DMA?_Config.FreeRun', write('DMA0_Config', 0x80)],
])('a use of %s ends the run with that reason (%#)', async ([entry, act]) => {
  expect(await outcome([entry], act)).toBe(
    `MissingSignalError: mine lacks ${entry}, which this testbench uses.`,
  );
  expect(await outcome([], act)).toBe('ran');
});

test.for([
  ['usb', read('D_USB_Status')],
  [
    'dma1',
    inTurn(write('CPU_IntStat', 0x8f), write('ClrAllMediaFIFO_Join', 0x8f), write('CPU_IntEnb', 0x8f)),
  ],
  ['dma1', inTurn(write('CPU_IntEnb', 0x04), write('CPU_IntEnb', 0x01), read('CPU_IntEnb'))],
  ['dma1', (bench) => (bench.drive('XDACK1', 0), bench.wait(4))],
  ['dma-burst', (bench) => startDma(bench, 0, { direction: 'read', count: 16 })],
  ['ide', read('MediaFIFO_IntStat')],
  ['ide-transfer', inTurn(write('IDE_Tmod', 0x35), write('IDE_Config_0', 0x03), read('IDE_Rmod'))],
  ['ide-auto-status', write('IDE_RegConfig', 0)],
])('a design without %s goes on through what only touches it (%#)', async ([entry, act]) => {
  expect(await outcome([entry], act)).toBe('ran');
});

test('a testbench can ask what is lacked, and the summary says it', async () => {
  const bench = await lacking('ide', 'dma1');
  expect(['ide-transfer', 'dma1', 'XDACK1', 'HDD'].map((name) => bench.lacks(name))).not.toContain(false);
  expect(['usb', 'dma0', 'XDACK0', 'XINT'].map((name) => bench.lacks(name))).not.toContain(true);
  expect(['CPU_IntEnb', 'MediaFIFO_Join', 'MainIntEnb'].map((name) => bench.lackedBits(name))).toEqual([
    0x0c, 0x88, 0x10,
  ]);
  expect(() => bench.lacks('dma_1')).toThrow('There is no part or pin "dma_1". Did you mean "dma1"?');
  expect((await bench.finish()).notes).toEqual([
    { kind: 'unchecked', text: 'ide, dma1, which "lacks" in rtl.json names.' },
  ]);
});

describe('the entries', () => {
  test.for(['ide-sequental', 'NoSuch_*', 'DMA0_Config.Nothing', '.'])('"%s" is refused', (entry) => {
    expect(() => Lacks.of([entry])).toThrow(`"lacks" names "${entry}", which is no part of the chip`);
  });

  test('usb takes both maps, and of the shared map only FSxHS', () => {
    const lacks = Lacks.of(['usb']);
    const bitsOf = (name) => lacks.bits[getRegister(name).index];
    expect(['D_USB_Status', 'DeviceIntEnb', 'H_XcvrControl', 'H_CH0SETUP_0'].map(bitsOf)).toEqual([
      0x40, 0, 0, 0xff,
    ]);
    expect([...lacks.outputsLeft(['XINT', 'core_power', 'D_Reset', 'D_USB_Status'])]).toEqual([
      'XINT',
      'D_USB_Status',
    ]);
  });
});
