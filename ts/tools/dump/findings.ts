import { type Allowance, Allowances } from '../../bench/allowances.js';
import { KnockOns } from '../../bench/knock-ons.js';
import { RULES } from '../../model/rules.js';
import { BUS_TIMES_RULE, type Rule, type RuleLog } from '../../spec/rules.js';
import { hex } from '../../trace/hex.js';
import type { PinLevel } from './wiring.js';

/** A place in a dump. */
export interface Moment {
  readonly cycle: number;
  /** In the dump's ticks. */
  readonly time: number;
  readonly line: number;
}

/** Something in a dump that the manual forbids or that cannot be judged, at the first place where it does. */
export interface Finding extends Moment {
  /** A rule's name, or a symbol of §8.4 such as `tras`. */
  readonly rule: string;
  readonly message: string;
  /** Whether it fails the dump. */
  readonly fails: boolean;
  count: number;
}

export type TimingMode = 'error' | 'warn' | 'off';

/** The options that decide what counts as a finding. */
export interface FindingOptions {
  /** Undefined if the dump has no true times. */
  readonly timing: TimingMode | undefined;
  readonly allow: readonly Allowance[];
}

/** The model checks these limits of §8.4 in whole cycles. A dump with a timescale is checked in ns instead. */
const CYCLE_BASED_TIMING_RULES: readonly Rule[] = [RULES.strobeWidth, RULES.resetWidth, RULES.addressHold];

const STOPPED_CLOCK_ADVICE =
  'Name a clock that always runs with --clock, sample by time with --clock none, or use --target follow.';
const BUS_CONTROL_PINS = /^X(RESET|CS|RD|WR[LH])$/;

/** Keeps the first of each kind of breach, and counts the rest. */
export class Findings implements RuleLog {
  hasError = false;
  private readonly byKind = new Map<string, Finding>();
  readonly allowances: Allowances;
  private readonly timingMode: TimingMode | undefined;
  private readonly knockOns = new KnockOns<undefined>();

  constructor(
    private readonly now: () => Moment,
    { timing, allow }: FindingOptions,
  ) {
    this.timingMode = timing;
    this.allowances = new Allowances(allow);
  }

  get list(): Finding[] {
    return [...this.byKind.values()];
  }

  breach(rule: Rule, subject: string, detail: string): void {
    if (this.timingMode !== undefined && CYCLE_BASED_TIMING_RULES.includes(rule)) return;
    const { cycle } = this.now();
    if (this.allowances.excuse(rule.name, subject))
      return this.knockOns.add(rule.name, cycle, undefined, true);
    if (this.knockOns.find(rule.name, cycle)) return;
    // A breach by firmware only warns, since the comparison stays valid. An X on the bus makes it invalid.
    this.add(
      rule.name,
      `${subject}: ${detail.replace(/\.$/, '')}. ${rule.summary}`,
      rule === RULES.floatingBus,
    );
  }

  timing(symbol: string, detail: string): void {
    if (this.allowances.excuse(BUS_TIMES_RULE.name, symbol)) return;
    this.add(symbol, `${detail} (§8.4).`, this.timingMode === 'error');
  }

  unknownInput(pin: string, takenAs: number): void {
    this.add(
      `unknown-${pin}`,
      `${pin} is X or Z outside reset; the model takes it as ${takenAs}.`,
      BUS_CONTROL_PINS.test(pin),
    );
  }

  unclockedAccess(): void {
    this.add(
      'stopped-clock',
      `The clock does not rise during an access, so that was not judged. ${STOPPED_CLOCK_ADVICE}`,
      true,
    );
  }

  unclockedOutput(pin: string): void {
    this.add(
      'stopped-clock',
      `${pin} moves while the clock stands still, so that was not judged. ${STOPPED_CLOCK_ADVICE}`,
      true,
    );
  }

  wrongRead({ value, unknown }: PinLevel, expected: number, known: number): void {
    const taken = unknown & known ? 'X or Z' : hex(value, 16);
    const mask = known === 0xffff ? '' : ` in the bits ${hex(known, 16)}`;
    this.add(
      'read-data',
      `CD held ${taken} as XRD rose; the model gives ${hex(expected & known, 16)}${mask}.`,
      true,
    );
  }

  lostTrack(): void {
    this.add(
      'lost-track',
      'After a breach of the rules nothing could be judged, up to the end of the dump.',
      true,
    );
  }

  lackedUse(entry: string, register: string): void {
    this.add(
      `lacks-${entry}`,
      `${register} belongs to "${entry}", which the design lacks, so it was not judged.`,
      false,
    );
  }

  private add(rule: string, message: string, fails: boolean): void {
    this.hasError ||= fails;
    const first = this.byKind.get(rule);
    if (first) first.count++;
    else this.byKind.set(rule, { rule, ...this.now(), message, fails, count: 1 });
  }
}
