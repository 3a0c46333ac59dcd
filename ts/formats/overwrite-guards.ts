// Guards against overwriting a file that the user would miss.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { constants, gunzipSync } from 'node:zlib';
import { InputError } from '../trace/errors.js';
import { fileError } from './file-error.js';

const HEAD_BYTES = 1 << 14;

/** Refuses a path that holds a file without `mark` near its start, since writing there would lose it. */
export function requireOwnFile(path: string, mark: RegExp | undefined): void {
  let head: string | undefined;
  try {
    head = readHead(path);
  } catch (error) {
    throw fileError('write', path, error);
  }
  if (head && !mark?.test(head))
    throw new InputError(
      `${path} would be overwritten, and this command did not write it. Move it, or give another --out.`,
    );
}

function readHead(path: string): string | undefined {
  try {
    if (/^\/dev\/(std|fd\/)/.test(path) || !statSync(path).isFile()) return undefined;
  } catch {
    return undefined;
  }
  const [descriptor, buffer] = [openSync(path, 'r'), Buffer.alloc(HEAD_BYTES)];
  const head = buffer.subarray(0, readSync(descriptor, buffer));
  closeSync(descriptor);
  try {
    return gunzipSync(head, { finishFlush: constants.Z_SYNC_FLUSH }).toString('latin1', 0, HEAD_BYTES);
  } catch {
    return head.toString('latin1');
  }
}

/** Whether two paths lead to one file, through links too. False if either cannot be looked at. */
export function isSameFile(one: string, other: string): boolean {
  try {
    const [a, b] = [one, other].map((path) => statSync(path, { bigint: true }));
    return a.ino === b.ino && a.dev === b.dev;
  } catch {
    return false;
  }
}
