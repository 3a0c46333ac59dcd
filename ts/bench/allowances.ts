import picomatch from 'picomatch';
import { z } from 'zod';
import { DRIVE_TIMING } from '../judge/pin-times.js';
import { IDE_RULES } from '../model/ide/rules.js';
import { JTAG_RULES } from '../model/jtag/rules.js';
import { RULES } from '../model/rules.js';
import { USB_DEVICE_RULES } from '../model/usb-device/rules.js';
import { HOST_RULES } from '../model/usb-host/rules.js';
import { BUS_TIMES_RULE, type Rule } from '../spec/rules.js';
import { checkOptions } from '../trace/check-input.js';
import { didYouMean, InputError } from '../trace/errors.js';
import type { Section } from '../trace/notes.js';

/**
 * Excuses the breaches of one of the manual's rules.
 *
 * @example { rule: 'reserved-bit', subject: 'D_EP*IntStat', reason: 'clears with 0xFF' }
 */
export interface Allowance {
  /** The rule's name, as a breach gives it. */
  readonly rule: string;
  /** A glob of the register or pin at fault. Without it, every subject is excused. */
  readonly subject?: string;
  readonly reason: string;
}

const RULE_NAMES = [
  RULES,
  IDE_RULES,
  JTAG_RULES,
  USB_DEVICE_RULES,
  HOST_RULES,
  { DRIVE_TIMING, BUS_TIMES_RULE },
]
  .flatMap((table): Rule[] => Object.values(table))
  .map(({ name }) => name);

const isText = (value: unknown): boolean => typeof value === 'string' && value.trim() !== '';

export function checkAllowances(allow: readonly Allowance[]): readonly Allowance[] {
  if (!Array.isArray(allow)) throw new InputError('Option "allow" is a list of { rule, subject, reason }.');
  for (const allowance of allow) {
    checkOptions('An entry of "allow"', allowance, ['rule', 'subject', 'reason']);
    const { rule, subject, reason } = allowance;
    if (!RULE_NAMES.includes(rule))
      throw new InputError(`Option "allow": there is no rule "${rule}".${didYouMean(rule, RULE_NAMES)}`);
    if (!isText(reason)) throw new InputError(`Option "allow": give a reason for "${rule}".`);
    if (subject !== undefined && !isText(subject))
      throw new InputError(`Option "allow": the subject for "${rule}" must be a name or a glob.`);
  }
  return allow;
}

const AllowanceUse = z.object({
  rule: z.string(),
  subject: z.string().optional(),
  reason: z.string(),
  count: z.int(),
});
type AllowanceUse = z.infer<typeof AllowanceUse>;

/** A bench's allowances, and how often each has been used. */
export class Allowances {
  readonly uses: AllowanceUse[];
  private readonly matchers: ((subject: string) => boolean)[];

  constructor(allow: readonly Allowance[]) {
    this.uses = allow.map((allowance) => ({ ...allowance, count: 0 }));
    this.matchers = allow.map(({ subject }) => (subject ? picomatch(subject, { bash: true }) : () => true));
  }

  /** Counts the breach against the first allowance that covers it, if one does. */
  excuse(rule: string, subject: string): boolean {
    const use = this.uses.find((each, at) => each.rule === rule && this.matchers[at](subject));
    if (use) use.count++;
    return use !== undefined;
  }
}

export const ALLOWED_SECTION: Section<AllowanceUse[]> = {
  name: 'allowed',
  schema: z.array(AllowanceUse),
  merge(one, other) {
    const byKey = new Map<string, AllowanceUse>();
    for (const use of [...one, ...other]) {
      const key = JSON.stringify([use.rule, use.subject, use.reason]);
      byKey.set(key, { ...use, count: use.count + (byKey.get(key)?.count ?? 0) });
    }
    return [...byKey.keys()].sort().map((key) => byKey.get(key)!);
  },
  print: (uses) =>
    uses.map(({ rule, subject, reason, count }) => {
      const times = count === 0 ? 'unused' : count === 1 ? 'once' : `${count.toLocaleString('en')} times`;
      return `Allowed, ${times}: ${rule}${subject ? ` on ${subject}` : ''} (${reason})`;
    }),
};
