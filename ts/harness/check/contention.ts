import type { Signal, SignalTable } from '../../trace/signals.js';
import { Change, type Chunk, type Trace } from '../../trace/trace.js';

/** One slot of a bidirectional pin. */
interface Pad {
  readonly signal: Signal;
  readonly inputSlot: number;
  readonly outputSlot: number;
  readonly watched: number;
}

export interface Contention {
  /** From the chunk's start. */
  readonly offset: number;
  readonly signal: Signal;
  /** For each output slot, the bits that both sides drive. */
  readonly bits: Int32Array;
}

/**
 * Finds RTL that drives a pin while the board does, in the bits where the comparison might miss it: `compare`,
 * a waiver or a skew can excuse a value, but not a short circuit.
 */
export class ContentionWatch {
  private readonly pads: Pad[] = [];
  /** By slot, the bits that the board, the model and the RTL leave at Z. */
  private readonly floating: readonly Int32Array[];

  /** `strict` has, for each output slot, the bits that are compared in every cycle anyway. */
  constructor({ inputs, outputs }: SignalTable, present: Iterable<string>, strict: Int32Array) {
    this.floating = [inputs, outputs, outputs].map(({ slots }) => new Int32Array(slots));
    for (const name of present) {
      const [input, signal] = [inputs.find(name), outputs.get(name)];
      for (let i = 0; input && i < signal.slots; i++) {
        const outputSlot = signal.slot + i;
        const watched = outputs.mask(outputSlot) & ~strict[outputSlot];
        if (watched !== 0) this.pads.push({ signal, inputSlot: input.slot + i, outputSlot, watched });
      }
    }
  }

  /** Whether there is any bit for it to watch. */
  get isNeeded(): boolean {
    return this.pads.length > 0;
  }

  /** The first contention in a chunk's first `cycles`. Give it the chunks in order. */
  find({ stimulus, expected }: Chunk, observed: Trace, cycles: number): Contention | undefined {
    if (this.pads.length === 0) return undefined;
    const traces = [stimulus, expected, observed];
    const positions = [0, 0, 0];
    const [board, model, rtl] = this.floating;
    for (let offset = 0, next = cycles; offset < cycles; offset = next, next = cycles) {
      for (let side = 0; side < traces.length; side++) {
        const { words, length } = traces[side];
        let at = positions[side];
        for (; at < length && words[at + Change.Offset] === offset; at += Change.Size)
          this.floating[side][words[at + Change.Slot]] = words[at + Change.Z];
        if (at < length) next = Math.min(next, words[at + Change.Offset]);
        positions[side] = at;
      }
      for (const { signal, inputSlot, outputSlot, watched } of this.pads) {
        // Where the model drives too, the fault is the testbench's, and it is told so elsewhere.
        const both = watched & model[outputSlot] & ~(board[inputSlot] | rtl[outputSlot]);
        if (both !== 0)
          return { offset, signal, bits: model.map((_, slot) => (slot === outputSlot ? both : 0)) };
      }
    }
    return undefined;
  }
}
