// Lawful random firmware, one feature at a time, so that an unfinished design still gets most of it.
import {
  bringUp,
  clearFifo,
  enterPowerState,
  fifoReadable,
  fifoWritable,
  finishDma,
  finishIdeTransfer,
  joinFifo,
  pollBits,
  readCount,
  readFifo,
  resetDrive,
  setIdeMode,
  startDma,
  stopDma,
  writeFifo,
} from 's1r72v05-cosim/firmware';
import { access, enqueue, startWith } from '../ide/testing/by-hand.js';
import { bringUpCable, bringUpDisk, IDE_SEQ_WR_REG, readDisk, writeDisk } from '../ide/testing/ide.js';
import { times } from '../random/testing/operations.js';
import { randomFirmware, whileReading } from './testing/stimulus.js';

const STATUSES = {
  CPU_IntStat: 0x0f,
  IDE_IntStat: 0xf7,
  MediaFIFO_IntStat: 0x47,
  DeviceIntStat: 0x80,
  HostIntStat: 0x80,
};

/** What any firmware may do at any time. */
const chores = (random, statuses) => [
  [2, () => ['wait', random.between(0, 60)]],
  [1, () => ['pace', random.between(1, 3), random.between(3, 7), random.between(1, 3)]],
  [3, () => ['look', random.pick(statuses)]],
  [2, () => ['clear', random.pick(statuses), random.between(0, 255)]],
  [2, () => ['enable', random.pick(statuses), random.between(0, 255), random.between(0, 255)]],
];

function choresOf(bench) {
  const { cpu } = bench;
  const has = (name) => bench.lackedBits(name) === 0 || name === 'CPU_IntStat';
  const put = (name, bits) => cpu.write8(name, bits & ~bench.lackedBits(name));
  return {
    wait: (cycles) => bench.wait(cycles),
    pace: (setup, strobe, hold) => void (cpu.timing = { setup, strobe, hold }),
    look: (name) => has(name) && cpu.read8(name).then(() => cpu.read8('MainIntStat')),
    clear: (name, bits) => put(name, bits & STATUSES[name]),
    async enable(name, bits, main) {
      await put(name.replace('Stat', 'Enb'), bits & STATUSES[name]);
      await put('MainIntEnb', main & 0xf9);
    },
  };
}

/** The media FIFO through the CPU's ports, with the offsets that odd bytes leave. */
function mediaFifo(bench) {
  const offsets = { read: 0, write: 0 };
  return {
    offsets,
    async empty() {
      await clearFifo(bench, 'media');
      offsets.read = offsets.write = 0;
    },
    async put(most) {
      await joinFifo(bench, 'media', 'cpuWrite');
      const count = Math.min(most, await fifoWritable(bench));
      await writeFifo(bench, bench.random.bytes(count), { offset: offsets.write });
      offsets.write += count;
    },
    async take(most) {
      await joinFifo(bench, 'media', 'cpuRead');
      const count = Math.min(most, await fifoReadable(bench));
      await readFifo(bench, count, { offset: offsets.read });
      offsets.read += count;
    },
  };
}

const fifoDraws = (random) => [
  [4, () => ['put', random.pick([1, 2, 64, random.between(1, 64)])]],
  [4, () => ['take', random.pick([1, 2, 64, random.between(1, 64)])]],
  [1, () => ['empty']],
];

randomFirmware('power, VBUS and XINT', {
  count: 150,
  draws: (random) => [
    ...chores(random, ['DeviceIntStat', 'HostIntStat']),
    [
      1,
      () => [
        'enter',
        random.pick(['sleep', 'snooze', 'active60', 'actDevice', 'actHost']),
        random.between(0, 300),
      ],
    ],
    [4, () => ['flip', random.pick(['VBUS_B', 'VBUSFLG_A'])]],
    [2, () => ['power', random.between(0, 1)]],
  ],
  start: (bench) => bringUp(bench, 'sleep'),
  actions(bench) {
    const common = choresOf(bench);
    return {
      ...common,
      // Only some enables are alive in every power state.
      enable: (name, bits, main) => common.enable(name, bits, main & 0xc1),
      async enter(state, wakeup) {
        await bench.cpu.write16('WakeupTim_H', wakeup);
        await enterPowerState(bench, state);
        await bench.cpu.read16('PM_Control_0');
      },
      async flip(pin) {
        bench.drive(pin, 1 - bench.pin(pin));
        await bench.cpu.read16('D_USB_Status');
      },
      power: (level) => bench.cpu.write8('H_USB_Control', level << 7),
    };
  },
});

randomFirmware('the media FIFO', {
  count: 250,
  draws: (random) => [...chores(random, ['MediaFIFO_IntStat']), ...fifoDraws(random)],
  start: (bench) => bringUp(bench, 'active60'),
  actions: (bench) => ({ ...choresOf(bench), ...mediaFifo(bench) }),
});

for (const channel of [0, 1]) {
  randomFirmware(`DMA${channel}`, {
    count: 150,
    draws(random) {
      const setup = () => ({
        acknowledge: random.pick(['xdack', 'address']),
        burst: random.pick([0, 0, 16, 32, 64]),
      });
      const ending = () => random.pick(['count', 'count', 'stop', 'free']);
      return [
        ...chores(random, ['CPU_IntStat', 'MediaFIFO_IntStat']),
        ...fifoDraws(random),
        [8, () => ['move', random.pick(['read', 'write']), random.between(1, 64), setup(), ending()]],
      ];
    },
    start: (bench) => bringUp(bench, 'active60'),
    actions(bench) {
      const fifo = mediaFifo(bench);
      const { offsets } = fifo;
      async function move(direction, most, { acknowledge, burst: wanted }, ending) {
        const burst = bench.lacks('dma-burst') ? 0 : wanted;
        // §6.7.3.2.4 has the FIFO cleared after an odd count.
        if (offsets[direction] % 2 === 1) await fifo.empty();
        await joinFifo(bench, 'media', direction === 'read' ? 'cpuRead' : 'cpuWrite');
        const ready = Math.min(most, await (direction === 'read' ? fifoReadable : fifoWritable)(bench));
        const unit = ending === 'count' ? 1 : burst || 2;
        const bytes = ready - (ready % unit);
        if (bytes === 0) return;
        await joinFifo(bench, 'media', `dma${channel}`);
        const count = { count: bytes, stop: bytes + 0x1fe, free: undefined }[ending];
        await startDma(bench, channel, { direction, count, acknowledge, burst });
        const seen = [
          `DMA${channel}_Control`,
          `DMA${channel}_Remain_H`,
          `DMA${channel}_Count_HH`,
          'MediaFIFO_IntStat',
        ];
        await whileReading(bench, seen, () =>
          bench.dma[channel][direction](direction === 'read' ? bytes : bench.random.bytes(bytes)),
        );
        await (ending === 'count' ? finishDma : stopDma)(bench, channel);
        await readCount(bench, `DMA${channel}_Count`);
        await readCount(bench, `DMA${channel}_Remain`);
        offsets[direction] += bytes;
      }
      return { ...choresOf(bench), ...fifo, move };
    },
  });
}

const cableDraws = (random) => [
  ...chores(random, ['IDE_IntStat']),
  [2, () => ['set', random.pick(['IDE_Rmod', 'IDE_Tmod']), random.between(0, 255)]],
  [1, () => ['set', 'IDE_Config_1', random.pick([0x80, 0x84])]],
  [2, () => ['line', random.pick(['HINTRQ', 'XHDASP', 'XHPDIAG'])]],
];

const cableActions = (bench) => ({
  ...choresOf(bench),
  set: (name, value) => bench.lackedBits(name) === 0xff || bench.cpu.write8(name, value),
  async line(pin) {
    bench.drive(pin, 1 - bench.pin(pin));
    await bench.wait(3);
    await bench.cpu.read8('IDE_Status');
  },
});

randomFirmware('single task-file accesses', {
  count: 200,
  draws: (random) => [
    ...cableDraws(random),
    [10, () => ['single', random.pick(['read', 'write']), random.between(0, 15), random.between(0, 0xffff)]],
  ],
  start: bringUpCable,
  actions: (bench) => ({
    ...cableActions(bench),
    async single(direction, address, word) {
      if (direction === 'write') await bench.cpu.writePair('IDE_WrRegValue_0', word);
      await access(bench, direction, address, direction === 'read' ? word : undefined);
      await bench.cpu.readPair('IDE_RdRegValue_0');
    },
  }),
});

randomFirmware('the sequential write', {
  count: 100,
  draws(random) {
    // The data register takes two entries.
    const entry = (address) => times(address === 0 ? 2 : 1, () => [address, random.between(0, 255)]);
    const entries = () => times(random.between(1, 8), () => entry(random.between(0, 15))).flat();
    return [...cableDraws(random), [6, () => ['sequence', entries(), random.chance(0.2)]]];
  },
  start: bringUpCable,
  actions: (bench) => ({
    ...cableActions(bench),
    async sequence(entries, isDropped) {
      await enqueue(bench, entries);
      await bench.cpu.read8('IDE_SeqWrRegCnt');
      await bench.cpu.write8('IDE_SeqWrRegControl', isDropped ? 0x40 : IDE_SEQ_WR_REG);
      await pollBits(bench, 'IDE_SeqWrRegControl', IDE_SEQ_WR_REG, 0);
      await bench.wait(20);
      await bench.cpu.read8('IDE_SeqWrRegCnt');
    },
  }),
});

randomFirmware('PIO writes to an empty cable', {
  count: 80,
  draws: (random) => [...cableDraws(random), [6, () => ['send', 2 * random.between(1, 32)]]],
  start: bringUpCable,
  actions: (bench) => ({
    ...cableActions(bench),
    async send(count) {
      await startWith(bench, 'pio', 'write', count);
      await whileReading(bench, ['IDE_Control', 'MediaFIFO_IntStat'], () => finishIdeTransfer(bench));
      await readCount(bench, 'IDE_Count');
    },
  }),
});

for (const modes of [
  ['pio0', 'pio3', 'pio4'],
  ['mwdma0', 'mwdma1', 'mwdma2'],
  ['udma0', 'udma2', 'udma4', 'udma5'],
]) {
  randomFirmware(`sectors in ${modes[0].slice(0, -1)}`, {
    count: 24,
    draws: (random) => [
      ...chores(random, ['MediaFIFO_IntStat', 'CPU_IntStat']).filter(([, draw]) => draw()[0] !== 'clear'),
      [3, () => ['mode', random.pick(modes), random.pick([0x84, 0xc0, 0x90, 0xd4])]],
      [1, () => ['reset', random.pick(modes)]],
      [
        12,
        () => [
          'sectors',
          random.pick(['read', 'write']),
          random.between(0, 5),
          random.between(1, 2),
          random.pick(['cpu', 'dma0', 'dma1']),
        ],
      ],
    ],
    start: (bench) => bringUpDisk(bench, modes[0]),
    actions: (bench) => ({
      ...choresOf(bench),
      async mode(mode, options) {
        await setIdeMode(bench, mode);
        await bench.cpu.write8('IDE_Config_1', options);
      },
      async reset(mode) {
        await resetDrive(bench);
        await setIdeMode(bench, mode);
      },
      async sectors(direction, lba, count, wanted) {
        const port = wanted !== 'cpu' && bench.lacks(wanted) ? 'cpu' : wanted;
        const move = () => (direction === 'read' ? readDisk : writeDisk)(bench, lba, count, { port });
        await whileReading(bench, ['IDE_Status', 'IDE_Control', 'MediaFIFO_IntStat', 'MainIntStat'], move);
        await readCount(bench, 'IDE_CRC');
      },
    }),
  });
}
