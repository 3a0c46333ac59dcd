/** Something that the manual forbids firmware or the board to do. */
export interface Rule {
  readonly name: string;
  /** What must hold, as a sentence. */
  readonly summary: string;
  /** Where Epson's manual says so. */
  readonly section: string;
  /** Set when only the pins decide a breach, so that it also holds for RTL with other latencies. */
  readonly anyLatency?: boolean;
  /** A breach only warns, except under `rules: 'strict'`: testbenches that break it have passed in a release. */
  readonly isStrict?: boolean;
}

/** Where the model reports breaches. It stamps each with the present cycle. */
export interface RuleLog {
  /** `subject` is the register or pin at fault. The model carries on as the timing pages say. */
  breach(rule: Rule, subject: string, detail: string): void;
}

export const BUS_TIMES_RULE: Rule = {
  name: 'bus-times',
  summary: "The CPU keeps to its side of the bus's times.",
  section: '8.4.3',
  anyLatency: true,
};
