import { Change, Trace } from '../../../trace/trace.js';
import {
  MAX_TIMED_CYCLES,
  STROBE_TICK,
  TICKS,
  type TimedTraces,
  type TrueTimePins,
} from '../../true-times.js';
import { Mailbox } from './mailbox.js';

interface Sample {
  readonly tick: number;
  readonly slot: number;
  readonly take: (value: number, z: number) => void;
}

/** The closed loop of a design with delays. The wires still change by cycles; here each change has its tick too. */
export class TimedMailbox extends Mailbox implements TrueTimePins {
  readonly trueTimes = this;
  /** By the order of this cycle's changes, for those that `driveAt` made. */
  private readonly ticks: (number | undefined)[] = [];
  private sample: Sample | undefined = undefined;
  private log: TimedTraces | undefined = undefined;

  driveAt(tick: number, drive: () => void): void {
    const count = (): number => (this.inputs.trace.length - this.firstOfCycle()) / Change.Size;
    const first = count();
    drive();
    for (let index = count() - 1; index >= first; index--) this.ticks[index] = tick;
  }

  sampleAt(tick: number, slot: number, take: Sample['take']): void {
    this.sample = { tick, slot, take };
  }

  record(): TimedTraces {
    return (this.log ??= { stimulus: new Trace(), observed: new Trace() });
  }

  override run(mostCycles: number, stopsAtAnyChange: boolean): number {
    return super.run(Math.min(mostCycles, MAX_TIMED_CYCLES), stopsAtAnyChange);
  }

  protected override postStimulus(): number {
    const { inputs, stimulus, ticks, log } = this;
    const { words, length } = inputs.trace;
    const first = this.firstOfCycle();
    if (first === length && !this.isFirstRun) return 0;
    const changes: [tick: number, slot: number, value: number, unknown: number, z: number][] = [];
    // Nothing is late at power-on, when the wires may also have a past.
    if (this.isFirstRun)
      inputs.value.forEach((value, slot) =>
        changes.push([0, slot, value, inputs.unknown[slot], inputs.z[slot]]),
      );
    for (let at = first; at < length && !this.isFirstRun; at += Change.Size) {
      const slot = words[at + Change.Slot];
      const tick =
        ticks[(at - first) / Change.Size] ?? (inputs.signals.bySlot[slot].strobe ? STROBE_TICK : 0);
      // Of two changes of one slot the later counts, and so cannot come first.
      const earlier = changes.findLast((change) => change[1] === slot);
      if (earlier && earlier[0] >= tick) changes.splice(changes.indexOf(earlier), 1);
      changes.push([tick, slot, words[at + Change.Value], words[at + Change.Unknown], words[at + Change.Z]]);
    }
    this.isFirstRun = false;
    ticks.length = 0;
    changes.sort(([one], [other]) => one - other);
    changes.forEach(([tick, slot, value, unknown, z], index) => {
      stimulus.set([0, slot, value, tick, z], index * Change.Size);
      log?.stimulus.add(inputs.offset * TICKS + tick, slot, value, unknown, z);
    });
    return changes.length * Change.Size;
  }

  protected override show(observed: Int32Array, length: number): void {
    const { outputs, log } = this;
    const first = outputs.offset;
    for (let at = 0; at < length; at += Change.Size) {
      const tick = observed[at + Change.Offset];
      const slot = observed[at + Change.Slot];
      if (this.sample && tick >= this.sample.tick) this.takeSample(this.sample);
      outputs.offset = first + Math.floor(tick / TICKS);
      outputs.set(slot, observed[at + Change.Value], 0, observed[at + Change.Z]);
      log?.observed.add(first * TICKS + tick, slot, observed[at + Change.Value], 0, observed[at + Change.Z]);
    }
    if (this.sample) this.takeSample(this.sample);
  }

  private takeSample({ slot, take }: Sample): void {
    this.sample = undefined;
    take(this.outputs.value[slot], this.outputs.z[slot]);
  }
}
