import type { Signal, SignalSet, SignalTable } from '../../trace/signals.js';
import { Change, type Chunk, Trace } from '../../trace/trace.js';
import { type Bits, Levels } from '../../trace/levels.js';
import type { Deviations } from './deviations.js';
import type { TraceWindow, Wave } from './mismatch.js';

/** A window reaches back by changes, not cycles, so that a long idle wait does not push the cause out of it. */
const WINDOW_CHANGES = 4096;

/** One chunk's stimulus, expected and observed traces. */
interface Frame {
  start: number;
  changes: number;
  readonly traces: readonly Trace[];
  /** Set while the observed trace holds only the deviations from the expected one. */
  deviations: Deviations | undefined;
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

  /** `outputs` are the model's and the RTL's, as they were before the chunk. With `deviations`, `observed` holds those. */
  add(
    { start, stimulus, expected }: Chunk,
    observed: Trace,
    outputs: readonly Levels[],
    deviations?: Deviations,
  ): void {
    const { frames } = this;
    // It must not count more than there will be.
    const outputWords = deviations
      ? Math.max(expected.length, observed.length)
      : expected.length + observed.length;
    const changes = (stimulus.length + outputWords) / Change.Size;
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
      deviations,
      traces: this.sets.map(() => new Trace(1)),
      before: outputs.map(() => new Levels(this.sets[1].slots)),
    };
    frame.start = start;
    frame.changes = changes;
    frame.deviations = deviations;
    frame.traces[0].copyFrom(stimulus);
    frame.traces[1].copyFrom(expected);
    frame.traces[2].copyFrom(observed);
    if (changes > WINDOW_CHANGES) frame.before.forEach(({ words }, side) => words.set(outputs[side].words));
    frames.push(frame);
    this.changes += changes;
  }

  /** The same for any chunk size. `to` must not lie before the latest chunk. */
  window(to: number, compared: Iterable<Signal>): TraceWindow {
    this.expandAll();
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

  private expandAll(): void {
    const levels = this.base[2].copy();
    for (const frame of this.frames) {
      const [, expected, observed] = frame.traces;
      if (frame.deviations) observed.copyFrom(frame.deviations.expand(expected, observed, levels));
      else levels.apply(observed);
      frame.deviations = undefined;
    }
  }

  private moveBasePast({ traces, deviations }: Frame, next: Frame): void {
    const { base } = this;
    base[0].apply(traces[0]);
    if (next.changes > WINDOW_CHANGES)
      return next.before.forEach(({ words }, side) => base[side + 1].words.set(words));
    base[1].apply(traces[1]);
    if (deviations) deviations.apply(traces[1], traces[2], base[2]);
    else base[2].apply(traces[2]);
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
