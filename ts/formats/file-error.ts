import { getSystemErrorMap } from 'node:util';
import { InputError } from '../trace/errors.js';

/** Turns a system error into one that a user can act on. Any other error is returned as it is. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): unknown {
  const { errno, syscall } = error as NodeJS.ErrnoException;
  const cause = syscall && errno !== undefined ? getSystemErrorMap().get(errno)?.[1] : undefined;
  return cause ? new InputError(`Cannot ${action} ${path}: ${cause}.`) : error;
}

/** Something is wrong in a file. The message starts with `path:line:`, or with `path:` until a reader adds the line. */
export class FormatError extends InputError {
  constructor(
    readonly path: string,
    readonly line: number | undefined,
    readonly reason: string,
  ) {
    super(`${path}${line === undefined ? '' : `:${line}`}: ${reason}`);
  }
}

/** Gives a `FormatError` from the byte and text layers, which count no lines, the line that a reader has reached. */
export function atLine(error: unknown, line: number): unknown {
  const lacksLine = error instanceof FormatError && error.line === undefined;
  return lacksLine ? new FormatError(error.path, line, error.reason) : error;
}
