import { z } from 'zod';
import type { Section } from '../trace/notes.js';
import { Change, type Chunk, type ChunkSink } from '../trace/trace.js';
import { Out } from '../spec/generated/slots.js';

const amount = z.number().nonnegative();
const ActivityFigures = z.object({
  cycles: amount,
  /** Those in which an input, an output or a register of the model changed. */
  activeCycles: amount,
  /** Of the CPU and of DMA. */
  reads: amount,
  /** Those in which every driven bit of the data was compared, and those in which none was. */
  checkedReads: amount,
  uncheckedReads: amount,
});
export type ActivityFigures = z.infer<typeof ActivityFigures>;

const ALL_OF_CD = 0xffff;

/** Counts how much of a lockstep run did anything, since idle cycles and masked bits make the totals look large. */
export class Activity implements ChunkSink {
  readonly figures: ActivityFigures = {
    cycles: 0,
    activeCycles: 0,
    reads: 0,
    checkedReads: 0,
    uncheckedReads: 0,
  };
  // What the model has on CD.
  private driven = 0;
  private known = 0;

  /** `comparedBits` is a mask of CD. */
  constructor(private readonly comparedBits: number) {}

  accept({ cycles, stimulus, expected }: Chunk): void {
    const { words: inputs, length: inputsEnd } = stimulus;
    const { words, length } = expected;
    let active = 0;
    let last = -1;
    let input = 0;
    for (let at = 0; at <= length; at += Change.Size) {
      const offset = at < length ? words[at + Change.Offset] : cycles;
      if (offset !== last) {
        for (; input < inputsEnd && inputs[input + Change.Offset] < offset; input += Change.Size) {
          if (inputs[input + Change.Offset] !== last) active++;
          last = inputs[input + Change.Offset];
        }
        if (at < length) active++;
        last = offset;
      }
      if (at < length && words[at + Change.Slot] === Out.CD)
        this.followDataBus(words[at + Change.Unknown], words[at + Change.Z]);
    }
    this.figures.cycles += cycles;
    this.figures.activeCycles += active;
  }

  /** A read counts by the data that the CPU takes: the last before CD is released. */
  private followDataBus(unknown: number, floating: number): void {
    const { figures, driven, known } = this;
    if (floating === ALL_OF_CD && driven !== 0) {
      figures.reads++;
      if (known === driven) figures.checkedReads++;
      if (known === 0) figures.uncheckedReads++;
    }
    this.driven = ALL_OF_CD & ~floating;
    this.known = this.driven & ~unknown & this.comparedBits;
  }
}

const figure = (count: number): string => count.toLocaleString('en-US');

export const ACTIVITY_SECTION: Section<ActivityFigures> = {
  name: 'activity',
  schema: ActivityFigures,
  merge: (one, other) => ({
    cycles: one.cycles + other.cycles,
    activeCycles: one.activeCycles + other.activeCycles,
    reads: one.reads + other.reads,
    checkedReads: one.checkedReads + other.checkedReads,
    uncheckedReads: one.uncheckedReads + other.uncheckedReads,
  }),
  print: ({ cycles, activeCycles, reads, checkedReads, uncheckedReads }) => [
    `A signal changed in ${figure(activeCycles)} of the ${figure(cycles)} cycles. The data of ${figure(reads)} reads was checked ` +
      `wholly in ${figure(checkedReads)}, partly in ${figure(reads - checkedReads - uncheckedReads)} and not at all in ${figure(uncheckedReads)}.`,
  ],
};
