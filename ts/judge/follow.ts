import { type Chunk, type ChunkSink, Change } from '../trace/trace.js';
import type { Judge } from './judge.js';

/** Feeds a judge from the chunks of a run with one sample a cycle, in which `expected` is what the RTL did. */
export class Follow implements ChunkSink {
  private failure: { readonly error: unknown } | undefined;

  constructor(readonly judge: Judge) {}

  /** Throws the judge's first failure, and the same ever after. */
  accept({ start, cycles, stimulus, expected: observed }: Chunk, offsetsInCycle = 1): void {
    this.sticky(() => {
      const { judge } = this;
      const inputs = stimulus.words;
      const outputs = observed.words;
      for (let i = 0, o = 0; i < stimulus.length || o < observed.length;) {
        const offset = Math.min(
          i < stimulus.length ? inputs[i] : cycles * offsetsInCycle,
          o < observed.length ? outputs[o] : cycles * offsetsInCycle,
        );
        judge.advanceTo(start + offset / offsetsInCycle);
        for (; i < stimulus.length && inputs[i + Change.Offset] === offset; i += Change.Size)
          judge.inputs.set(
            inputs[i + Change.Slot],
            inputs[i + Change.Value],
            inputs[i + Change.Unknown],
            inputs[i + Change.Z],
          );
        for (; o < observed.length && outputs[o + Change.Offset] === offset; o += Change.Size)
          judge.rtl.set(
            outputs[o + Change.Slot],
            outputs[o + Change.Value],
            outputs[o + Change.Unknown],
            outputs[o + Change.Z],
          );
        judge.step();
      }
      judge.advanceTo(start + cycles);
    });
  }

  /** Throws if anything has been found so far. Flush the timeline first. */
  drain(): void {
    this.sticky(() => this.judge.verdict());
  }

  private sticky(work: () => void): void {
    if (this.failure) throw this.failure.error;
    try {
      work();
    } catch (error) {
      this.failure = { error };
      throw error;
    }
  }
}
