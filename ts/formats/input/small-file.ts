import { readFileSync } from 'node:fs';
import { createScanner } from 'jsonc-parser';
import { fileError, FormatError } from '../file-error.js';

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

export const NO_UTF32 = 'It is in UTF-32. Save it as UTF-8.';

/** Tells a text file's encoding by its first four bytes. Legacy encodings count as UTF-8. */
export function encodingOf(head: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  const start = head.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff)/.test(start)) return 'utf-32';
  // Our text formats all start with ASCII, so zero bytes give UTF-16 away even without a mark.
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le';
  return /^(feff|00(?!00)..00(?!00))/.test(start) ? 'utf-16be' : 'utf-8';
}
