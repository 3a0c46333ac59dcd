import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { ProgressBar } from './terminal.js';

test.each([
  [true, `\ra.vcd [${'#'.repeat(15).padEnd(30)}] 50% 3 MB\x1b[K\r\x1b[K`],
  [false, ''],
])('with isTTY %s, a long read leaves %j', async (isTTY, expected) => {
  let shown = '';
  const bar = new ProgressBar({ isTTY, write: (text) => (shown += text) });
  bar.draw({ file: 'a.vcd', done: 0, total: 6e6 });
  await setTimeout(120);
  bar.draw({ file: 'a.vcd', done: 3e6, total: 6e6 });
  bar.wipe();
  expect(shown).toBe(expected);
});
