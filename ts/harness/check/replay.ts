import { powerOnSeed } from '../../trace/power-on.js';
import { FormatError } from '../../formats/file-error.js';
import type { ReadOptions } from '../../formats/input/bytes.js';
import type { Vector } from '../../formats/vector/reader.js';
import type { MappedDesign, StartOptions } from '../design/mapped-design.js';
import type { Signal, SignalTable } from '../../trace/signals.js';
import { RtlError } from '../simulator.js';
import { Change, type Chunk, type Trace } from '../../trace/trace.js';
import { Lockstep } from './lockstep.js';
import { MismatchError } from './mismatch.js';
import type { CheckSummary } from './summary.js';

export interface ReplayOptions extends ReadOptions, Pick<StartOptions, 'waves' | 'skipSettled'> {
  /** For the first values of the RTL's flops. The default is the vector's seed. */
  readonly seed?: number;
  readonly maxMismatches?: number;
}

export interface Replayed {
  readonly summary: CheckSummary;
  readonly error?: MismatchError | RtlError;
  /** Set if the replay stopped where the vector first moves this input, which the design lacks. */
  readonly missingInput?: Signal;
}

/** The seed of the RTL that a vector is replayed on: that of the test which it was recorded from. */
function replaySeed(header: Vector['header'], seed = header.seed ?? 1): number {
  const fixed = seed === (header.seed ?? 1) ? header.powerOnSeed : undefined;
  return fixed ?? powerOnSeed(seed, header.name);
}

/** Runs RTL against a vector. A file that is not sound is an `InputError`, even if the RTL differed before. */
export async function replay(
  vector: Vector,
  design: MappedDesign,
  options: ReplayOptions = {},
): Promise<Replayed> {
  const { table } = design;
  const seed = replaySeed(vector.header, options.seed);
  const { maxMismatches, onProgress, waves, skipSettled } = options;
  const compared = comparedIn(vector, design);
  const absent = new AbsentInputs(table, design.inputs);
  const simulator = design.start({
    seed,
    waves,
    skipSettled,
    pinsFollowInputs: vector.header.responses === 'rtl',
  });
  try {
    const lockstep = new Lockstep(table, simulator, { ...design, compared, maxMismatches });
    try {
      for await (const chunk of vector.chunks({ table, onProgress })) {
        const use = absent.firstUse(chunk);
        if (!use) {
          lockstep.accept(chunk);
          continue;
        }
        if (use.offset > 0) lockstep.accept(cutShort(chunk, use.offset));
        lockstep.drain();
        await vector.verify();
        return { summary: lockstep.summary(), missingInput: use.signal };
      }
      lockstep.finish();
      return { summary: lockstep.summary() };
    } catch (error) {
      if (!(error instanceof MismatchError || error instanceof RtlError)) throw error;
      await vector.verify();
      return { summary: lockstep.summary(), error };
    }
  } finally {
    simulator.close();
  }
}

/** The outputs that both a design and a vector have. Throws if the vector leaves an input of the design open. */
export function comparedIn(
  vector: Vector,
  design: Pick<MappedDesign, 'table' | 'inputs' | 'compared'>,
): string[] {
  const { inputs, outputs } = vector.signalsIn(design.table);
  const open = [...design.inputs].find((name) => !inputs.find(name));
  if (open)
    throw new FormatError(vector.path, undefined, `The vector has nothing for the design's input "${open}".`);
  return [...design.compared].filter((name) => outputs.find(name));
}

/** Finds where a stimulus first takes an input that the design lacks from its level in cycle 0. */
export class AbsentInputs {
  private readonly isAbsent: readonly boolean[];
  private readonly rest: Int32Array;

  constructor(
    private readonly table: SignalTable,
    present: ReadonlySet<string>,
  ) {
    this.isAbsent = table.inputs.bySlot.map(({ name }) => !present.has(name));
    this.rest = new Int32Array(2 * table.inputs.slots);
  }

  firstUse({ start, stimulus: { words, length } }: Chunk): { offset: number; signal: Signal } | undefined {
    const { isAbsent, rest } = this;
    if (!isAbsent.includes(true)) return undefined;
    for (let at = 0; at < length; at += Change.Size) {
      const slot = words[at + Change.Slot];
      if (!isAbsent[slot]) continue;
      const offset = words[at + Change.Offset];
      const z = words[at + Change.Z];
      const driven = words[at + Change.Value] & ~z;
      if (start + offset === 0) rest.set([driven, z], 2 * slot);
      else if (driven !== rest[2 * slot] || z !== rest[2 * slot + 1])
        return { offset, signal: this.table.inputs.bySlot[slot] };
    }
    return undefined;
  }
}

function cutShort(chunk: Chunk, cycles: number): Chunk {
  const trim = (trace: Trace): void => {
    while (trace.length > 0 && trace.words[trace.length - Change.Size + Change.Offset] >= cycles)
      trace.length -= Change.Size;
  };
  trim(chunk.stimulus);
  trim(chunk.expected);
  return { ...chunk, cycles };
}
