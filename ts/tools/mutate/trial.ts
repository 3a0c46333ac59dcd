import { join } from 'node:path';
import { Vector } from '../../formats/vector/reader.js';
import { replay } from '../../harness/check/replay.js';
import { buildFor } from '../../harness/design/build-for.js';
import type { BuildOptions, MappedDesign } from '../../harness/design/mapped-design.js';
import { InputError } from '../../trace/errors.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';

/** A variant of a design, and the vectors to try on it, in order. */
export interface Trial {
  readonly rtl: string;
  readonly replace: Readonly<Record<string, string>>;
  readonly folder: string;
  readonly vectors: readonly string[];
  readonly optimize: BuildOptions['optimize'];
}

export type Verdict =
  | { readonly state: 'caught'; readonly vector: string; readonly test?: string; readonly reason: string }
  | { readonly state: 'unbuilt'; readonly reason: string }
  /** With the CPU time that each vector took. */
  | { readonly state: 'survived'; readonly seconds: readonly number[] };

/** Builds the variant, and replays up to the first mismatch. Every vector's start is announced. */
export async function runTrial(trial: Trial, onVector: (vector: string) => void): Promise<Verdict> {
  const { rtl, replace, folder, optimize } = trial;
  let design: MappedDesign;
  try {
    design = await buildFor(rtl, CHIP_SIGNALS, { replace, optimize, quiet: true });
  } catch (error) {
    if (error instanceof InputError) return { state: 'unbuilt', reason: error.message };
    throw error;
  }
  try {
    const seconds: number[] = [];
    for (const vector of trial.vectors) {
      onVector(vector);
      const before = process.cpuUsage();
      const opened = await Vector.open(join(folder, vector));
      let { error } = await replay(opened, design);
      // A process that was suspended for a while looks hung too, but not twice.
      if (error?.message.includes('it hung')) ({ error } = await replay(opened, design));
      if (error) return { state: 'caught', vector, reason: error.message.split('\n')[0] };
      const { user, system } = process.cpuUsage(before);
      seconds.push((user + system) / 1e6);
    }
    return { state: 'survived', seconds };
  } finally {
    design.remove();
  }
}
