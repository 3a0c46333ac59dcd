import { createBench } from '../../ts/bench/create-bench.js';
import type { BenchOptions } from '../../ts/bench/options.js';
import { type Chunk, type ChunkSink, Trace } from '../../ts/trace/trace.js';
import type { Workload } from './workloads.js';

export interface Timed {
  /** The cycle at which the timed part began. */
  readonly start: number;
  readonly cycles: number;
  readonly seconds: number;
}

export type Stimulus = Pick<Chunk, 'start' | 'stimulus' | 'cycles'>[];

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs a workload to its verdict. The time leaves out the build and the workload's preparation. */
export async function timeWorkload(
  workload: Workload,
  options: BenchOptions,
  { scale = 1, sinks = [] }: { readonly scale?: number; readonly sinks?: readonly ChunkSink[] } = {},
): Promise<Timed> {
  const bench = await createBench({ seed: 1, budget: '100s', ...options });
  const { timeline } = bench.board.scheduler;
  timeline.sinks.push(...sinks);
  const run = await workload.prepare(bench, scale);
  timeline.flush();
  const [start, began] = [bench.cycle, performance.now()];
  await run();
  const { cycles } = await bench.finish();
  return { start, cycles: cycles - start, seconds: (performance.now() - began) / 1000 };
}

/** What a workload drives into the chip, for the bare loop to give the RTL again. */
export async function captureStimulus(
  workload: Workload,
  target: 'model' | 'follow' = 'model',
): Promise<Stimulus> {
  const chunks: Stimulus = [];
  const accept = ({ start, stimulus, cycles }: Chunk): void => {
    const copy = new Trace(0);
    copy.copyFrom(stimulus);
    chunks.push({ start, stimulus: copy, cycles });
  };
  await timeWorkload(workload, { target }, { sinks: [{ accept }] });
  return chunks;
}
