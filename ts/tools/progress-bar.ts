import type { ReadOptions } from '../formats/input/bytes.js';

const WIDTH = 30;
const REDRAW_MS = 100;

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'write'>;

/** Runs a read with a bar on a terminal, which is wiped at the end. A short read shows none. */
export async function withProgress<T>(
  label: string,
  read: (onProgress: ReadOptions['onProgress']) => Promise<T>,
  terminal: Terminal = process.stderr,
): Promise<T> {
  if (!terminal.isTTY) return read(undefined);
  let drawnAt = performance.now();
  try {
    return await read((done, total) => {
      if (performance.now() - drawnAt < REDRAW_MS) return;
      drawnAt = performance.now();
      const share = Math.min(1, done / total);
      const bar = `[${'#'.repeat(Math.round(share * WIDTH)).padEnd(WIDTH)}] ${Math.floor(share * 100)}% `;
      terminal.write(`\r${label.slice(-24)} ${total > 0 ? bar : ''}${Math.round(done / 1e6)} MB\x1b[K`);
    });
  } finally {
    terminal.write('\r\x1b[K');
  }
}
