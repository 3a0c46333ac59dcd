import { isUtf8 } from 'node:buffer';
import { FormatError } from '../file-error.js';
import { peek, readBytes, type ReadOptions } from './bytes.js';
import { encodingOf, NO_UTF32 } from './small-file.js';

const LF = 0x0a;
const CR = 0x0d;

/**
 * Streams a text file as UTF-8 bytes: gunzipped, without a byte-order mark, and converted if it is UTF-16.
 * Bytes in a legacy encoding pass through; see `decodeText`. A block may end anywhere.
 */
async function* readText(path: string, options: ReadOptions = {}): AsyncGenerator<Buffer> {
  const [head, blocks] = await peek(readBytes(path, options), 4);
  const encoding = encodingOf(head);
  if (encoding === 'utf-32') {
    await blocks.return(undefined);
    throw new FormatError(path, undefined, NO_UTF32);
  }
  if (encoding !== 'utf-8') {
    const decoder = new TextDecoder(encoding);
    for await (const block of blocks) yield Buffer.from(decoder.decode(block, { stream: true }));
    yield Buffer.from(decoder.decode());
    return;
  }
  let skip = head.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0;
  for await (const block of blocks) {
    yield block.subarray(skip);
    skip = 0;
  }
}

/**
 * Like `readText`, in blocks of whole lines: each ends with a line feed, which the last line gets if it has
 * none. The CR of a CRLF is left in; a file with only CRs has them turned into line feeds. A line that is
 * still unfinished after `maxLineBytes` is an error, so memory stays bounded.
 */
export async function* readLineBlocks(
  path: string,
  maxLineBytes: number,
  options: ReadOptions = {},
): AsyncGenerator<Buffer> {
  let unfinished: Buffer[] = [];
  let unfinishedBytes = 0;
  let endsLinesWithCr: boolean | undefined;
  for await (const block of readText(path, options)) {
    if (endsLinesWithCr === undefined && block.includes(LF)) endsLinesWithCr = false;
    else if (endsLinesWithCr === undefined && block.subarray(0, -1).includes(CR)) endsLinesWithCr = true;
    if (endsLinesWithCr) for (let at = 0; at < block.length; at++) if (block[at] === CR) block[at] = LF;

    const firstEnd = block.indexOf(LF) + 1;
    const lastEnd = block.lastIndexOf(LF) + 1;
    if (unfinishedBytes + (firstEnd > 0 ? firstEnd - 1 : block.length) > maxLineBytes) {
      throw new FormatError(path, undefined, `A line is longer than the limit of ${maxLineBytes} bytes.`);
    }
    if (firstEnd > 0) {
      yield Buffer.concat([...unfinished, block.subarray(0, firstEnd)]);
      if (lastEnd > firstEnd) yield block.subarray(firstEnd, lastEnd);
      unfinished = [];
      unfinishedBytes = 0;
    }
    unfinished.push(Buffer.from(block.subarray(lastEnd)));
    unfinishedBytes += block.length - lastEnd;
  }
  if (unfinishedBytes === 0) return;
  options.onUnendedLine?.();
  yield Buffer.concat([...unfinished, Buffer.of(LF)]);
}

/** Reads bytes as UTF-8, or as Latin-1 if they are not that: good enough for comments, and it never fails. */
export function decodeText(bytes: Buffer): string {
  return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
}
