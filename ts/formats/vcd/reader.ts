import { atLine } from '../file-error.js';
import type { ReadOptions } from '../input/bytes.js';
import { readLineBlocks } from '../input/text.js';
import { BodyParser, type ChangeListener } from './body.js';
import { convertFst, isFst } from './fst.js';
import { type Header, HeaderParser } from './header.js';
import { LIMITS } from './limits.js';

/** A dump that was read to its end. */
export interface ReadDump<Listener> {
  readonly header: Header;
  readonly listener: Listener;
  /** By code: how many values the dump gives it. */
  readonly changes: Float64Array;
  /** The last time, in ticks. */
  readonly endTime: number;
  /** The last line is whole as far as one can tell, but has no line break. */
  readonly lacksFinalNewline: boolean;
}

/**
 * Streams a VCD, gzipped or not, or an FST, in one pass. `listen` gets the declarations, and returns what
 * takes the changes; `shouldStop` may end the read after any block. Whatever is wrong with the file is an `InputError` with the line and the cause.
 */
export async function readDump<Listener extends ChangeListener>(
  path: string,
  listen: (header: Header) => Listener,
  options: ReadOptions & { readonly shouldStop?: () => boolean } = {},
): Promise<ReadDump<Listener>> {
  const declarations = new HeaderParser(path);
  const { header } = declarations;
  let started: { body: BodyParser; listener: Listener } | undefined;
  let isCutShort = false;
  const isConverted = !options.source && (await isFst(path));
  const blocks = readLineBlocks(path, LIMITS.lineBytes, {
    ...options,
    source: options.source ?? (isConverted ? convertFst(path, options) : undefined),
    onUnendedLine: () => started && (started.body.lacksFinalNewline = true),
  });
  try {
    for await (const block of blocks) {
      const start = started ? 0 : declarations.parse(block);
      if (start === undefined) continue;
      if (!started) {
        const listener = listen(header);
        started = { body: new BodyParser(path, header, declarations.line, listener), listener };
      }
      started.body.parse(block, start);
      if ((isCutShort = options.shouldStop?.() === true)) break;
    }
  } catch (error) {
    throw atLine(error, (started?.body ?? declarations).line);
  }
  const { body, listener } = started ?? declarations.failAtEnd();
  // fst2vcd leaves $dumpvars open if no time follows it, and its exit code has shown that the text is whole.
  if (!isCutShort && !isConverted) body.end();
  return {
    header,
    listener,
    changes: body.changes,
    endTime: body.time,
    lacksFinalNewline: body.lacksFinalNewline,
  };
}
