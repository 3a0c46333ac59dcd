import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { OWN_STATUS, peakBytesIn } from './peak-memory.js';
import { median, type Timed, timeWorkload } from './timing.js';
import type { Workload } from './workloads.js';

export type Checked = 'lockstep' | 'follow';

export interface Footprint extends Timed {
  readonly peakBytes: number;
}

/** A workload, and ten times as much of it. */
export interface Scaling {
  readonly name: string;
  readonly once: Footprint;
  readonly tenfold: Footprint;
}

/** Runs in a process of its own, whose peak memory is then that of one run. */
export async function measureFootprint(
  workload: Workload,
  target: Checked,
  scale: number,
): Promise<Footprint> {
  const timed = await timeWorkload(workload, { target }, { scale });
  return { ...timed, peakBytes: peakBytesIn(readFileSync(OWN_STATUS, 'utf8')) };
}

/** The short run is the median of the rounds, since it varies most; the long one is made once. */
export function measureScaling({ name }: Workload, target: Checked, rounds: number): Scaling {
  const run = (scale: number): Footprint => {
    const args = [process.argv[1], name, '--footprint', String(scale), '--target', target];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  };
  const short = Array.from({ length: rounds }, () => run(1));
  const [seconds, peakBytes] = (['seconds', 'peakBytes'] as const).map((key) =>
    median(short.map((one) => one[key])),
  );
  return {
    name: target === 'follow' ? `follow-${name}` : name,
    once: { ...short[0], seconds, peakBytes },
    tenfold: run(10),
  };
}
