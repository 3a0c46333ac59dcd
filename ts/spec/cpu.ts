import type { RegisterName } from './generated/slots.js';

/** Separate write strobes for each byte, one strobe with byte enables, or 8 data lines. */
export type BusMode = 'strobe16' | 'be16' | '8bit';
/** The CPU's byte order. */
export type Endian = 'big' | 'little';

/** How the CPU is wired. Firmware still has to tell the chip, with `configureBus`. */
export interface CpuWiring {
  readonly bus: BusMode;
  readonly endian: Endian;
}

/** The cycles of an access: before the strobe, with it low, and after it. */
export interface StrobeTiming {
  readonly setup: number;
  readonly strobe: number;
  readonly hold: number;
}

/** The shortest access that §8.4.3 allows. */
export const FASTEST_TIMING: StrobeTiming = { setup: 1, strobe: 3, hold: 1 };

/** The times of an access in nanoseconds: before the strobe, with it low, and after it. */
export interface BusTimes {
  readonly setup: number;
  readonly strobe: number;
  readonly hold: number;
  /** From one strobe to the next, if that is longer than the three together. The bus is released in between. */
  readonly cycle?: number;
}

/** The supply of the CPU interface, which chooses between the two tables of §8.4.3. */
export type Cvdd = '1.8V-3.3V' | '1.8V';

/** The two corners of each table: tras and tsah at their limits, or trng and tcah. tcas and trcy are in both. */
export const BUS_TIMES = {
  '1.8V-3.3V': {
    'shortest-strobe': { setup: 6, strobe: 40, hold: 15, cycle: 80 },
    'shortest-gap': { setup: 6, strobe: 55, hold: 6, cycle: 80 },
  },
  '1.8V': {
    'shortest-strobe': { setup: 6, strobe: 37, hold: 18, cycle: 75 },
    'shortest-gap': { setup: 6, strobe: 50, hold: 6, cycle: 75 },
  },
} as const satisfies Record<Cvdd, Record<string, BusTimes>>;

/** A number is the CPU's own byte address. A name finds its register under the bus swap in force. */
export type Address = number | RegisterName;

/** The CPU on the chip's bus. Accesses run one after another, in the order that they were asked for. */
export interface Cpu extends CpuWiring {
  /** Whether the chip's bus swap is in force, going by the accesses and resets so far. */
  readonly swapped: boolean;
  /** Applies to accesses asked for from now on. The default is `{ setup: 1, strobe: 3, hold: 1 }`. */
  timing: StrobeTiming;

  read8(address: Address): Promise<number>;
  write8(address: Address, value: number): Promise<void>;
  /**
   * Reads the word at an even address as it is on CD[15:0]; the 8-bit bus takes two accesses. By the name
   * of a count's high byte, such as `'WakeupTim_H'`, that is the count's value in every mode.
   */
  read16(address: Address): Promise<number>;
  write16(address: Address, value: number): Promise<void>;
  /**
   * As `read16`, but the named register is the high byte and the next one the low byte in every mode and
   * byte order: `readPair('FIFO_Rd_0')` has the FIFO's first byte on top.
   */
  readPair(first: RegisterName): Promise<number>;
  writePair(first: RegisterName, value: number): Promise<void>;
}
