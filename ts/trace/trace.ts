/** The words of one change in a trace. native/ reads and writes the same layout. */
export enum Change {
  /** Cycles after the start of the chunk. */
  Offset = 0,
  Slot = 1,
  Value = 2,
  /** Bits with no defined value. An input still carries the noise that was applied in `Value`. */
  Unknown = 3,
  /** Bits that this side does not drive. An input still carries the level that the pin floats at. */
  Z = 4,
  Size = 5,
}

/**
 * The changes of one signal set over one chunk of cycles, in order of time. A slot may change several
 * times in a cycle; the last one counts. Every slot is 0, known and driven until its first change.
 */
export class Trace {
  words: Int32Array;
  /** How many of `words` are in use. */
  length = 0;

  constructor(capacity = 256) {
    this.words = new Int32Array(capacity * Change.Size);
  }

  add(offset: number, slot: number, value: number, unknown: number, z: number): void {
    const at = this.length;
    if (at === this.words.length) this.reserve(at + Change.Size);
    const words = this.words;
    words[at + Change.Offset] = offset;
    words[at + Change.Slot] = slot;
    words[at + Change.Value] = value;
    words[at + Change.Unknown] = unknown;
    words[at + Change.Z] = z;
    this.length = at + Change.Size;
  }

  /** Makes room for `length` words in all, keeping what is there. */
  reserve(length: number): void {
    if (length <= this.words.length) return;
    const larger = new Int32Array(Math.max(length, this.words.length * 2));
    larger.set(this.words);
    this.words = larger;
  }

  copyFrom(other: Trace): void {
    this.reserve(other.length);
    this.words.set(other.words.subarray(0, other.length));
    this.length = other.length;
  }
}

/** A remark that ties a cycle to a step of the testbench. */
export interface Note {
  readonly cycle: number;
  readonly text: string;
}

/** A run of cycles. In each, the stimulus is applied, the clock rises, and the outputs are sampled. */
export interface Chunk {
  readonly start: number;
  /** At least 1 and at most `MAX_CHUNK_CYCLES`. */
  readonly cycles: number;
  readonly stimulus: Trace;
  readonly expected: Trace;
  readonly notes: readonly Note[];
}

export const MAX_CHUNK_CYCLES = 1 << 24;

/** Takes a run's chunks in order: a checker, a vector writer, a waveform. */
export interface ChunkSink {
  /** The traces are reused after the call, so copy what must last. Throwing fails the run. */
  accept(chunk: Chunk): void;
}
