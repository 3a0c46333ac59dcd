import { z } from 'zod';
import type { Section } from '../trace/notes.js';

const MAX_PRINTED = 10;

/** The breaches of one rule by one subject, from one line of C if C made them. */
const WarningGroup = z.object({
  rule: z.string(),
  subject: z.string(),
  place: z.string().optional(),
  count: z.int(),
  /** Breaches of other rules that only followed from these. */
  knockOns: z.int(),
});
export type WarningGroup = z.infer<typeof WarningGroup>;

export function groupKey({ rule, subject, place }: Pick<WarningGroup, 'rule' | 'subject' | 'place'>): string {
  return `${rule}\n${subject}\n${place ?? ''}`;
}

function describe({ rule, subject, place, count, knockOns }: WarningGroup): string {
  const followed = knockOns > 0 ? `, and ${knockOns.toLocaleString('en')} that followed from it` : '';
  return `  ${count.toLocaleString('en')} × ${rule} by ${subject}${place ? ` at ${place}` : ''}${followed}`;
}

export const WARNINGS_SECTION: Section<WarningGroup[]> = {
  name: 'warnings',
  schema: z.array(WarningGroup),
  merge(one, other) {
    const byKey = new Map<string, WarningGroup>();
    for (const group of [...one, ...other]) {
      const { count = 0, knockOns = 0 } = byKey.get(groupKey(group)) ?? {};
      byKey.set(groupKey(group), {
        ...group,
        count: group.count + count,
        knockOns: group.knockOns + knockOns,
      });
    }
    return [...byKey.keys()].sort().map((key) => byKey.get(key)!);
  },
  print(groups) {
    const rest = groups.length - MAX_PRINTED;
    const commonest = groups.toSorted((a, b) => b.count - a.count).slice(0, MAX_PRINTED);
    return [
      "Breaches of the manual's rules that only warned:",
      ...commonest.map(describe),
      ...(rest > 0 ? [`  and ${rest} more, in the summary's sections.warnings`] : []),
    ];
  },
};
