import { strictEqual } from 'node:assert';
import { join } from 'node:path';
import { CHIP_DESIGN } from '../../ts/bench/recording.js';
import { Vector } from '../../ts/formats/vector/reader.js';
import { VectorWriter } from '../../ts/formats/vector/writer.js';
import { replay } from '../../ts/harness/check/replay.js';
import type { MappedDesign } from '../../ts/harness/design/index.js';
import { CHIP_SIGNALS } from '../../ts/spec/signal-table.js';
import { captureStimulus, median, type Stimulus, type Timed, timeWorkload } from './timing.js';
import type { Workload } from './workloads.js';

/** Rates are in cycles a second, each the median of the rounds. */
export interface Ratio {
  readonly name: string;
  readonly title: string;
  readonly cycles: number;
  readonly lockstep: number;
  readonly bare: number;
  /** `lockstep` over `bare`, and the lowest and highest that it was in a single round. */
  readonly ratio: number;
  readonly spread: readonly [number, number];
  /** The bare loop, evaluating both edges of the clock. */
  readonly bothEdges: number;
  readonly model?: number;
}

export interface Setting {
  readonly design: MappedDesign;
  readonly rounds: number;
  readonly scratch: string;
}

export async function measureWorkload(workload: Workload, setting: Setting): Promise<Ratio> {
  const stimulus = await captureStimulus(workload);
  const rates = await sideBySide(stimulus, setting, () => timeWorkload(workload, { target: 'lockstep' }));
  const alone: number[] = [];
  for (let round = 0; round < setting.rounds; round++) {
    const { cycles, seconds } = await timeWorkload(workload, { target: 'model' });
    alone.push(cycles / seconds);
  }
  return { name: workload.name, title: workload.title, ...rates, model: median(alone) };
}

export async function measureFollow(workload: Workload, setting: Setting): Promise<Ratio> {
  const stimulus = await captureStimulus(workload, 'follow');
  const rates = await sideBySide(stimulus, setting, () => timeWorkload(workload, { target: 'follow' }));
  return { name: `follow-${workload.name}`, title: `Follow: ${workload.title}`, ...rates };
}

export async function measureReplay(workload: Workload, setting: Setting): Promise<Ratio> {
  const path = await recordVector(workload, setting.scratch, 1);
  const rates = await sideBySide(await captureStimulus(workload), setting, async () => {
    const began = performance.now();
    const { summary, error } = await replay(await Vector.open(path), setting.design);
    if (error) throw error;
    return { start: 0, cycles: summary.cycles, seconds: (performance.now() - began) / 1000 };
  });
  return { name: 'replay', title: 'Replaying a golden vector of the disk read', ...rates };
}

export async function recordVector(workload: Workload, folder: string, scale: number): Promise<string> {
  const path = join(folder, `${workload.name}.jsonl`);
  const writer = new VectorWriter(path, CHIP_SIGNALS, { design: CHIP_DESIGN, name: workload.name, seed: 1 });
  await timeWorkload(workload, { target: 'model' }, { scale, sinks: [writer] });
  writer.finish();
  return path;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** They take turns, so that a busy spell of the machine slows all. */
export async function sideBySide(
  stimulus: Stimulus,
  { design, rounds }: Setting,
  runChecked: () => Promise<Timed>,
): Promise<Omit<Ratio, 'name' | 'title' | 'model'>> {
  const checkedRates: number[] = [];
  const bareRates: number[] = [];
  const bothEdgesRates: number[] = [];
  let cycles = 0;
  for (let round = 0; round < rounds; round++) {
    const checked = await runChecked();
    const first = stimulus.findIndex(({ start }) => start === checked.start);
    cycles = sum(stimulus.slice(first).map((chunk) => chunk.cycles));
    strictEqual(cycles, checked.cycles, 'The bare loop must be timed over the same cycles.');
    checkedRates.push(cycles / checked.seconds);
    bareRates.push(cycles / sum(design.runBare(stimulus).slice(first)));
    bothEdgesRates.push(cycles / sum(design.runBare(stimulus, { bothEdges: true }).slice(first)));
  }
  const [lockstep, bare] = [median(checkedRates), median(bareRates)];
  const ratios = checkedRates.map((rate, round) => rate / bareRates[round]);
  const spread = [Math.min(...ratios), Math.max(...ratios)] as const;
  return { cycles, lockstep, bare, ratio: lockstep / bare, spread, bothEdges: median(bothEdgesRates) };
}
