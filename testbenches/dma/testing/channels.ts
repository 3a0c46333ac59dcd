import { finishDma, joinFifo, startDma } from 's1r72v05-cosim/firmware';
import { settle } from '../../testing/latencies.js';

export const CHANNELS = [0, 1];

// DMAx_Control
export const DMA_RUNNING = 0x80;
export const DMA_STOP = 0x02;
export const DMA_GO = 0x01;
// ChipConfig
export const CS_MODE = 0x08;

/** Bits of CPU_IntStat. */
export const completeBit = (channel) => 0x01 << (2 * channel);
export const countUpBit = (channel) => 0x02 << (2 * channel);

/** Whether XDREQ is low once it has had time to settle. */
export async function isRequesting(bench, channel) {
  await settle(bench, 12);
  return bench.pin(`XDREQ${channel}`) === 0;
}

/** Joins a FIFO to a channel, and starts the chip's side. */
export async function start(bench, channel, { name }, setup) {
  await joinFifo(bench, name, `dma${channel}`);
  await startDma(bench, channel, setup);
}

/** A whole transfer in count mode, after which the FIFO is joined to nothing. */
export async function dmaWrite(bench, channel, fifo, bytes, { offset = 0, ...setup } = {}) {
  await start(bench, channel, fifo, { direction: 'write', count: bytes.length, ...setup });
  await bench.dma[channel].write(bytes, { offset });
  await finishDma(bench, channel);
  await joinFifo(bench, fifo.name);
  return bytes;
}

export async function dmaRead(bench, channel, fifo, count, { offset = 0, ...setup } = {}) {
  await start(bench, channel, fifo, { direction: 'read', count, ...setup });
  const bytes = await bench.dma[channel].read(count, { offset });
  await finishDma(bench, channel);
  await joinFifo(bench, fifo.name);
  return bytes;
}
