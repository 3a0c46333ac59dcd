import { checkOptions } from '../../trace/check-input.js';
import { didYouMean, InputError } from '../../trace/errors.js';
import { ChipConfig, HostDeviceSel, MainIntStat, PM_Control_0 } from '../../spec/generated/bits.js';
import type { Chip } from './chip.js';
import { takeStatus } from './registers.js';

const GO_BITS = {
  sleep: PM_Control_0.GoSLEEP,
  snooze: PM_Control_0.GoSNOOZE,
  active60: PM_Control_0.GoActive60,
  actDevice: PM_Control_0.GoActDevice,
  actHost: PM_Control_0.GoActHost,
};
const BUS_BITS = { strobe16: 0, be16: ChipConfig.BusMode, '8bit': ChipConfig.Bus8x16 };
const CHANGE_ENDIAN = 0xb9;

/** One of the chip's power states. */
export type PowerState = keyof typeof GO_BITS;

/** How firmware sets up the chip's side of the CPU bus. */
export interface BusOptions {
  /** More bits for ChipConfig: IntLevel, IntMode, DREQ_Level, DACK_Level and CS_Mode. */
  readonly chipConfig?: number;
  /** Whether to turn the bus swap on. The default is on for a little-endian CPU with a 16-bit bus. */
  readonly swap?: boolean;
}

/** Tells the chip how the CPU is wired, which must be the first access after any reset. */
export async function configureBus(chip: Chip, options: BusOptions = {}): Promise<void> {
  checkOptions('The bus set-up', options, ['chipConfig', 'swap']);
  const { cpu } = chip;
  const { chipConfig = 0, swap = cpu.endian === 'little' && cpu.bus !== '8bit' } = options;
  const value = chipConfig | BUS_BITS[cpu.bus] | (swap ? ChipConfig.CPU_Endian : 0);
  // AllReset keeps the swap, which leaves ChipConfig on the upper lane of a chip that takes XBEH for a write
  // strobe. A read of CPU_ChgEndian's word on the lower lane ends the swap first.
  if (cpu.bus === 'be16' && cpu.swapped) await cpu.read8(CHANGE_ENDIAN ^ Number(cpu.endian === 'little'));
  await cpu.write8('ChipConfig', value);
  if (swap !== cpu.swapped) await cpu.read8('CPU_ChgEndian');
}

/** Starts a power transition, waits for FinishedPM and clears it. */
export async function enterPowerState(chip: Chip, state: PowerState): Promise<void> {
  if (!Object.hasOwn(GO_BITS, state)) {
    throw new InputError(
      `There is no power state "${state}".${didYouMean(String(state), Object.keys(GO_BITS))}`,
    );
  }
  await chip.cpu.write8('MainIntStat', MainIntStat.FinishedPM);
  await chip.cpu.write8('PM_Control_0', GO_BITS[state]);
  await takeStatus(chip, 'MainIntStat', MainIntStat.FinishedPM);
}

/**
 * Takes a chip that is fresh from reset to a power state, with the bus configured and, for `'actHost'`, the
 * host register map selected.
 *
 * @example await bringUp(bench, 'actDevice');
 */
export async function bringUp(
  chip: Chip,
  state: PowerState = 'active60',
  options?: BusOptions,
): Promise<void> {
  await configureBus(chip, options);
  if (state === 'actHost') await chip.cpu.write8('HostDeviceSel', HostDeviceSel.HOSTxDEVICE);
  if (state !== 'sleep') await enterPowerState(chip, state);
}
