import { spawn } from 'node:child_process';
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

/** Streams an FST as VCD text, from GTKWave's converter. */
export async function* convertFst(path: string, { onProgress }: ReadOptions): AsyncGenerator<Buffer> {
  const child = spawn('fst2vcd', ['-f', resolve(path)], { stdio: ['ignore', 'pipe', 'pipe'] });
  let complaint = '';
  child.stderr.on('data', (data) => (complaint = (complaint + data).slice(0, 200)));
  const ended = new Promise<Error | number | null>((done) => child.on('error', done).on('close', done));
  try {
    let bytes = 0;
    for await (const block of child.stdout) {
      onProgress?.((bytes += block.length), 0);
      yield block;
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
    child.kill();
  }
}
