import { z } from 'zod';
import type { Section } from '../trace/notes.js';
import { LIMITS_AT_1V8, PIN_TIMES, type PinTime, type TimeSymbol } from '../spec/pin-times.js';
import { Out } from '../spec/generated/slots.js';
import { CLOCK_HZ } from '../spec/pins.js';
import type { Rule, RuleLog } from '../spec/rules.js';
import type { JudgeContext } from './context.js';
import { mergeRecords } from './figures.js';

export const NS_A_CYCLE = 1e9 / CLOCK_HZ;
/** Against floating point, and a 60 MHz period that is cut to picoseconds. */
const ROUNDING_NS = 0.02;

export const DRIVE_TIMING: Rule = {
  name: 'ide-timing',
  summary: "The drive keeps to its side of the IDE interface's times.",
  section: '8.4.4',
};

/** What a run with true times knows about them. */
export interface TrueTimes {
  /** Holds the chip to the tighter table of §8.4.3.2. */
  readonly is1V8?: boolean;
  /** The times are exact, so the model's own rules can time the strobes and XRESET. */
  readonly isLive?: boolean;
  /** The step of the time stamps. A limit is met if it is missed by less. */
  readonly resolutionNs?: number;
}

const TimeFigures = z.object({
  /** For each symbol: how often it was measured, and the least by which it met its limits, in ns. */
  margins: z.record(z.string(), z.object({ times: z.number(), worstNs: z.number() })),
  /** The minimums that were 0, in RTL that has no delays there. */
  withoutDelay: z.array(z.string()),
});
export type TimeFigures = z.infer<typeof TimeFigures>;

/** With one shape for all rows, since each edge of a strobe looks some up. */
const ROWS = new Map<string, PinTime>(
  Object.entries<PinTime>(PIN_TIMES).map(([symbol, { what, min, max, isDriveRequirement, inCycles }]) => [
    symbol,
    { what, min, max, isDriveRequirement, inCycles },
  ]),
);

export type Limits = Pick<PinTime, 'min' | 'max'>;

const ns = (time: number): string => `${Number(time.toFixed(2))} ns`;

/** Holds spans between pin changes to the manual's A.C. tables, and keeps the worst margin of each symbol. */
export class PinTimes implements TimeFigures {
  readonly margins: TimeFigures['margins'] = {};
  readonly withoutDelay: string[] = [];
  private readonly toleranceNs: number;

  constructor(
    private readonly context: JudgeContext,
    private readonly rules: RuleLog,
    private readonly trueTimes: TrueTimes | undefined,
  ) {
    this.toleranceNs = Math.max(ROUNDING_NS, (trueTimes?.resolutionNs ?? 0) - ROUNDING_NS);
  }

  /** The upper limit of a symbol, in cycles. With one sample a cycle, it is the first sample that is no earlier. */
  mostCycles(symbol: 'trdf' | 'tdrn'): number {
    const most = this.maxOf(symbol)!;
    return this.trueTimes ? (most + this.toleranceNs) / NS_A_CYCLE : Math.floor(most / NS_A_CYCLE);
  }

  /** What a verdict says of it. */
  get figures(): TimeFigures {
    return structuredClone({ margins: this.margins, withoutDelay: this.withoutDelay });
  }

  /** Judges the span between two times. `slot` is the pin at fault; `limits` replace those of the table. */
  check(symbol: TimeSymbol, slot: number, from: number, to: number, limits?: Limits): void {
    const row = ROWS.get(symbol)!;
    // A release that does not show may have come long before the next change that does.
    const isHiddenHold = slot === Out.HDD && row.min !== undefined && this.context.hidesFloating.has(slot);
    const judged = isHiddenHold ? 'min' : this.trueTimes ? 'both' : row.inCycles;
    if (judged === undefined || from === -Infinity) return;
    const min = judged === 'max' ? undefined : limits ? limits.min : row.min;
    const max = judged === 'min' ? undefined : limits ? limits.max : this.maxOf(symbol);
    const measured = (to - from) * NS_A_CYCLE;
    if (measured === 0 && (symbol === 'trbd' || symbol === 'trdh')) {
      if (!this.withoutDelay.includes(symbol)) this.withoutDelay.push(symbol);
      return;
    }
    const margin = Math.min(measured - (min ?? -Infinity), (max ?? Infinity) - measured);
    if (this.trueTimes && margin < Infinity) this.note(symbol, margin);
    if (margin >= -this.toleranceNs) return;
    const limit = measured < (min ?? -Infinity) ? `at least ${ns(min!)}` : `at most ${ns(max!)}`;
    const text = `${symbol}, ${row.what}, was ${ns(measured)} from ${ns(from * NS_A_CYCLE)} on; it must be ${limit}`;
    if (row.isDriveRequirement) this.rules.breach(DRIVE_TIMING, symbol, text);
    else
      this.context.fail({
        slot,
        bits: -1,
        subject: symbol,
        text: `${text} (§${/^T/.test(symbol) ? '8.4.4' : '8.4.3'}).`,
      });
  }

  private maxOf(symbol: TimeSymbol): number | undefined {
    return (this.trueTimes?.is1V8 ? LIMITS_AT_1V8[symbol] : undefined) ?? ROWS.get(symbol)!.max;
  }

  private note(symbol: TimeSymbol, margin: number): void {
    const seen = (this.margins[symbol] ??= { times: 0, worstNs: Infinity });
    seen.times++;
    if (margin < seen.worstNs) seen.worstNs = Number(margin.toFixed(2));
  }
}

export const TIMES_SECTION: Section<TimeFigures> = {
  name: 'times',
  schema: TimeFigures,
  merge: (one, other) => ({
    margins: mergeRecords(one.margins, other.margins, (a, b) => ({
      times: a.times + b.times,
      worstNs: Math.min(a.worstNs, b.worstNs),
    })),
    withoutDelay: [...new Set([...one.withoutDelay, ...other.withoutDelay])].sort(),
  }),
  print({ margins, withoutDelay }) {
    const symbols = Object.keys(PIN_TIMES);
    const met = symbols.filter((symbol) => symbol in margins);
    const unused = symbols.filter((symbol) => !(symbol in margins) && !withoutDelay.includes(symbol));
    return [
      met.length > 0 &&
        `Worst margins, in ns: ${met.map((symbol) => `${symbol} ${margins[symbol].worstNs}`).join(', ')}.`,
      unused.length > 0 && `Never exercised: ${unused.join(', ')}.`,
      withoutDelay.length > 0 &&
        `Not checked: the minimum of ${withoutDelay.join(' and ')}, which only a delay can meet. The RTL has none there.`,
    ].filter((line) => line !== false);
  },
};
