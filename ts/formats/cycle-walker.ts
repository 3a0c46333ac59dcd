import { Levels } from '../trace/levels.js';
import type { Signal, SignalSet, SignalTable } from '../trace/signals.js';
import { Change, type Chunk, type ChunkSink, type Trace } from '../trace/trace.js';

/** A cycle in which something happened. */
export interface ActiveCycle {
  readonly cycle: number;
  /** The signals that were set in it, in the table's order; perhaps to the value they had. In cycle 0, all. */
  readonly inputs: readonly Signal[];
  readonly outputs: readonly Signal[];
  readonly notes: readonly string[];
}

/** Turns chunks into cycles, for writers whose output must not depend on where the chunks were cut. */
export abstract class CycleWalker implements ChunkSink {
  /** The state at the end of the cycle being visited. */
  protected readonly inputs: Levels;
  protected readonly outputs: Levels;
  /** How many cycles the chunks so far have covered. */
  protected cycles = 0;

  constructor(protected readonly table: SignalTable) {
    this.inputs = new Levels(table.inputs.slots);
    this.outputs = new Levels(table.outputs.slots);
  }

  protected abstract visit(active: ActiveCycle): void;

  accept({ start, cycles, stimulus, expected, notes }: Chunk): void {
    const inputs = new Cursor(stimulus, this.table.inputs, this.inputs);
    const outputs = new Cursor(expected, this.table.outputs, this.outputs);
    let note = 0;
    const next = (): number => Math.min(inputs.next, outputs.next, (notes[note]?.cycle ?? Infinity) - start);
    for (let offset = start === 0 ? 0 : next(); offset < cycles; offset = next()) {
      const cycle = start + offset;
      const texts: string[] = [];
      while (notes[note]?.cycle === cycle) texts.push(notes[note++].text);
      this.visit({
        cycle,
        inputs: inputs.take(offset, cycle),
        outputs: outputs.take(offset, cycle),
        notes: texts,
      });
    }
    this.cycles = start + cycles;
  }
}

class Cursor {
  private at = 0;

  constructor(
    private readonly trace: Trace,
    private readonly set: SignalSet,
    private readonly levels: Levels,
  ) {}

  get next(): number {
    return this.at < this.trace.length ? this.trace.words[this.at + Change.Offset] : Infinity;
  }

  take(offset: number, cycle: number): readonly Signal[] {
    const from = this.at;
    const signals: Signal[] = [];
    for (; this.next === offset; this.at += Change.Size) {
      const signal = this.set.bySlot[this.trace.words[this.at + Change.Slot]];
      if (!signals.includes(signal)) signals.push(signal);
    }
    this.levels.apply(this.trace, from, this.at);
    return cycle === 0 ? this.set.signals : signals.sort((a, b) => a.slot - b.slot);
  }
}
