import { checkRange, lookUp } from '../../trace/check-input.js';
import { RAM_SIZE } from '../../spec/core-port.js';
import { DEVICE_RAM, HOST_RAM } from '../../spec/fifo-areas.js';
import {
  D_EPaJoin,
  D_EPnControl,
  D_EPrFIFO_Clr,
  H_CHnControl,
  H_CHrFIFO_Clr,
  MediaFIFO_Control,
} from '../../spec/generated/bits.js';
import type { RegisterName } from '../../spec/generated/slots.js';
import type { Chip } from '../chip/chip.js';
import { writeCount } from '../chip/counts.js';

const PORTS = {
  ide: D_EPaJoin.JoinIDE,
  status: D_EPaJoin.JoinFIFO_Stat,
  dma1: D_EPaJoin.JoinDMA1,
  dma0: D_EPaJoin.JoinDMA0,
  cpuRead: D_EPaJoin.JoinCPU_Rd,
  cpuWrite: D_EPaJoin.JoinCPU_Wr,
};

const FIFOS = {
  media: { join: 'MediaFIFO_Join', clear: 'MediaFIFO_Control', bit: MediaFIFO_Control.MediaFIFO_Clr },
  EP0: { join: 'D_EP0Join', clear: 'D_EPnControl', bit: D_EPnControl.EP0FIFO_Clr },
  EPa: { join: 'D_EPaJoin', clear: 'D_EPrFIFO_Clr', bit: D_EPrFIFO_Clr.EPaFIFO_Clr },
  EPb: { join: 'D_EPbJoin', clear: 'D_EPrFIFO_Clr', bit: D_EPrFIFO_Clr.EPbFIFO_Clr },
  EPc: { join: 'D_EPcJoin', clear: 'D_EPrFIFO_Clr', bit: D_EPrFIFO_Clr.EPcFIFO_Clr },
  CH0: { join: 'H_CH0Join', clear: 'H_CHnControl', bit: H_CHnControl.CH0FIFO_Clr },
  CHa: { join: 'H_CHaJoin', clear: 'H_CHrFIFO_Clr', bit: H_CHrFIFO_Clr.CHaFIFO_Clr },
  CHb: { join: 'H_CHbJoin', clear: 'H_CHrFIFO_Clr', bit: H_CHrFIFO_Clr.CHbFIFO_Clr },
  CHc: { join: 'H_CHcJoin', clear: 'H_CHrFIFO_Clr', bit: H_CHrFIFO_Clr.CHcFIFO_Clr },
  CHd: { join: 'H_CHdJoin', clear: 'H_CHrFIFO_Clr', bit: H_CHrFIFO_Clr.CHdFIFO_Clr },
  CHe: { join: 'H_CHeJoin', clear: 'H_CHrFIFO_Clr', bit: H_CHrFIFO_Clr.CHeFIFO_Clr },
} as const satisfies Record<string, { join: RegisterName; clear: RegisterName; bit: number }>;

/** The media FIFO, an endpoint's area (in ActDevice) or a channel's (in ActHost). */
export type FifoName = keyof typeof FIFOS;
/** One of the host's channels. */
export type HostChannelName = Extract<FifoName, `CH${string}`>;
/** What a FIFO can be joined to. `'status'` is JoinFIFO_Stat. */
export type FifoPort = keyof typeof PORTS;

/**
 * Joins a FIFO to these ports and no others; with none, it frees the FIFO. Free a port before another FIFO
 * takes it.
 *
 * @example await joinFifo(bench, 'media', 'ide', 'dma0');
 */
export async function joinFifo({ cpu }: Chip, fifo: FifoName, ...ports: FifoPort[]): Promise<void> {
  const bits = ports.reduce((sum, port) => sum | lookUp(PORTS, port, 'FIFO port'), 0);
  await cpu.write8(lookUp(FIFOS, fifo, 'FIFO').join, bits);
}

/** Empties a FIFO, which also removes a byte boundary. The RAM keeps its content. */
export async function clearFifo({ cpu }: Chip, fifo: FifoName): Promise<void> {
  const { clear, bit } = lookUp(FIFOS, fifo, 'FIFO');
  await cpu.write8(clear, bit);
}

/** The bytes of each endpoint's area, in multiples of 4. Together they have 4,160 at most. */
export interface DeviceAreas {
  readonly EPa: number;
  readonly EPb: number;
  readonly EPc: number;
}

/** Lays EPa, EPb and EPc out from 0x1C0, after the fixed areas, and clears every endpoint's FIFO. */
export async function setDeviceAreas(chip: Chip, sizes: DeviceAreas): Promise<void> {
  let address: number = DEVICE_RAM.firstFifo;
  const starts = (['EPa', 'EPb', 'EPc'] as const).map((endpoint) => {
    checkRange(`The size of ${endpoint}`, sizes[endpoint], 0, RAM_SIZE - address, 4);
    address += sizes[endpoint];
    return [endpoint, address - sizes[endpoint]] as const;
  });
  for (const [endpoint, start] of starts) await writeCount(chip, `D_${endpoint}StartAdrs`, start);
  await writeCount(chip, 'D_EPcEndAdrs', address);
  await chip.cpu.write8('D_EPnControl', D_EPnControl.AllFIFO_Clr);
}

/** Gives a channel `size` bytes from `start`, which is 0x30 or more, and clears its FIFO. */
export async function setHostArea(
  chip: Chip,
  channel: HostChannelName,
  start: number,
  size: number,
): Promise<void> {
  checkRange(`The start of ${channel}`, start, HOST_RAM.firstFifo, RAM_SIZE, 4);
  checkRange(`The size of ${channel}`, size, 0, RAM_SIZE - start, 4);
  await writeCount(chip, `H_${channel}StartAdrs`, start);
  await writeCount(chip, `H_${channel}EndAdrs`, start + size);
  await clearFifo(chip, channel);
}
