import { CPU_IntStat, DMA0_Config, DMA0_Control } from '../../spec/generated/bits.js';
import type { Chip } from '../chip/chip.js';
import { writeCount } from '../chip/counts.js';
import { lookUp } from '../../trace/check-input.js';
import { type PollOptions, takeStatus } from '../chip/registers.js';

const { DMA_Mode, FreeRun } = DMA0_Config;
const { CounterClr, Dir, DMA_Go, DMA_Stop } = DMA0_Control;

const DMA_CMP = { 0: CPU_IntStat.DMA0_Cmp, 1: CPU_IntStat.DMA1_Cmp };
const DIRECTIONS = { write: 0, read: Dir };
const ACKNOWLEDGES = { xdack: 0, address: DMA_Mode };
const BURSTS = { 0: 0, 16: 1, 32: 2, 64: 3 };

/** The settings of a DMA channel for one transfer. */
export interface DmaSetup {
  /** As the external controller sees it: `'read'` takes bytes out of the FIFO. */
  readonly direction: 'read' | 'write';
  /** The bytes to move. Without it the channel runs free, counting up from 0, until `stopDma`. */
  readonly count?: number;
  /** ReqAssertCount, in bytes. */
  readonly burst?: 0 | 16 | 32 | 64;
  readonly acknowledge?: 'xdack' | 'address';
}

/**
 * Starts the chip's side of a DMA transfer with the FIFO that is joined to the channel.
 *
 * @example await startDma(bench, 0, { direction: 'read', count: 512 });
 */
export async function startDma(chip: Chip, channel: 0 | 1, setup: DmaSetup): Promise<void> {
  const { cpu } = chip;
  const { count, burst = 0, acknowledge = 'xdack' } = setup;
  const complete = lookUp(DMA_CMP, channel, 'DMA channel');
  const direction = lookUp(DIRECTIONS, setup.direction, 'direction');
  const config = lookUp(ACKNOWLEDGES, acknowledge, 'acknowledge') | lookUp(BURSTS, burst, 'burst');
  await cpu.write8('CPU_IntStat', complete);
  await cpu.write8(`DMA${channel}_Config`, config | (count === undefined ? FreeRun : 0));
  if (count === undefined) await cpu.write8(`DMA${channel}_Control`, direction | CounterClr);
  else await writeCount(chip, `DMA${channel}_Count`, count);
  await cpu.write8(`DMA${channel}_Control`, direction | DMA_Go);
}

/** Waits for the channel's DMAx_Cmp, and clears it. */
export async function finishDma(chip: Chip, channel: 0 | 1, options?: PollOptions): Promise<void> {
  await takeStatus(chip, 'CPU_IntStat', lookUp(DMA_CMP, channel, 'DMA channel'), options);
}

/** Stops a running channel and takes its DMAx_Cmp. The external controller must have stopped first. */
export async function stopDma(chip: Chip, channel: 0 | 1): Promise<void> {
  const control = await chip.cpu.read8(`DMA${channel}_Control`);
  await chip.cpu.write8(`DMA${channel}_Control`, (control & Dir) | DMA_Stop);
  await finishDma(chip, channel);
}
