import { execFileSync } from 'node:child_process';
import { type Timed, timeWorkload } from './timing.js';
import type { Workload } from './workloads.js';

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
export async function measureFootprint(workload: Workload, scale: number): Promise<Footprint> {
  const timed = await timeWorkload(workload, { target: 'lockstep' }, { scale });
  return { ...timed, peakBytes: process.resourceUsage().maxRSS * 1024 };
}

export function measureScaling({ name }: Workload): Scaling {
  const [once, tenfold] = [1, 10].map((scale): Footprint => {
    const args = [process.argv[1], name, '--footprint', String(scale)];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  });
  return { name, once, tenfold };
}
