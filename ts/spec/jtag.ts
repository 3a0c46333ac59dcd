import { type PinName, PINS, type PinSpec } from './pins.js';

/** The instruction codes (§6.9.1). Every other code acts as BYPASS. */
export const JTAG_INSTRUCTIONS = {
  EXTEST: 0b0000,
  IDCODE: 0b0001,
  SAMPLE_PRELOAD: 0b0010,
  CLAMP: 0b0011,
  HIGHZ: 0b0100,
  BYPASS: 0b1111,
} as const;

/** An instruction of the chip's TAP. */
export type JtagInstruction = keyof typeof JTAG_INSTRUCTIONS;

export const INSTRUCTION_BITS = 4;
export const DEVICE_CODE = 0x1000f17d;

const UNSCANNED = ['VBUS_B', 'TEST', 'TRST', 'TCK', 'TMS', 'TDI', 'TDO'] as const;

export type ScannedPinName = Exclude<PinName, (typeof UNSCANNED)[number]>;

/** A run of one pin's data cells in the boundary register. If the chip can drive it, its enable cell follows. */
export interface CellGroup {
  readonly pin: ScannedPinName;
  readonly direction: PinSpec['direction'];
  /** The pin's bit that the first cell stands for. */
  readonly lsb: number;
  readonly width: number;
  readonly firstCell: number;
}

function layOut(): { groups: CellGroup[]; cells: number } {
  const groups: CellGroup[] = [];
  let cells = 0;
  for (const { name, direction, width: pinWidth } of PINS) {
    if ((UNSCANNED as readonly string[]).includes(name)) continue;
    // The 8-bit bus drives one lane of CD alone, so each lane has its own enable.
    const width = name === 'CD' ? 8 : pinWidth;
    for (let lsb = 0; lsb < pinWidth; lsb += width) {
      groups.push({ pin: name as ScannedPinName, direction, lsb, width, firstCell: cells });
      cells += direction === 'input' ? width : width + 1;
    }
  }
  return { groups, cells };
}

/** The boundary register, from the cell nearest TDO on (docs/timing/jtag.md). */
export const BOUNDARY: { readonly groups: readonly CellGroup[]; readonly cells: number } = layOut();

/** The groups that can drive their pin. */
export const DRIVABLE_GROUPS = BOUNDARY.groups.filter(({ direction }) => direction !== 'input');
