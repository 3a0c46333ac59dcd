import { stat } from 'node:fs/promises';
import type { SignalTable } from '../../trace/signals.js';
import { type Chunk, MAX_CHUNK_CYCLES } from '../../trace/trace.js';
import { atLine, fileError, FormatError } from '../file-error.js';
import type { ReadOptions } from '../input/bytes.js';
import { readLineBlocks } from '../input/text.js';
import { BodyParser } from './body.js';
import { fitTo } from './fit.js';
import { LIMITS, type VectorHeader } from './format.js';
import { Lines } from './lines.js';
import { type Preamble, PreambleParser } from './preamble.js';

export interface ChunkOptions extends ReadOptions {
  /** The table whose slots the chunks use. It must have all of the vector's signals. The default is the vector's own. */
  readonly table?: SignalTable;
  /** Whether the chunks carry the comments, which is slower. */
  readonly notes?: boolean;
}

/** A golden vector on disk. Whatever is wrong with it is an `InputError` with the file, the line and the cause. */
export class Vector {
  private isVerified = false;

  private constructor(
    readonly path: string,
    readonly header: VectorHeader,
    /** The signals that it declares. */
    readonly table: SignalTable,
  ) {}

  /** Reads only the header and the declarations. */
  static async open(path: string): Promise<Vector> {
    const stats = await stat(path).catch((error) => Promise.reject(fileError('read', path, error)));
    if (!stats.isFile())
      throw new FormatError(path, undefined, 'A vector must be a file, not a folder or a pipe.');
    const blocks = readLineBlocks(path, LIMITS.lineBytes);
    try {
      const { header, table } = await readPreamble(new Lines(path), blocks);
      return new Vector(path, header, table);
    } finally {
      await blocks.return(undefined);
    }
  }

  /** Streams the cycles; each chunk is good until the next. Only once it ends is the file known to be sound. */
  async *chunks(options: ChunkOptions = {}): AsyncGenerator<Chunk> {
    const { table = this.table, notes = false } = options;
    const lines = new Lines(this.path);
    const blocks = readLineBlocks(this.path, LIMITS.lineBytes, { ...options, reusesBlocks: true });
    try {
      const declared = (await readPreamble(lines, blocks)).table;
      fitTo(this.path, declared, table);
      const body = new BodyParser(lines, declared, table, notes);
      do {
        while (!lines.isAtBlockEnd) {
          const before = body.horizon;
          body.parse();
          // One corrupt digit must not keep a simulator busy for hours before the checksum is seen.
          if (body.horizon - before > 4 * MAX_CHUNK_CYCLES && !this.isVerified) await this.verify();
          yield* body.take();
        }
      } while (await readNextBlock(lines, blocks));
      if (!body.hasEnded) failCut(lines);
    } finally {
      await blocks.return(undefined);
    }
  }

  /** Reads the whole file, to throw if it is not sound. Returns its number of cycles. */
  async verify(): Promise<number> {
    this.isVerified = true;
    let cycles = 0;
    for await (const chunk of this.chunks()) cycles += chunk.cycles;
    return cycles;
  }

  /** The vector's signals as `table` spells and describes them. Throws unless it has them all. */
  signalsIn(table: SignalTable): SignalTable {
    return fitTo(this.path, this.table, table);
  }

  /** In a sound file: the line of the last record up to a cycle, and the last comment that has a record to itself. */
  async locate(cycle: number): Promise<{ line: number; step?: string }> {
    const lines = new Lines(this.path);
    const place: { line: number; step?: string } = { line: 1 };
    let now = 0;
    for await (const block of readLineBlocks(this.path, LIMITS.lineBytes)) {
      for (lines.start(block); !lines.isAtBlockEnd; lines.next()) {
        const record = lines.peek();
        if (!Array.isArray(record)) continue;
        now += record[0];
        if (now > cycle) return place;
        place.line = lines.number;
        if (typeof record[1] === 'string') place.step = record[1];
      }
    }
    return place;
  }
}

async function readPreamble(lines: Lines, blocks: AsyncGenerator<Buffer>): Promise<Preamble> {
  const parser = new PreambleParser(lines);
  while (await readNextBlock(lines, blocks)) {
    const preamble = parser.parse();
    if (preamble) return preamble;
  }
  return lines.number === 1 ? lines.fail('The file is empty.') : failCut(lines);
}

async function readNextBlock(lines: Lines, blocks: AsyncGenerator<Buffer>): Promise<boolean> {
  const next = await blocks.next().catch((error) => Promise.reject(atLine(error, lines.number)));
  if (!next.done) lines.start(next.value);
  return !next.done;
}

function failCut({ path, number }: Lines): never {
  throw new FormatError(path, number - 1, 'The vector is cut short: it has no end record.');
}
