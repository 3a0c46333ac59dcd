import { spawn } from 'node:child_process';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { InputError } from '../../trace/errors.js';
import { FormatError } from '../file-error.js';
import type { ReadOptions } from '../input/bytes.js';

/** An FST starts with a header block of 329 bytes, or with a block that holds all the others gzipped. */
const MAGIC = /^(000000000000000149|fe0000)/;

/** Goes by the content. What cannot be read is no FST, and is left to the reader to report. */
export async function isFst(path: string): Promise<boolean> {
  try {
    // Looking into a pipe would take its first bytes.
    if (!(await stat(path)).isFile()) return false;
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(9)).finally(() => file.close());
    return MAGIC.test(buffer.toString('hex', 0, bytesRead));
  } catch {
    return false;
  }
}

enum Block {
  Geometry = 3,
  Gzipped = 254,
  Unfinished = 255,
}
const CHANGES = [1, 5, 8];
const HIERARCHY = [4, 6, 7];

/** fst2vcd loops for ever on some damage. It may be silent for this long, and a second more for each megabyte. */
const SILENT_MS = 15_000;

/** Walks the blocks, each a type and a length. A writer that did not close the file leaves the last ones out. */
export function findDamage(path: string, mayBeEmpty = false): string | undefined {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    const types = new Set<number>();
    const head = Buffer.alloc(9);
    for (let at = 0; at < size;) {
      const bytesRead = readSync(file, head, 0, head.length, at);
      const length = Number(head.readBigUInt64BE(1));
      if (head[0] === Block.Unfinished && types.has(Block.Geometry)) break;
      if (bytesRead < head.length || length < 8 || (at += 1 + length) > size) return 'a block is not whole';
      types.add(head[0]);
    }
    if (types.has(Block.Gzipped)) return undefined;
    if (!HIERARCHY.some((type) => types.has(type))) return 'its writer never closed it';
    return mayBeEmpty || CHANGES.some((type) => types.has(type)) ? undefined : 'it has no value changes';
  } finally {
    closeSync(file);
  }
}

/** Streams an FST as VCD text, from GTKWave's converter. */
export async function* convertFst(path: string, { onProgress }: ReadOptions): AsyncGenerator<Buffer> {
  const damage = findDamage(path);
  if (damage) throw new FormatError(path, undefined, `The FST is cut short or corrupt (${damage}).`);
  const patience = SILENT_MS + (await stat(path)).size / 1000;
  const child = spawn('fst2vcd', ['-f', resolve(path)], { stdio: ['ignore', 'pipe', 'pipe'] });
  let complaint = '';
  child.stderr.on('data', (data) => (complaint = (complaint + data).slice(0, 200)));
  const ended = new Promise<Error | number | null>((done) => child.on('error', done).on('close', done));
  const giveUp = (): void => {
    complaint = 'it hung';
    child.kill('SIGKILL');
  };
  let timer = setTimeout(giveUp, patience);
  try {
    let bytes = 0;
    for await (const block of child.stdout) {
      clearTimeout(timer);
      onProgress?.((bytes += block.length), 0);
      yield block;
      timer = setTimeout(giveUp, patience);
    }
    const outcome = await ended;
    if (outcome instanceof Error) {
      throw new InputError(
        `${path} is an FST, and fst2vcd cannot be started to read it. Install GTKWave, or dump as VCD.`,
      );
    }
    if (outcome !== 0) {
      const cause = complaint.trim().split('\n')[0] || 'it crashed';
      throw new FormatError(path, undefined, `The FST is cut short or corrupt (fst2vcd: ${cause}).`);
    }
  } finally {
    clearTimeout(timer);
    child.kill();
  }
}
