import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import type { MappedDesign } from '../../ts/harness/design/index.js';
import type { Setting } from './ratios.js';
import { captureStimulus, median, type Stimulus } from './timing.js';
import { registerTraffic } from './workloads.js';

/** The rate of a bare loop by itself, and while a second one runs on another core. */
export interface TwoLoops {
  readonly alone: number;
  readonly beside: number;
  /** The most that work on two threads can reach on this machine, as a ratio to the bare loop. */
  readonly ratio: number;
}

function bareRate(design: MappedDesign, stimulus: Stimulus): number {
  const seconds = design.runBare(stimulus).reduce((sum, each) => sum + each);
  return stimulus.reduce((sum, { cycles }) => sum + cycles, 0) / seconds;
}

/** The second loop, in a process of its own. It runs until its parent lets go. */
export async function runSecondLoop(design: MappedDesign): Promise<void> {
  const stimulus = await captureStimulus(registerTraffic);
  process.send!('running');
  for (; process.connected; await setImmediate()) bareRate(design, stimulus);
}

export async function measureTwoLoops({ design, rounds }: Setting): Promise<TwoLoops> {
  const stimulus = await captureStimulus(registerTraffic);
  const [aloneRates, besideRates]: number[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    aloneRates.push(bareRate(design, stimulus));
    const second = fork(process.argv[1], ['--second-loop']);
    const ended = once(second, 'exit');
    await Promise.race([once(second, 'message'), ended]);
    if (!second.connected) throw new Error('The second bare loop did not start.');
    besideRates.push(bareRate(design, stimulus));
    second.kill();
    await ended;
  }
  const [alone, beside] = [median(aloneRates), median(besideRates)];
  return { alone, beside, ratio: beside / alone };
}
