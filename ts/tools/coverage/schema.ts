import { z } from 'zod';

const amount = z.int().nonnegative();
const names = z.array(z.string());

/** Excluded points count in neither `hit` nor `total`. */
const Exclusion = z.object({
  reason: z.string(),
  points: names,
  /** Those of `points` that were hit all the same, which shows the reason to be wrong. */
  hit: names,
});

const Group = z.object({
  name: z.string(),
  hit: amount,
  total: amount,
  holes: names,
  exclusions: z.array(Exclusion),
});

const FileCoverage = z.object({
  /** Relative to `root`. */
  file: z.string(),
  hit: amount,
  total: amount,
  missed: z.array(amount),
  /** Verilator's counters, which a merge adds up; see `LineCounts`. */
  counts: z.record(z.string(), z.number().nonnegative()),
});

/** The `coverage` key of results.json. */
export const Coverage = z.object({
  functional: z.object({ hit: amount, total: amount, groups: z.array(Group) }),
  /** Null where no RTL ran. `root` is the folder that holds all sources, as seen from the working folder. */
  lines: z.object({ hit: amount, total: amount, root: z.string(), files: z.array(FileCoverage) }).nullable(),
  /** The percentages of `--min-coverage`. */
  minimum: z.object({ functional: z.number(), lines: z.number() }).optional(),
});

export type Coverage = z.infer<typeof Coverage>;
export type GroupCoverage = z.infer<typeof Group>;
export type FileCoverage = z.infer<typeof FileCoverage>;

export type Minimum = Coverage['minimum'];

export interface Tally {
  readonly hit: number;
  readonly total: number;
}

function sum(parts: readonly Tally[]): Tally {
  return parts.reduce((all, { hit, total }) => ({ hit: all.hit + hit, total: all.total + total }), {
    hit: 0,
    total: 0,
  });
}

export function withTotals(
  groups: GroupCoverage[],
  rtl: { root: string; files: FileCoverage[] } | undefined,
  minimum: Minimum,
): Coverage {
  return {
    functional: { ...sum(groups), groups },
    lines: rtl ? { ...sum(rtl.files), ...rtl } : null,
    minimum,
  };
}

/** Rounded down, so that 100.0% means that nothing is missing. */
export function percent({ hit, total }: Tally): string {
  return `${(total === 0 ? 0 : Math.floor((hit * 1000) / total) / 10).toFixed(1)}%`;
}
