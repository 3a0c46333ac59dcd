import type { Rule, RuleLog } from '../spec/rules.js';
import type { Section } from '../trace/notes.js';
import { ALLOWED_SECTION, Allowances } from './allowances.js';
import type { CallSites } from './call-sites.js';
import { KnockOns } from './knock-ons.js';
import type { Settings } from './options.js';
import { groupKey, type WarningGroup, WARNINGS_SECTION } from './warnings.js';

/** Something that the testbench did and the manual forbids. */
export interface Breach {
  /** The rule's name. */
  readonly rule: string;
  /** The register or pin at fault. */
  readonly subject: string;
  readonly cycle: number;
  /** The file and line of the access, if C code made it. */
  readonly place?: string;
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
const MAX_PRINTED = 10;
const MAX_LISTED = 10_000;

export interface BreachHost {
  readonly cycle: number;
  readonly sites: Pick<CallSites, 'findInFirmware'>;
  failAfterCycle(error: Error): void;
  addSection<Figures>(section: Section<Figures>, figures: () => Figures | undefined): void;
  onClose(close: () => void): void;
}

/** Decides what each breach does: nothing, a warning, or the run's failure. */
export class BreachLog implements RuleLog {
  /** Neither this nor `count` has those that are allowed, or that only follow from an earlier one. */
  readonly listed: Breach[] = [];
  count = 0;
  private readonly allowances: Allowances;
  private readonly groups = new Map<string, WarningGroup>();
  private readonly knockOns = new KnockOns<WarningGroup | undefined>();

  constructor(
    private readonly settings: Settings,
    private readonly host: BreachHost,
  ) {
    const { uses } = (this.allowances = new Allowances(settings.allow));
    host.addSection(ALLOWED_SECTION, () => (uses.length > 0 ? structuredClone(uses) : undefined));
    host.addSection(WARNINGS_SECTION, () => (this.groups.size > 0 ? this.warnings : undefined));
    host.onClose(() => this.printCounts());
  }

  breach(rule: Rule, subject: string, detail: string): void {
    const error = this.record(rule, subject, detail, this.host.cycle);
    if (error) this.host.failAfterCycle(error);
  }

  /** A breach that the judge of `follow` has found in an earlier cycle. Throws if it fails the run. */
  judged(rule: Rule, subject: string, detail: string, cycle: number): void {
    const error = this.record(rule, subject, detail, cycle);
    if (error) throw error;
  }

  private record(rule: Rule, subject: string, detail: string, cycle: number): RuleError | undefined {
    const { rules, target } = this.settings;
    if (rules === 'off' || (target === 'rtl' && !rule.anyLatency)) return undefined;
    if (this.allowances.excuse(rule.name, subject))
      return void this.knockOns.add(rule.name, cycle, undefined, true);
    const earlier = this.knockOns.find(rule.name, cycle);
    if (earlier?.cause) earlier.cause.knockOns++;
    if (earlier) return undefined;

    const site = this.host.sites.findInFirmware(cycle);
    const place = site?.text;
    const section = /^\d/.test(rule.section) ? `§${rule.section}` : rule.section;
    const message =
      `Rule "${rule.name}" broken at cycle ${cycle} by ${subject}: ${detail.replace(/\.$/, '')}. ` +
      `${rule.summary} (${section})${place ? `\nAt ${place}` : ''}`;
    const breach = { rule: rule.name, subject, cycle, ...(place && { place }), message };
    if (++this.count <= MAX_LISTED) this.listed.push(breach);
    // It gets no knock-ons, or a warning would excuse a breach that fails the run.
    if (rules === 'error' && rule.isStrict) return void this.warn(breach);
    this.knockOns.add(rule.name, cycle, rules === 'warn' ? this.warn(breach) : undefined, false);
    if (rules === 'warn') return undefined;
    const error = new RuleError(breach);
    if (site) error.stack = `${error.name}: ${message}\n${site.frames}`;
    return error;
  }

  private get warnings(): WarningGroup[] {
    return structuredClone([...this.groups.values()]);
  }

  /** Only the first of each group is printed as it happens. */
  private warn({ rule, subject, place, message }: Breach): WarningGroup {
    const key = groupKey({ rule, subject, place });
    const group = this.groups.get(key) ?? { rule, subject, ...(place && { place }), count: 0, knockOns: 0 };
    this.groups.set(key, group);
    if (++group.count === 1 && this.groups.size <= MAX_PRINTED) console.warn(message);
    return group;
  }

  private printCounts(): void {
    const { warnings } = this;
    if (warnings.length > MAX_PRINTED || warnings.some(({ count, knockOns }) => count + knockOns > 1))
      console.warn(WARNINGS_SECTION.print(warnings).join('\n'));
  }
}
