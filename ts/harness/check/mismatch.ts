import { type Bits, formatBits, isBlank, toNumber } from '../../trace/levels.js';
import type { Difference, MismatchReport, TraceWindow, Wave } from './report/types.js';

export type { Difference, TraceWindow, Wave };

/**
 * A signal's value: a number, or a bigint above 32 bits; `'z'` if nothing is driven, `'x'` if nothing is
 * known; and a string of bits such as `'zzzzzzzz00010010'` if it is only partly driven.
 */
export type SignalValue = number | bigint | string;

/**
 * The RTL did not do what the model did. `cycle`, `signal`, `expected` and `actual` tell the first
 * difference. Bits that the model leaves open are 0 in `expected`; an X in `actual` makes it a string of bits.
 */
export class MismatchError extends Error {
  override name = 'MismatchError';
  readonly cycle: number;
  readonly signal: string;
  /** What was wrong in the chip's terms, where the signal does not say: the field that was read, or a timing symbol. */
  subject: string | undefined;
  readonly expected: SignalValue;
  readonly actual: SignalValue;
  /** Every difference of that cycle, and with `maxMismatches` those of later cycles. */
  readonly differences: readonly Difference[];
  /** The signals of both sides in the cycles before it. */
  declare readonly window: TraceWindow;
  /** What the message says, as data: decoded fields, the last accesses, the command that reproduces it. */
  declare readonly report: MismatchReport | undefined;

  constructor(differences: readonly Difference[], window: TraceWindow) {
    const [first] = differences;
    const others = differences.length - 1;
    super(
      first.finding !== undefined
        ? `Mismatch at cycle ${first.cycle}: ${first.finding}`
        : `Mismatch at cycle ${first.cycle}: ${first.signal} is ${formatBits(first.actual)} in the RTL, ` +
            `${formatBits(first.expected)} in the model${others > 0 ? ` (and ${others} more)` : ''}.`,
    );
    this.cycle = first.cycle;
    this.signal = first.signal;
    this.subject = first.subject;
    this.expected = toValue(first.expected, /z/);
    this.actual = toValue(first.actual, /[xz]/);
    this.differences = differences;
    // Consoles print every enumerable property of an error.
    Object.defineProperties(this, { window: { value: window }, report: { writable: true } });
  }

  /** Keeps test runners from printing the whole window, and a diff of two numbers, below the report. */
  toJSON(): object {
    const { name, message, cycle, signal, subject } = this;
    return { name, message, cycle, signal, ...(subject !== undefined && { subject }) };
  }
}

function toValue(bits: Bits, notANumber: RegExp): SignalValue {
  if (isBlank(bits)) return bits[0];
  return notANumber.test(bits) ? bits : toNumber(bits);
}

/** The value that a wave has in a cycle of its window. */
export function bitsInCycle({ changes }: Wave, cycle: number): Bits {
  return (changes.findLast(([changed]) => changed <= cycle) ?? changes[0])[1];
}
