/** A waiver, and whether it hid anything. */
export interface WaiverUse {
  readonly signal: string;
  /** The mask of the waived bits, in hex. */
  readonly bits: string;
  readonly reason: string;
  /** The first cycle in which a waived bit differed; null if the waiver went unused. */
  readonly firstUsed: number | null;
}

/** How much a comparison covered. Plain data, fit for JSON. */
export interface CheckSummary {
  readonly cycles: number;
  /** Every output bit of the model, once for each cycle. */
  readonly totalBits: number;
  /** Of those, the ones that were not left open by the model, waived or unchecked. */
  readonly comparedBits: number;
  /** Outputs that were not compared: the design lacks them, or `compare` leaves them out. */
  readonly unchecked: readonly string[];
  readonly waivers: readonly WaiverUse[];
  /** For each output that has a skew, the cycles by which its changes could be early or late. Absent if none has. */
  readonly skews?: Readonly<Record<string, number>>;
  /** Outputs with a skew whose last change came too close to the end of the run to be judged. */
  readonly undecided: readonly string[];
}

/** One summary for several runs: counts add up, and a waiver is used if any run used it. */
export function mergeSummaries(summaries: readonly CheckSummary[]): CheckSummary {
  const sum = (key: 'cycles' | 'totalBits' | 'comparedBits'): number =>
    summaries.reduce((total, summary) => total + summary[key], 0);
  const union = (key: 'unchecked' | 'undecided'): string[] => [
    ...new Set(summaries.flatMap((summary) => summary[key])),
  ];
  const waivers = new Map<string, WaiverUse>();
  for (const use of summaries.flatMap((summary) => summary.waivers)) {
    const key = JSON.stringify([use.signal, use.bits, use.reason]);
    if ((waivers.get(key)?.firstUsed ?? null) === null) waivers.set(key, use);
  }
  // In rising order, so that a signal keeps the widest that any run allowed it.
  const skews = summaries
    .flatMap((summary) => Object.entries(summary.skews ?? {}))
    .sort(([a, one], [b, other]) => one - other || (a < b ? -1 : 1));
  return {
    cycles: sum('cycles'),
    totalBits: sum('totalBits'),
    comparedBits: sum('comparedBits'),
    unchecked: union('unchecked'),
    waivers: [...waivers.values()],
    ...(skews.length > 0 && { skews: Object.fromEntries(skews) }),
    undecided: union('undecided'),
  };
}

/** A percentage, rounded down so that 100% means all. */
export function comparedShare({ comparedBits, totalBits }: CheckSummary): string {
  return `${totalBits === 0 ? 0 : Math.floor((comparedBits / totalBits) * 10_000) / 100}%`;
}

/** The lines that tell a reader what was and was not compared. */
export function formatSummary(summary: CheckSummary): string[] {
  const { cycles, unchecked, waivers, undecided } = summary;
  const span = `${cycles.toLocaleString('en-US')} cycle${cycles === 1 ? '' : 's'}`;
  // A judge that allows for latencies counts reads and words, not bits.
  const lines = [
    summary.totalBits === 0 && cycles > 0
      ? `The model followed the RTL over ${span}.`
      : `Compared ${comparedShare(summary)} of the model's output bits over ${span}.`,
  ];
  if (unchecked.length > 0) lines.push(`Not checked: ${listSome(unchecked)}.`);
  const skews = Object.entries(summary.skews ?? {}).map(([signal, most]) => `${signal} by ${most}`);
  if (skews.length > 0) lines.push(`Allowed to be early or late, in cycles: ${listSome(skews)}.`);
  if (undecided.length > 0) lines.push(`Changed too near the end to be judged: ${listSome(undecided)}.`);
  for (const { signal, bits, reason, firstUsed } of waivers) {
    lines.push(`${firstUsed === null ? 'Unused waiver' : 'Waived'}: ${signal} bits ${bits} (${reason})`);
  }
  return lines;
}

function listSome(names: readonly string[], most = 24): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}
