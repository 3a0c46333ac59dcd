import type { Signal, SignalSet, SignalTable } from '../../trace/signals.js';
import { Change, type Chunk, Trace } from '../../trace/trace.js';
import { type Bits, Levels } from '../../trace/levels.js';
import type { TraceWindow, Wave } from './mismatch.js';

/** A window reaches back by changes, not cycles, so that a long idle wait does not push the cause out of it. */
const WINDOW_CHANGES = 4096;

/** One chunk's stimulus, expected and observed traces. */
interface Frame {
  start: number;
  changes: number;
  readonly traces: readonly Trace[];
  /** Both sides' outputs at its start. Only a frame longer than the window has them. */
  readonly before: readonly Levels[];
}

/** Keeps the latest chunks, and the state before them, from which to cut the window of a mismatch. */
export class History {
  private readonly sets: readonly SignalSet[];
  private readonly base: readonly Levels[];
  private readonly frames: Frame[] = [];
  private readonly spare: Frame[] = [];
  private changes = 0;

  constructor({ inputs, outputs }: SignalTable) {
    this.sets = [inputs, outputs, outputs];
    this.base = this.sets.map((set) => new Levels(set.slots));
  }

  /** `outputs` are the model's and the RTL's, as they were before the chunk. */
  add({ start, stimulus, expected }: Chunk, observed: Trace, outputs: readonly Levels[]): void {
    const { frames } = this;
    const changes = (stimulus.length + expected.length + observed.length) / Change.Size;
    if (changes === 0) return;
    while (frames.length > 0 && this.changes - frames[0].changes > WINDOW_CHANGES) {
      const oldest = frames.shift()!;
      this.moveBasePast(oldest, frames[0]);
      this.changes -= oldest.changes;
      this.spare.push(oldest);
    }
    const frame = this.spare.pop() ?? {
      start,
      changes,
      traces: this.sets.map(() => new Trace(1)),
      before: outputs.map(() => new Levels(this.sets[1].slots)),
    };
    frame.start = start;
    frame.changes = changes;
    frame.traces[0].copyFrom(stimulus);
    frame.traces[1].copyFrom(expected);
    frame.traces[2].copyFrom(observed);
    if (changes > WINDOW_CHANGES) frame.before.forEach(({ words }, side) => words.set(outputs[side].words));
    frames.push(frame);
    this.changes += changes;
  }

  /** The same for any chunk size. `to` must not lie before the latest chunk. */
  window(to: number, compared: Iterable<Signal>): TraceWindow {
    const cycles: number[] = [];
    for (let side = 0; side < this.sets.length; side++) this.visit(side, to, (cycle) => cycles.push(cycle));
    const from = cycles.length > WINDOW_CHANGES ? Float64Array.from(cycles).sort().at(-WINDOW_CHANGES)! : 0;
    return {
      from,
      to,
      inputs: this.waves(0, this.sets[0].signals, from, to),
      model: this.waves(1, this.sets[1].signals, from, to),
      rtl: this.waves(2, [...compared], from, to),
    };
  }

  private moveBasePast({ traces }: Frame, next: Frame): void {
    const { base } = this;
    base[0].apply(traces[0]);
    for (let side = 1; side < base.length; side++) {
      if (next.changes > WINDOW_CHANGES) base[side].words.set(next.before[side - 1].words);
      else base[side].apply(traces[side]);
    }
  }

  private visit(side: number, to: number, onChange: (cycle: number, trace: Trace, at: number) => void): void {
    for (const { start, traces } of this.frames) {
      const trace = traces[side];
      for (let at = 0; at < trace.length && start + trace.words[at] <= to; at += Change.Size) {
        onChange(start + trace.words[at + Change.Offset], trace, at);
      }
    }
  }

  private waves(side: number, signals: readonly Signal[], from: number, to: number): Wave[] {
    const set = this.sets[side];
    const levels = new Levels(set.slots);
    const bitsOf = (signal: Signal): Bits => (side === 0 ? levels.inputBits(signal) : levels.bits(signal));
    levels.words.set(this.base[side].words);
    this.visit(side, from, (_, trace, at) => levels.apply(trace, at, at + Change.Size));
    const waves = new Map(signals.map((signal) => [signal, [[from, bitsOf(signal)]] as [number, Bits][]]));
    this.visit(side, to, (cycle, trace, at) => {
      const signal = set.bySlot[trace.words[at + Change.Slot]];
      const changes = waves.get(signal);
      if (cycle <= from || !changes) return;
      levels.apply(trace, at, at + Change.Size);
      if (changes.at(-1)![0] === cycle) changes.pop();
      const bits = bitsOf(signal);
      if (changes.at(-1)![1] !== bits) changes.push([cycle, bits]);
    });
    return [...waves].map(([{ name }, changes]) => ({ name, changes }));
  }
}
