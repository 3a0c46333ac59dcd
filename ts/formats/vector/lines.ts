import { isUtf8 } from 'node:buffer';
import type { z } from 'zod';
import { describeIssue, PLAIN_ISSUES } from '../../trace/plain-issues.js';
import { FormatError } from '../file-error.js';
import { decodeText } from '../input/text.js';
import { LIMITS } from './format.js';

const LF = 0x0a;

/** A reader's place in a vector's text, and the slow, lenient way to take the next line. */
export class Lines {
  block: Buffer = Buffer.alloc(0);
  at = 0;
  /** The number of the line at `at`. */
  number = 1;

  constructor(readonly path: string) {}

  get isAtBlockEnd(): boolean {
    return this.at === this.block.length;
  }

  start(block: Buffer): void {
    this.block = block;
    this.at = 0;
  }

  /** The JSON on the present line; undefined if it is blank. */
  peek(): unknown {
    const bytes = this.block.subarray(this.at, this.block.indexOf(LF, this.at));
    if (bytes.length > LIMITS.lineBytes)
      this.fail(`A line is longer than the limit of ${LIMITS.lineBytes} bytes.`);
    const text = decodeText(bytes).trim();
    if (text === '') return undefined;
    try {
      return parseJson(text, isUtf8(bytes));
    } catch {
      if (/^(<{7}|={7}|>{7})/.test(text)) this.fail('This is a merge conflict. Record the vector again.');
      if (text.startsWith('version https://git-lfs'))
        this.fail('This is a Git LFS pointer. Run git lfs pull.');
      const excerpt = text.slice(0, 60).replace(/[^ -~]/g, '?');
      return this.fail(`This line is not JSON, so the file is cut, corrupt or no vector: ${excerpt}`);
    }
  }

  next(): void {
    this.at = this.block.indexOf(LF, this.at) + 1;
    this.number++;
  }

  /** Returns `json` itself, whose keys, unlike those of zod's copy, may be any name at all. */
  check<T>(schema: z.ZodType<T>, json: unknown, what: string): T {
    // The second, slower parse only words the error.
    if (!schema.safeParse(json).success)
      this.fail(`Bad ${what}: ${describeIssue(schema.safeParse(json, PLAIN_ISSUES).error!.issues[0])}.`);
    return json as T;
  }

  fail(reason: string): never {
    throw new FormatError(this.path, this.number, reason);
  }
}

function parseJson(text: string, isUnicode: boolean): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (isUnicode) throw error;
    // In Shift JIS, GBK and Big5, the second byte of a character may be that of a backslash.
    return JSON.parse(text.replace(/[\x80-\xff]\\/g, '?'));
  }
}
