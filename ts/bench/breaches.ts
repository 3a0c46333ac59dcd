import type { Rule, RuleLog } from '../spec/rules.js';
import type { Settings } from './options.js';

/** Something that the testbench did and the manual forbids. */
export interface Breach {
  /** The rule's name. */
  readonly rule: string;
  /** The register or pin at fault. */
  readonly subject: string;
  readonly cycle: number;
  /** All of the above, with what happened and what the manual asks. */
  readonly message: string;
}

/** A breach of the manual's rules, under `rules: 'error'`. */
export class RuleError extends Error {
  override name = 'RuleError';
  readonly rule: string;
  readonly subject: string;
  readonly cycle: number;

  constructor({ rule, subject, cycle, message }: Breach) {
    super(message);
    this.rule = rule;
    this.subject = subject;
    this.cycle = cycle;
  }
}

// A testbench that ignores the rules can breach one on every access.
const MOST_PRINTED = 10;
const MOST_LISTED = 10_000;

export interface BreachHost {
  readonly modelCycle: number;
  failAfterCycle(error: Error): void;
}

export class BreachLog implements RuleLog {
  readonly listed: Breach[] = [];
  count = 0;

  constructor(
    private readonly settings: Settings,
    private readonly host: BreachHost,
  ) {}

  breach(rule: Rule, subject: string, detail: string): void {
    const { rules, target } = this.settings;
    if (rules === 'off' || (target === 'rtl' && !rule.anyLatency) || ++this.count > MOST_LISTED) return;
    const cycle = this.host.modelCycle;
    const section = /^\d/.test(rule.section) ? `§${rule.section}` : rule.section;
    const message =
      `Rule "${rule.name}" broken at cycle ${cycle} by ${subject}: ${detail.replace(/\.$/, '')}. ` +
      `${rule.summary} (${section})`;
    const breach = { rule: rule.name, subject, cycle, message };
    this.listed.push(breach);
    if (rules === 'error') this.host.failAfterCycle(new RuleError(breach));
    else if (this.count <= MOST_PRINTED) console.warn(message);
    else if (this.count === MOST_PRINTED + 1) console.warn('Further breaches are only in bench.breaches.');
  }
}
