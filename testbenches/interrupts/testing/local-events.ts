// Events that need no USB traffic.
import { bringUp, clearFifo, joinFifo, pollBits, writeCount } from 's1r72v05-cosim/firmware';
import { bringUpFifos, FIFO, fill } from '../../fifo/testing/fifos.js';
import { access, closeBurst, enqueue, openBurst, startWith, strobeWords } from '../../ide/testing/by-hand.js';
import {
  bringUpCable,
  DIR,
  EN_AUTO_STS_RD,
  IDE_GO,
  IDE_RD_REG,
  IDE_SEQ_WR_REG,
} from '../../ide/testing/ide.js';
import { causesIn } from './tree.js';
import { isOurChip, settle } from '../../testing/latencies.js';

/** Runs a channel free across the wrap of its count, into a FIFO that then gets emptied. */
async function wrapDma(bench, channel, { name }) {
  const { cpu } = bench;
  await joinFifo(bench, name, `dma${channel}`);
  await cpu.write8(`DMA${channel}_Config`, 0x80);
  await cpu.write16(`DMA${channel}_Count_HH`, 0xffff);
  await cpu.write16(`DMA${channel}_Count_LH`, 0xfffe);
  await cpu.write8(`DMA${channel}_Control`, 0x01);
  await bench.dma[channel].write([1, 2, 3, 4]);
  await cpu.write8(`DMA${channel}_Control`, 0x02);
  await pollBits(bench, `DMA${channel}_Control`, 0x80, 0);
  await clearFifo(bench, name);
  await settle(bench);
}

/** Fills a FIFO, and has the IDE master empty it. */
async function passThrough(bench, fifo) {
  const kept = fifo === FIFO.media ? [] : ['status'];
  await fill(bench, fifo, new Uint8Array(fifo.size), { kept });
  await joinFifo(bench, fifo.name, 'ide', ...kept);
  await writeCount(bench, 'IDE_Count', fifo.size);
  await bench.cpu.write8('IDE_Control', DIR.write | IDE_GO);
  await pollBits(bench, 'IDE_Control', IDE_GO, 0);
  await settle(bench);
}

const usbFifo = (map, fifo) => ({
  title: `the ${map} FIFOs`,
  map,
  state: fifo.state,
  causes: causesIn(fifo.status, 'DescriptorCmp'),
  async raise(bench) {
    await bringUpCable(bench, fifo.state);
    for (const channel of [0, 1]) await wrapDma(bench, channel, fifo);
    await passThrough(bench, fifo);
  },
});

export const LOCAL_EVENTS = [
  {
    title: 'VBUS and power',
    map: 'device',
    state: 'sleep',
    causes: ['MainIntStat.FinishedPM', 'DeviceIntStat.VBUS_Changed', 'HostIntStat.VBUS_Err'],
    async raise(bench) {
      await bringUpFifos(bench, 'snooze');
      await bench.cpu.write8('PM_Control_0', 0x80);
      bench.drive('VBUS_B', 1);
      bench.drive('VBUSFLG_A', 0);
      await pollBits(bench, 'PM_Control_0', 0x80, 0);
    },
  },
  {
    title: 'DMA and the RAM read',
    map: 'device',
    state: 'actDevice',
    causes: causesIn('CPU_IntStat'),
    async raise(bench) {
      await (bench.lacks('usb') ? bringUp : bringUpFifos)(bench, 'actDevice');
      for (const channel of [0, 1])
        if (!bench.lacks(`dma${channel}`)) await wrapDma(bench, channel, FIFO.media);
      if (bench.lacks('usb-ram')) return;
      await bench.cpu.write8('RAM_RdCount', 4);
      await bench.cpu.write8('RAM_RdControl', 0x40);
      await pollBits(bench, 'RAM_RdControl', 0x40, 0);
    },
  },
  {
    title: 'IDE and the media FIFO',
    map: 'device',
    state: 'active60',
    causes: [...causesIn('IDE_IntStat'), ...causesIn('MediaFIFO_IntStat')],
    async raise(bench) {
      const { cpu } = bench;
      await bringUpCable(bench);
      await access(bench, 'write', 1);
      if (!bench.lacks('ide-sequential')) {
        await enqueue(bench, [
          [1, 0],
          [2, 0],
          [3, 0],
        ]);
        await cpu.write8('IDE_SeqWrRegControl', IDE_SEQ_WR_REG);
        await cpu.write8('IDE_RegAdrs', IDE_RD_REG);
        await pollBits(bench, 'IDE_SeqWrRegControl', IDE_SEQ_WR_REG, 0);
      }
      for (const config of [0, EN_AUTO_STS_RD]) {
        await cpu.write8('IDE_RegConfig', config);
        await settle(bench);
        bench.drive('HINTRQ', 1);
        await bench.wait('2us');
        bench.drive('HINTRQ', 0);
      }
      await startWith(bench, 'ultra', 'read', 8);
      await openBurst(bench);
      await strobeWords(bench, [1, 2]);
      await closeBurst(bench);
      await cpu.write8('IDE_Control', 0);
      if (!isOurChip(bench)) await bench.wait(120);
      await cpu.write8('IDE_Config_0', 0);
      await clearFifo(bench, 'media');
      await passThrough(bench, FIFO.media);
    },
  },
  usbFifo('device', FIFO.EPa),
  usbFifo('host', FIFO.CHa),
];
