import { z } from 'zod';
import type { Section } from '../trace/notes.js';
import { LATENCIES, type LatencyName } from '../spec/latencies.js';

const amount = z.number().nonnegative();
const Measured = z.object({ least: z.number(), most: z.number(), times: amount });
type Measured = z.infer<typeof Measured>;

const FollowFigures = z.object({
  /** Reads of registers; words or bytes read from a FIFO, by the CPU or by DMA; words on the IDE cable. */
  reads: amount,
  fifoReads: amount,
  ideWords: amount,
  /** Reads in which no bit could be judged. */
  unjudgedReads: amount,
  /** Values that the manual left open, and that the model took from the RTL. */
  takenFromRtl: amount,
  /** How often a breach of the rules, or a race, made something unknown. */
  losses: z.record(z.string(), amount),
  latencies: z.record(z.string(), Measured),
});
export type FollowFigures = z.infer<typeof FollowFigures>;

/** Counts what one judge does. */
export class Tally implements FollowFigures {
  reads = 0;
  fifoReads = 0;
  ideWords = 0;
  unjudgedReads = 0;
  takenFromRtl = 0;
  readonly losses: Record<string, number> = {};
  readonly latencies: Record<string, Measured> = {};

  measured(latency: LatencyName, cycles: number): void {
    const rounded = Math.round(cycles);
    const seen = (this.latencies[latency] ??= { least: rounded, most: rounded, times: 0 });
    if (rounded < seen.least) seen.least = rounded;
    if (rounded > seen.most) seen.most = rounded;
    seen.times++;
  }

  /** `what` completes "unknown for a while: …". */
  lost(what: string): void {
    this.losses[what] = (this.losses[what] ?? 0) + 1;
  }
}

/** Joins two records key by key, with the keys sorted. */
export function mergeRecords<T>(
  one: Readonly<Record<string, T>>,
  other: Readonly<Record<string, T>>,
  merge: (one: T, other: T) => T,
): Record<string, T> {
  const keys = [...new Set([...Object.keys(one), ...Object.keys(other)])].sort();
  return Object.fromEntries(
    keys.map((key) => [
      key,
      key in one && key in other ? merge(one[key], other[key]) : (one[key] ?? other[key]),
    ]),
  );
}

const figure = (count: number): string => count.toLocaleString('en-US');

export const FOLLOW_SECTION: Section<FollowFigures> = {
  name: 'follow',
  schema: FollowFigures,
  merge: (one, other) => ({
    reads: one.reads + other.reads,
    fifoReads: one.fifoReads + other.fifoReads,
    ideWords: one.ideWords + other.ideWords,
    unjudgedReads: one.unjudgedReads + other.unjudgedReads,
    takenFromRtl: one.takenFromRtl + other.takenFromRtl,
    losses: mergeRecords(one.losses, other.losses, (a, b) => a + b),
    latencies: mergeRecords(one.latencies, other.latencies, (a, b) => ({
      least: Math.min(a.least, b.least),
      most: Math.max(a.most, b.most),
      times: a.times + b.times,
    })),
  }),
  print({ reads, fifoReads, ideWords, unjudgedReads, takenFromRtl, losses, latencies }) {
    const measured = Object.keys(LATENCIES)
      .filter((name) => name in latencies)
      .map((name) => `${name} ${figure(latencies[name].least)} to ${figure(latencies[name].most)}`);
    const lost = Object.keys(losses)
      .sort()
      .map((what) => `${what} (${figure(losses[what])})`);
    return [
      `Judged ${figure(reads)} register reads, ${figure(fifoReads)} FIFO words and ${figure(ideWords)} IDE words. ` +
        `${figure(takenFromRtl)} values were taken from the RTL, and ${figure(unjudgedReads)} reads could not be judged.`,
      measured.length > 0 && `Latencies measured, in cycles: ${measured.join(', ')}.`,
      lost.length > 0 && `Unknown for a while, after a breach or a race: ${lost.join(', ')}.`,
    ].filter((line) => line !== false);
  },
};
