import { didYouMean, InputError } from '../../trace/errors.js';
import { BOUNDARY, INSTRUCTION_BITS, JTAG_INSTRUCTIONS, type JtagInstruction } from '../../spec/jtag.js';
import type { Board } from '../board.js';
import { cellsToPins, type DrivenPins, pinsToCells, type SampledPins } from './boundary-cells.js';

/** TCK runs at 7.5 MHz, which leaves room for RTL that synchronises it. */
const HALF_PERIOD_CYCLES = 4;

// TMS on the way from Run-Test/Idle to each Shift state.
const TO_SHIFT_DR = [1, 0, 0];
const TO_SHIFT_IR = [1, 1, 0, 0];

/**
 * A JTAG probe. Call `reset` first; every scan then starts and ends in Run-Test/Idle.
 *
 * @example
 * await bench.jtag.reset();
 * await bench.jtag.preload({ XINT: 0, HDD: 0x1234 });
 * await bench.jtag.select('EXTEST');
 */
export class JtagAgent {
  private isClocking = false;

  constructor(private readonly board: Board) {}

  /** Pulses TRST, leaves it high, and goes to Run-Test/Idle. */
  async reset(): Promise<void> {
    for (const level of [0, 1]) {
      this.drive('TRST', level);
      await this.halfPeriod();
    }
    await this.clock(0);
  }

  /** One period of TCK, for any walk through the states. Returns TDO as it was just before the rising edge. */
  async clock(tms: number, tdi = 0): Promise<number | 'z'> {
    if ((tms !== 0 && tms !== 1) || (tdi !== 0 && tdi !== 1)) {
      throw new InputError(`TMS and TDI are 0 or 1, not ${tms} and ${tdi}.`);
    }
    if (this.isClocking) throw new InputError('Two JTAG operations overlap. Await each before the next.');
    this.isClocking = true;
    try {
      this.drive('TMS', tms);
      this.drive('TDI', tdi);
      const tdo = this.senseTdo();
      for (const level of [1, 0]) {
        this.drive('TCK', level);
        await this.halfPeriod();
      }
      return tdo;
    } finally {
      this.isClocking = false;
    }
  }

  /** Loads an instruction, by name or 4-bit code. Returns what the instruction register captured. */
  async select(instruction: JtagInstruction | number): Promise<number> {
    if (typeof instruction === 'string' && !Object.hasOwn(JTAG_INSTRUCTIONS, instruction)) {
      const hint = didYouMean(instruction, Object.keys(JTAG_INSTRUCTIONS));
      throw new InputError(`There is no JTAG instruction "${instruction}".${hint}`);
    }
    const code = typeof instruction === 'string' ? JTAG_INSTRUCTIONS[instruction] : instruction;
    return Number(await this.shift(TO_SHIFT_IR, INSTRUCTION_BITS, code));
  }

  /** Shifts `length` bits through the selected data register, bit 0 first. Returns those that came out. */
  scan(length: number, value: bigint | number = 0): Promise<bigint> {
    return this.shift(TO_SHIFT_DR, length, value);
  }

  async readIdcode(): Promise<number> {
    await this.select('IDCODE');
    return Number(await this.scan(32));
  }

  /** Selects SAMPLE/PRELOAD and does `exchange`: the chip keeps its pins until EXTEST or CLAMP. */
  async preload(pins: DrivenPins = {}): Promise<SampledPins> {
    await this.select('SAMPLE_PRELOAD');
    return this.exchange(pins);
  }

  /** Under EXTEST or SAMPLE/PRELOAD: samples every pin, then latches `pins` in the boundary register. */
  async exchange(pins: DrivenPins = {}): Promise<SampledPins> {
    return cellsToPins(await this.scan(BOUNDARY.cells, pinsToCells(pins)));
  }

  private async shift(path: readonly number[], length: number, value: bigint | number): Promise<bigint> {
    const bits = checkedBits(length, value);
    for (const tms of path) await this.clock(tms);
    let received = 0n;
    for (let i = 0; i < length; i++) {
      const tdo = await this.clock(i === length - 1 ? 1 : 0, Number((bits >> BigInt(i)) & 1n));
      if (tdo === 'z') {
        throw new Error(
          `TDO floats at bit ${i} of a scan. A scan needs TRST high, TEST low and the port in Run-Test/Idle, ` +
            'as jtag.reset() leaves it.',
        );
      }
      received |= BigInt(tdo) << BigInt(i);
    }
    await this.clock(1);
    await this.clock(0);
    return received;
  }

  private drive(pin: string, level: number): void {
    this.board.drive(this.board.scheduler.inputs.signals.get(pin).slot, level);
  }

  private senseTdo(): number | 'z' {
    const { outputs } = this.board.scheduler;
    const { slot } = outputs.signals.get('TDO');
    return outputs.z[slot] === 0 ? this.board.sense(slot) : 'z';
  }

  private halfPeriod(): Promise<void> {
    return this.board.scheduler.wait(HALF_PERIOD_CYCLES, 'a JTAG clock');
  }
}

function checkedBits(length: number, value: bigint | number): bigint {
  if (!Number.isInteger(length) || length < 1) {
    throw new InputError(`A JTAG scan has 1 bit or more, not ${length}.`);
  }
  const isExact = typeof value === 'bigint' || Number.isSafeInteger(value);
  if (!isExact || BigInt(value) >> BigInt(length) !== 0n) {
    throw new InputError(`${value} is not an exact unsigned value of ${length} bits.`);
  }
  return BigInt(value);
}
