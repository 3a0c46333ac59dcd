import { type Clocked, IDLE } from '../../trace/clocked.js';
import type { ClosedLoop, Simulator } from '../simulator.js';
import type { Timeline } from '../timeline.js';

/**
 * Puts the RTL in the model's place on a timeline. A tick runs it on until something outside it is due, or an
 * output changes that something watches, and so may move the timeline's cycle. Throws `RtlError` if the RTL stops.
 */
export class RtlDevice implements Clocked {
  readonly loop: ClosedLoop;

  /** The caller keeps the simulator, and closes it. */
  constructor(
    private readonly timeline: Timeline,
    simulator: Simulator,
  ) {
    this.loop = simulator.closeLoop(timeline.inputs, timeline.outputs);
  }

  tick(cycle: number): number {
    return this.runFor(cycle, IDLE);
  }

  /** A tick of at most `mostCycles`. */
  runFor(cycle: number, mostCycles: number): number {
    const { timeline, loop } = this;
    const cycles = loop.run(Math.min(mostCycles, timeline.freeCycles()), timeline.isPolled);
    if (cycles > 0) timeline.cycle = cycle + cycles - 1;
    else this.stop(cycle);
    return cycles;
  }

  /** The cycles before the one in which it stopped count, so that what went wrong in them is still seen. */
  private stop(cycle: number): never {
    const failure = this.loop.failure!;
    this.timeline.cycle = Math.max(cycle, failure.cycle);
    throw failure;
  }
}
