import { closeSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { threadId } from 'node:worker_threads';
import { gzipSync } from 'node:zlib';
import { fileError } from './file-error.js';

const BLOCK_LENGTH = 1 << 18;
let opened = 0;

/**
 * A file written in blocks, and gzipped if its name ends in `.gz`. It takes its name only at `commit`,
 * so a failure leaves the old file as it was; with `inPlace` it is readable after every block instead.
 */
export class OutputFile {
  private readonly temporary: string | undefined;
  private descriptor: number | undefined;
  private pending = '';

  constructor(
    readonly path: string,
    { inPlace = false } = {},
  ) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      // Renaming over a device or a pipe would replace it. /dev/stdout may lead to a plain file.
      const isSpecial =
        /^\/dev\/(std|fd\/)/.test(path) || statSync(path, { throwIfNoEntry: false })?.isFile() === false;
      if (!inPlace && !isSpecial) this.temporary = `${path}.${process.pid}-${threadId}-${opened++}.tmp`;
      this.descriptor = openSync(this.temporary ?? path, 'w');
    } catch (error) {
      throw fileError('write', path, error);
    }
  }

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= BLOCK_LENGTH) this.abortOnError(() => this.flush());
  }

  /** For a binary file, whose writer gathers its own blocks. */
  writeBytes(block: Uint8Array): void {
    this.abortOnError(() => this.put(block));
  }

  /** Completes the file. Does nothing after `commit` or `abort`. */
  commit(): void {
    if (this.descriptor === undefined) return;
    this.abortOnError(() => {
      this.flush();
      this.close();
      if (this.temporary) renameSync(this.temporary, this.path);
    });
  }

  /** Drops what was written. Does nothing after `commit`. */
  abort(): void {
    this.close();
    if (this.temporary) rmSync(this.temporary, { force: true });
  }

  private flush(): void {
    const text = this.pending;
    this.pending = '';
    this.put(text);
  }

  private put(block: string | Uint8Array): void {
    if (this.descriptor === undefined) return;
    // Sinks cannot await a zlib stream, and gzip members in a row are one gzip file.
    writeFileSync(this.descriptor, this.path.endsWith('.gz') ? gzipSync(block) : block);
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private abortOnError(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.abort();
      throw fileError('write', this.path, error);
    }
  }
}
