import {
  activateIde,
  finishDma,
  joinFifo,
  readFifo,
  readSectors,
  setIdeMode,
  startDma,
  writeFifo,
  writeSectors,
} from 's1r72v05-cosim/firmware';
import { bringUpFifos, takeAll } from '../../fifo/testing/fifos.js';
import { isOurChip } from '../../testing/latencies.js';

export const SECTOR = 512;

// IDE_IntStat
export const IDE_REG_CMP = 0x80;
export const IDE_REG_ERR = 0x40;
export const IDE_SEQ_WR_REG_CMP = 0x20;
export const COMPLETE_INTRQ = 0x10;
export const IDE_CMP = 0x04;
export const DETECT_INTRQ = 0x02;
export const DETECT_TERM = 0x01;
// IDE_Control
export const IDE_CLR = 0x40;
export const DIR = { read: 0x00, write: 0x08 };
export const IDE_GO = 0x01;
// IDE_Config_0
export const MODE = { pio: 0, multiword: 1, ultra: 3 };
// IDE_Config_1
export const ACTIVE_IDE = 0x80;
export const DELAY_STROBE = 0x40;
export const INTERLOCK = 0x10;
export const SWAP = 0x04;
// IDE_RegAdrs, IDE_SeqWrRegControl and IDE_RegConfig
export const IDE_WR_REG = 0x80;
export const IDE_RD_REG = 0x40;
export const IDE_SEQ_WR_REG = 0x80;
export const IDE_SEQ_WR_REG_CLR = 0x40;
export const EN_AUTO_STS_RD = 0x80;

export const DIRECTIONS = ['read', 'write'];
export const STROBE = { read: 'XHIOR', write: 'XHIOW' };
export const OUTPUTS = ['XHCS0', 'XHCS1', 'HDA', 'XHIOR', 'XHIOW', 'XHDMACK', 'XHRESET', 'HDD'];
export const AT_REST = [1, 1, 0, 1, 1, 1, 1, 'z'];

/** HDA may be anything while no chip select is low, so it then counts as 0. */
export function outputsOf(bench) {
  const isIdle = !isOurChip(bench) && bench.pin('XHCS0') === 1 && bench.pin('XHCS1') === 1;
  return OUTPUTS.map((name) => (name === 'HDA' && isIdle ? 0 : bench.pin(name)));
}

export const takeIdeStatus = (bench) => takeAll(bench, 'IDE_IntStat');
export const sectorsOf = (image, lba, count = 1) => image.subarray(lba * SECTOR, (lba + count) * SECTOR);

/** The chip alone, driving an empty cable. Its resistors hold HIORDY high, and HDMARQ and HINTRQ low. */
export async function bringUpCable(bench, state = 'active60') {
  await bringUpFifos(bench, state);
  await activateIde(bench);
  await bench.waitFor(() => bench.pin('XHIOR') === 1, '1us');
}

/** The chip and a disk of random sectors, both in `mode`. */
export async function bringUpDisk(bench, mode, { state = 'active60', ...options } = {}) {
  const image = options.image ?? bench.random.bytes(8 * SECTOR);
  const disk = bench.attachDisk({ ...options, image });
  await bringUpCable(bench, state);
  await setIdeMode(bench, mode);
  return { disk, image };
}

const anyPort = (bench) => ['dma0', 'dma1'].find((channel) => !bench.lacks(channel)) ?? 'cpu';

/** Takes bytes out of a FIFO, by `'cpu'`, `'dma0'` or `'dma1'`, while `transfer` has the IDE master fill it. */
export async function receive(bench, count, transfer, { fifo = 'media', port = anyPort(bench) } = {}) {
  await joinFifo(bench, fifo, 'ide', port === 'cpu' ? 'cpuRead' : port);
  if (port === 'cpu') return (await Promise.all([readFifo(bench, count), transfer()]))[0];
  const channel = Number(port.at(-1));
  await startDma(bench, channel, { direction: 'read', count });
  const [bytes] = await Promise.all([bench.dma[channel].read(count), transfer()]);
  await finishDma(bench, channel);
  return bytes;
}

/** The reverse of `receive`. */
async function send(bench, bytes, transfer, { fifo = 'media', port = anyPort(bench) } = {}) {
  await joinFifo(bench, fifo, 'ide', port === 'cpu' ? 'cpuWrite' : port);
  if (port === 'cpu') return void (await Promise.all([writeFifo(bench, bytes), transfer()]));
  const channel = Number(port.at(-1));
  await startDma(bench, channel, { direction: 'write', count: bytes.length });
  await Promise.all([bench.dma[channel].write(bytes), transfer()]);
  await finishDma(bench, channel);
}

export function readDisk(bench, lba, count, { lba48, ...path } = {}) {
  return receive(bench, count * SECTOR, () => readSectors(bench, lba, count, { lba48 }), path);
}

/** Writes random sectors, and returns them. */
export async function writeDisk(bench, lba, count, { lba48, ...path } = {}) {
  const bytes = bench.random.bytes(count * SECTOR);
  await send(bench, bytes, () => writeSectors(bench, lba, count, { lba48 }), path);
  return bytes;
}
