// Each status is raised at every distance from a write to its register: one that clears it, and one that must not.
import { bringUp, clearFifo, joinFifo, pollBits, startDma, writeFifo } from 's1r72v05-cosim/firmware';
import { access, closeBurst, enqueue, openBurst, startWith, strobeWords } from '../ide/testing/by-hand.js';
import { bringUpCable, EN_AUTO_STS_RD, IDE_RD_REG, IDE_SEQ_WR_REG } from '../ide/testing/ide.js';
import { stimulus } from './testing/stimulus.js';

const write = (name, value) => (bench) => bench.cpu.write8(name, value);
const flip = (pin) => async (bench) => bench.drive(pin, 1 - bench.pin(pin));
const drive = (pin, level) => async (bench) => bench.drive(pin, level);
const refill = (bytes, port) => async (bench) => {
  await clearFifo(bench, 'media');
  await joinFifo(bench, 'media', 'cpuWrite');
  await writeFifo(bench, new Uint8Array(bytes));
  await joinFifo(bench, 'media', port);
};
const pushWord = (bench) => bench.cpu.write16('FIFO_Wr_0', 0x1234);

const dmaEvents = (channel) => {
  const start = (count) => async (bench) => {
    await refill(0, `dma${channel}`)(bench);
    await startDma(bench, channel, { direction: 'write', count });
  };
  const wrap = async (bench) => {
    await bench.cpu.write8(`DMA${channel}_Control`, 0x02);
    await refill(0, `dma${channel}`)(bench);
    await bench.cpu.write8(`DMA${channel}_Config`, 0x80);
    await bench.cpu.write16(`DMA${channel}_Count_HH`, 0xffff);
    await bench.cpu.write16(`DMA${channel}_Count_LH`, 0xfffe);
    await bench.cpu.write8(`DMA${channel}_Control`, 0x01);
  };
  const raise = (bench) => bench.dma[channel].write([1, 2]);
  return [
    { status: 'CPU_IntStat', name: `DMA${channel}_Cmp`, bit: 1 << (2 * channel), prepare: start(2), raise },
    { status: 'CPU_IntStat', name: `DMA${channel}_CountUp`, bit: 2 << (2 * channel), prepare: wrap, raise },
  ];
};

const ide = (name, bit, steps) => ({ status: 'IDE_IntStat', name, bit, start: bringUpCable, ...steps });
const sendWord = { raise: (bench) => startWith(bench, 'pio', 'write', 2) };
const twoWrites = (bench) => enqueue(bench, [[1, 0], [2, 0]]); // prettier-ignore

/** `prepare` comes before each round, and `raise` starts what sets the status within the sweep. */
// prettier-ignore
const EVENTS = [
  { status: 'MainIntStat', name: 'FinishedPM', bit: 0x01, raise: write('PM_Control_0', 0x20), finish: (bench) => pollBits(bench, 'PM_Control_0', 0x20, 0) },
  { status: 'DeviceIntStat', name: 'VBUS_Changed', bit: 0x80, raise: flip('VBUS_B'), isPin: true },
  { status: 'HostIntStat', name: 'VBUS_Err', bit: 0x80, prepare: drive('VBUSFLG_A', 1), raise: drive('VBUSFLG_A', 0), isPin: true },
  ...[0, 1].flatMap(dmaEvents),
  { status: 'CPU_IntStat', name: 'RAM_RdCmp', bit: 0x80, start: (bench) => bringUp(bench, 'actDevice'), prepare: write('RAM_RdCount', 16), raise: write('RAM_RdControl', 0x40) },
  { status: 'MediaFIFO_IntStat', name: 'FIFO_NotEmpty', bit: 0x04, prepare: refill(0, 'cpuWrite'), raise: pushWord },
  { status: 'MediaFIFO_IntStat', name: 'FIFO_Full', bit: 0x02, prepare: refill(62, 'cpuWrite'), raise: pushWord },
  { status: 'MediaFIFO_IntStat', name: 'FIFO_Empty', bit: 0x01, prepare: refill(2, 'cpuRead'), raise: (bench) => bench.cpu.read16('FIFO_Rd_0') },
  { ...ide('MediaIDE_Cmp', 0x40, sendWord), status: 'MediaFIFO_IntStat' },
  ide('IDE_Cmp', 0x04, sendWord),
  ide('IDE_RegCmp', 0x80, { raise: write('IDE_RegAdrs', IDE_RD_REG | 1) }),
  ide('IDE_SeqWrRegCmp', 0x20, { prepare: twoWrites, raise: write('IDE_SeqWrRegControl', IDE_SEQ_WR_REG) }),
  ide('IDE_RegErr', 0x40, {
    prepare: twoWrites,
    raise: (bench) => Promise.all([write('IDE_SeqWrRegControl', IDE_SEQ_WR_REG)(bench), write('IDE_RegAdrs', IDE_RD_REG)(bench)]),
  }),
  ide('DetectINTRQ', 0x02, { prepare: drive('HINTRQ', 0), raise: drive('HINTRQ', 1), isPin: true }),
  ide('CompleteINTRQ', 0x10, {
    prepare: async (bench) => {
      await bench.cpu.write8('IDE_RegConfig', EN_AUTO_STS_RD);
      await bench.cpu.readPair('IDE_RdRegValue_0');
      bench.drive('HINTRQ', 0);
    },
    raise: drive('HINTRQ', 1),
  }),
  ide('DetectTerm', 0x01, {
    prepare: async (bench) => {
      await startWith(bench, 'ultra', 'read', 8);
      await openBurst(bench);
      await bench.wait(4);
      await strobeWords(bench, [1, 2]);
    },
    raise: drive('HDMARQ', 0),
    finish: async (bench) => {
      await closeBurst(bench);
      await bench.cpu.write8('IDE_Control', 0);
    },
    isPin: true,
  }),
];

/** A write takes five cycles, and is queued behind those of `raise`; a pin can also change in the middle of one. */
async function sweep(bench, { status, bit, prepare, raise, finish, isPin }, written) {
  const enable = status.replace('Stat', 'Enb');
  const mainEnables = 0xf9 & ~bench.lackedBits('MainIntEnb');
  await bench.cpu.write8(enable, bit);
  if (status !== 'MainIntStat') await bench.cpu.write8('MainIntEnb', mainEnables & ~0x01);
  for (let delay = isPin ? -8 : 0; delay < (isPin ? 12 : 36); delay += delay < 24 ? 1 : 4) {
    await prepare?.(bench);
    await bench.wait(30);
    await bench.cpu.write8(status, bit);
    await bench.wait(30);
    await Promise.all([
      bench.wait(Math.max(0, -delay)).then(() => raise(bench)).then(() => isPin || bench.wait(delay).then(() => bench.cpu.write8(status, written))),
      isPin && bench.wait(Math.max(0, delay)).then(() => bench.cpu.write8(status, written)),
    ]); // prettier-ignore
    await finish?.(bench);
    await bench.wait(130);
    await bench.cpu.read8(status);
    await bench.cpu.read8('MainIntStat');
  }
}

const CAUSES = {
  MainIntStat: 0x01,
  DeviceIntStat: 0x88,
  HostIntStat: 0xc0,
  CPU_IntStat: 0x8f,
  IDE_IntStat: 0xf7,
  MediaFIFO_IntStat: 0x47,
};

for (const event of EVENTS) {
  const start = event.start ?? ((bench) => bringUp(bench, 'active60'));
  stimulus(`${event.name} meets its own clear`, async (bench) => {
    await start(bench);
    await sweep(bench, event, event.bit);
  });
  stimulus(`${event.name} meets a clear of the bits beside it`, async (bench) => {
    await start(bench);
    await sweep(bench, event, CAUSES[event.status] & ~event.bit);
  });
}

stimulus('a task-file access leaves the statuses of an earlier transfer', async (bench) => {
  await bringUpCable(bench);
  await startWith(bench, 'pio', 'write', 2);
  await pollBits(bench, 'IDE_Control', 0x01, 0);
  await access(bench, 'read', 1);
  for (const bit of [0x00, 0x80, 0x04]) {
    await bench.cpu.write8('IDE_IntStat', bit);
    await bench.cpu.read8('IDE_IntStat');
  }
});
