import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { type Commentator, VectorWriter } from '../formats/vector/writer.js';
import type { ChunkSink } from '../trace/trace.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';
import { BusDecoder } from './report/bus-decoder.js';

/** How often each path has been used, since a test may have several benches, and two tests one title. */
const uses = new Map<string, number>();

/** What a vector's header calls this chip. */
export const CHIP_DESIGN = 's1r72v05';

/** Where a bench stands among the tests. */
interface Origin {
  /** `file` is relative to the run's root. */
  readonly test?: { readonly file: string; readonly names: readonly string[] };
}

export interface Recorder extends ChunkSink {
  /** Returns the vector's path below the directory. A run that failed leaves none. */
  finish(failure: unknown): string | undefined;
}

const commentOnBus: Commentator = (probe) => {
  const decoder = new BusDecoder(probe);
  return (cycle) => decoder.step(cycle).map(({ text }) => text);
};

/** Writes a vector of this chip, with its bus accesses as comments. */
export function vectorWriter(path: string, name: string, seed: number, powerOnSeed?: number): VectorWriter {
  return new VectorWriter(path, CHIP_SIGNALS, { design: CHIP_DESIGN, name, seed, powerOnSeed }, commentOnBus);
}

/** The folder that holds a testbench's vectors: `testbenches/dma/count.test.ts` has `dma/count`. */
function vectorFolder(testbench: string): string {
  return testbench.replace(/^(\.\.\/)+|^testbenches\/|(\.(test|spec))?\.\w+$/g, '');
}

/** A test's vectors are this path, with a number for each but the first. */
export function vectorStem(file: string, title: string): string {
  const words = (title.toLowerCase().match(/[a-z\d]+/g) ?? []).join('-').slice(0, 60);
  // Different titles can have the same words.
  const unique = createHash('sha1').update(`${file}\n${title}`).digest('hex').slice(0, 4);
  return `${vectorFolder(file)}/${words || 'file'}-${unique}`;
}

/** Records one bench, from cycle 0, as a golden vector that is named after its test. */
export function startRecording(
  directory: string,
  { test }: Origin,
  seed: number,
  responses?: 'rtl',
): Recorder {
  const { file = 'outside-tests', names = [] } = test ?? {};
  const stem = vectorStem(file, names.join(' > '));
  const use = (uses.get(join(directory, stem)) ?? 0) + 1;
  uses.set(join(directory, stem), use);
  const path = `${stem}${use > 1 ? `-${use}` : ''}.jsonl`;
  const header = { design: CHIP_DESIGN, name: [file, ...names].join(' > '), seed, responses };
  const writer = new VectorWriter(join(directory, path), CHIP_SIGNALS, header, commentOnBus);
  return {
    accept: (chunk) => writer.accept(chunk),
    finish(failure) {
      if (failure) writer.abort();
      else writer.finish();
      return failure ? undefined : path;
    },
  };
}
