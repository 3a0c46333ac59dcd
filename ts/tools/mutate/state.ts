import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { OutputFile } from '../../formats/output-file.js';

const FORMAT = { format: 's1r72v05-cosim/mutation-state', version: 1 } as const;

const Recorded = z.object({
  vector: z.string(),
  testbench: z.string(),
  test: z.string(),
  seconds: z.number(),
  /** Under follow an entry is a whole testbench: how many of its tests count, and those that fail unmutated. */
  tests: z.number().optional(),
  failing: z.array(z.string()).optional(),
});
const Judged = z.object({
  state: z.enum(['caught', 'survived', 'unbuilt']),
  /** The test that caught it. */
  by: z.string().optional(),
  reason: z.string().optional(),
});

const State = z.object({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  /** The fingerprint of the testbenches that `vectors` were recorded from. */
  testbenches: z.string().optional(),
  vectors: z.array(Recorded),
  /** The hash of the RTL that has passed these vectors. */
  rtl: z.string().optional(),
  seed: z.number().optional(),
  verdicts: z.record(z.string(), Judged),
  /** These only steer the order, and so outlast any change. */
  kills: z.array(z.object({ file: z.string(), testbench: z.string(), vector: z.string() })),
});

export type Recorded = z.infer<typeof Recorded>;
export type Judged = z.infer<typeof Judged>;
/** What a later run needs to go on where this one stopped. */
export type State = z.infer<typeof State>;

export function emptyState(): State {
  return { ...FORMAT, vectors: [], verdicts: {}, kills: [] };
}

/** All of it can be worked out again, so a file that is missing, damaged or of another version is a fresh start. */
export function readState(folder: string): State {
  try {
    return State.parse(JSON.parse(readFileSync(join(folder, 'state.json'), 'utf8')));
  } catch {
    return emptyState();
  }
}

export function writeJson(path: string, value: unknown): void {
  const file = new OutputFile(path);
  file.write(`${JSON.stringify(value, null, 2)}\n`);
  file.commit();
}

export function writeState(folder: string, state: State): void {
  writeJson(join(folder, 'state.json'), state);
}
