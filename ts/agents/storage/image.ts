import { accessSync, closeSync, constants, openSync, readSync, statSync, writeSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../trace/errors.js';

export interface ImageOptions {
  /** A buffer, which is written in place, or the path of a raw image, which is read as it is needed. */
  readonly image: Uint8Array | string;
  /** Lets writes reach the file. Without it they are kept in memory, over the file's content. */
  readonly writeToFile?: boolean;
}

/** The medium of a drive, as the drive now sees it. */
export interface DiskImage {
  readonly blockSize: number;
  readonly blocks: number;
  /** A copy of `count` blocks, writes included. */
  read(block: number, count?: number): Uint8Array;
  /** Takes whole blocks. */
  write(block: number, bytes: Uint8Array): void;
}

interface Store {
  readonly size: number;
  read(position: number, into: Uint8Array): void;
  write(position: number, bytes: Uint8Array): void;
}

/** Opens an image of whole blocks. It holds no file open between accesses, so there is nothing to close. */
export function openImage({ image, writeToFile = false }: ImageOptions, blockSize: number): DiskImage {
  const isPath = typeof image === 'string';
  if (!isPath && !(image instanceof Uint8Array)) {
    throw new InputError('`image` must be a Uint8Array or the path of an image file.');
  }
  let store = isPath ? fileStore(image, writeToFile) : bufferStore(image);
  if (isPath && !writeToFile) store = overlay(store, blockSize);
  const name = isPath ? `The image "${image}"` : 'The image';
  if (store.size === 0 || store.size % blockSize !== 0) {
    throw new InputError(
      `${name} has ${store.size} bytes: it needs one or more whole ${blockSize}-byte blocks.`,
    );
  }
  const blocks = store.size / blockSize;
  const positionOf = (block: number, count: number): number => {
    const isWhole = Number.isInteger(block) && Number.isInteger(count);
    if (isWhole && block >= 0 && count >= 0 && block + count <= blocks) return block * blockSize;
    throw new InputError(
      `${name} has ${blocks} blocks of ${blockSize} bytes, not ${count} from block ${block}.`,
    );
  };
  return {
    blockSize,
    blocks,
    read(block, count = 1) {
      const position = positionOf(block, count);
      const bytes = new Uint8Array(count * blockSize);
      store.read(position, bytes);
      return bytes;
    },
    write: (block, bytes) => store.write(positionOf(block, bytes.length / blockSize), bytes),
  };
}

function bufferStore(buffer: Uint8Array): Store {
  return {
    size: buffer.length,
    read: (position, into) => into.set(buffer.subarray(position, position + into.length)),
    write: (position, bytes) => buffer.set(bytes, position),
  };
}

function fileStore(given: string, isWritable: boolean): Store {
  const path = resolve(given);
  const explained = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw new InputError(`Cannot use the image "${given}": ${(error as Error).message}`, { cause: error });
    }
  };
  const transfer = (flags: string, length: number, move: (file: number, done: number) => number): void =>
    explained(() => {
      const file = openSync(path, flags);
      try {
        for (let done = 0; done < length;) {
          const moved = move(file, done);
          if (moved === 0) throw new Error('the file became shorter during the run.');
          done += moved;
        }
      } finally {
        closeSync(file);
      }
    });
  const size = explained(() => {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is not a regular file.');
    accessSync(path, constants.R_OK | (isWritable ? constants.W_OK : 0));
    return stats.size;
  });
  return {
    size,
    read: (position, into) =>
      transfer('r', into.length, (file, done) =>
        readSync(file, into, done, into.length - done, position + done),
      ),
    write: (position, bytes) =>
      transfer('r+', bytes.length, (file, done) =>
        writeSync(file, bytes, done, bytes.length - done, position + done),
      ),
  };
}

function overlay(below: Store, blockSize: number): Store {
  const written = new Map<number, Uint8Array>();
  return {
    size: below.size,
    read(position, into) {
      below.read(position, into);
      for (let at = 0; at < into.length; at += blockSize) {
        const block = written.get(position + at);
        if (block) into.set(block, at);
      }
    },
    write(position, bytes) {
      for (let at = 0; at < bytes.length; at += blockSize) {
        written.set(position + at, Uint8Array.from(bytes.subarray(at, at + blockSize)));
      }
    },
  };
}
