import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { withProgress } from './progress-bar.js';

test.each([
  [true, `\ra.vcd [${'#'.repeat(15).padEnd(30)}] 50% 3 MB\x1b[K\r\x1b[K`],
  [false, ''],
])('with isTTY %s, a failing read leaves %j', async (isTTY, expected) => {
  let shown = '';
  const read = async (onProgress) => {
    await setTimeout(120);
    onProgress?.(3e6, 6e6);
    throw new Error('cut');
  };
  await expect(withProgress('a.vcd', read, { isTTY, write: (text) => (shown += text) })).rejects.toThrow(
    'cut',
  );
  expect(shown).toBe(expected);
});
