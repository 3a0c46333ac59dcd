import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { fileError, FormatError } from '../file-error.js';

const BLOCK_BYTES = 1 << 20;

/** The magic numbers of compressors other than gzip, in hex. */
const OTHER_COMPRESSORS = { zip: '504b0304', xz: 'fd377a585a00', zstd: '28b52ffd', bzip2: '425a68' };

export interface ReadOptions {
  /** Told how much of the file on disk has been read. `total` is 0 for a pipe. */
  readonly onProgress?: (done: number, total: number) => void;
  /** Bytes to read in place of the file's own, such as a converter's output. */
  readonly source?: AsyncGenerator<Buffer>;
  /** Set if the caller is done with each block when it asks for the next, which spares the garbage collector. */
  readonly reusesBlocks?: boolean;
  /** Called by `readLineBlocks` before it yields a last line that has no line feed in the file. */
  readonly onUnendedLine?: () => void;
}

/** Streams a file's bytes, gunzipped if its content is gzip, whatever its name. */
export async function* readBytes(path: string, options: ReadOptions = {}): AsyncGenerator<Buffer> {
  let mayReuse = false;
  try {
    const [head, blocks] = await peek(options.source ?? readRaw(path, options, () => mayReuse), 6);
    const magic = head.toString('hex', 0, 6);
    const packer = Object.entries(OTHER_COMPRESSORS).find(([, start]) => magic.startsWith(start));
    if (packer) {
      await blocks.return(undefined);
      throw new FormatError(path, undefined, `It is packed with ${packer[0]}. Unpack it, or use gzip.`);
    }
    const isGzip = magic.startsWith('1f8b');
    // zlib reads ahead, and so holds several blocks.
    mayReuse = !isGzip && options.reusesBlocks === true;
    // A failure of the pipeline also destroys its last stream, which is how it gets here.
    yield* isGzip ? pipeline(blocks, createGunzip({ chunkSize: BLOCK_BYTES / 4 }), () => {}) : blocks;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw fileError('read', path, error);
    const cause = code === 'Z_BUF_ERROR' ? 'is cut short' : `is corrupt (${message})`;
    throw new FormatError(path, undefined, `The gzip data ${cause}.`);
  }
}

/** At least `count` bytes from the start of a stream, if it has so many, and the whole stream again. */
export async function peek(
  blocks: AsyncGenerator<Buffer>,
  count: number,
): Promise<[head: Buffer, whole: AsyncGenerator<Buffer>]> {
  let head: Buffer = Buffer.alloc(0);
  while (head.length < count) {
    const next = await blocks.next();
    if (next.done) break;
    head = head.length === 0 ? next.value : Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    try {
      yield head;
      if (head.length > 0) yield head;
      yield* blocks;
    } finally {
      await blocks.return(undefined);
    }
  }
  // A generator that has not started skips its `finally` when it is closed, which would leave the file open.
  const started = whole();
  await started.next();
  return [head, started];
}

async function* readRaw(
  path: string,
  { onProgress }: ReadOptions,
  mayReuse: () => boolean,
): AsyncGenerator<Buffer> {
  const file = await open(path);
  const buffers: Buffer[] = [];
  const read = async (turn: number): Promise<Buffer> => {
    if (!mayReuse() || !buffers[turn]) buffers[turn] = Buffer.allocUnsafeSlow(BLOCK_BYTES);
    const { buffer, bytesRead } = await file.read(buffers[turn], 0, BLOCK_BYTES, null);
    return buffer.subarray(0, bytesRead);
  };
  try {
    const { size } = await file.stat();
    let block = await read(0);
    for (let done = 0, turn = 1; block.length > 0; turn ^= 1) {
      // The next block is read while the caller works on this one. A failure comes out when it is awaited.
      const next = read(turn);
      next.catch(() => {});
      onProgress?.((done += block.length), size);
      yield block;
      block = await next;
    }
  } finally {
    await file.close();
  }
}
