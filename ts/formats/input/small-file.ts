import { readFileSync } from 'node:fs';
import { createScanner } from 'jsonc-parser';
import { fileError, FormatError } from '../file-error.js';
import { encodingOf, NO_UTF32 } from './encoding.js';

/** Reads a whole text file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function readTextFile(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-32') throw new FormatError(path, undefined, NO_UTF32);
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
}

export const NOT_UTF8 = 'this text is not UTF-8. Save the file as UTF-8';

/** Whether text had bytes of another encoding. That does no harm in a comment, so `readTextFile` lets it by. */
export function isGarbled(text: string): boolean {
  return text.includes('\ufffd');
}

const DEEPEST = 200;

/** Parsers and printers of JSON call themselves for each level, and run out of stack. */
export function isNestedTooDeep(json: string): boolean {
  const scanner = createScanner(json, true);
  let depth = 0;
  while (depth <= DEEPEST && scanner.getPosition() < json.length) {
    scanner.scan();
    const first = json[scanner.getTokenOffset()];
    if (first === '[' || first === '{') depth++;
    else if ((first === ']' || first === '}') && depth > 0) depth--;
  }
  return depth > DEEPEST;
}
