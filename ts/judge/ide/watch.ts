import { hex } from '../../trace/hex.js';
import { Out } from '../../spec/generated/slots.js';
import { TYPICAL_WITHIN_NS, type TimeSymbol } from '../../spec/pin-times.js';
import type { IdeParts } from '../../model/ide/cable-side.js';
import type { JudgeContext } from '../context.js';
import { type Limits, NS_A_CYCLE } from '../pin-times.js';
import type { CablePins } from './cable-pins.js';

/** What the decoders of IDE cycles get from the monitor. */
export interface Watch extends IdeParts {
  readonly context: JudgeContext;
  readonly pins: CablePins;
  /** Whether the RTL may still be acting on a transfer that was aborted. */
  readonly isWindingDown: boolean;
  /** Whether the transfer's words are not being judged. */
  readonly isTransferLost: boolean;
  /** Whether the FIFO has long been able to keep the cable busy. */
  readonly hasDataAndRoom: boolean;
  /** Whether the widths or options may have changed since a time. */
  wasRetunedSince(time: number): boolean;
  time(symbol: TimeSymbol, slot: number, from: number, limits?: Limits): void;
  fail(slot: Out, subject: string, text: string): void;
  /** A word has crossed the cable: one from the drive, or one of the RTL's that must be the FIFO's next. */
  receive(word: number): void;
  send(word: number): void;
}

/** The limits of a width that is typically so many cycles. */
export function around(cycles: number, isExact: boolean): Limits {
  const typical = cycles * NS_A_CYCLE;
  return { min: typical - TYPICAL_WITHIN_NS, max: isExact ? typical + TYPICAL_WITHIN_NS : undefined };
}

/** Fails unless the RTL's word is the expected one. Both have their unknown bits in the high half. */
export function requireWord(watch: Watch, what: string, expected: number, actual: number): void {
  const care = ~expected >>> 16;
  if ((((expected ^ actual) | (actual >>> 16)) & care) === 0) return;
  const shown = (actual >>> 16) & care ? 'X or Z' : hex(actual & care, 16);
  watch.fail(Out.HDD, what, `HDD had ${shown} as ${what}, which must be ${hex(expected & care, 16)}.`);
}

/** Finds RTL that never reaches the rate that its registers set, though nothing holds it up. */
export class BestRate {
  private best = Infinity;
  private spans = 0;

  /** Takes the span before a word. Returns the best one, each time that enough unhindered ones have passed. */
  add(span: number, hasDataAndRoom: boolean): number | undefined {
    this.best = Math.min(this.best, span);
    if (!hasDataAndRoom || ++this.spans < 16) return undefined;
    const { best } = this;
    this.reset();
    return best;
  }

  reset(): void {
    this.best = Infinity;
    this.spans = 0;
  }
}
