import { copyFileSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath } from '../../trace/package-root.js';
import { project } from '../../cli/testing/project.js';
import { exportVector } from './export.js';

test('the vector is never overwritten, whatever path leads to it', async () => {
  const { folder } = project();
  const original = packagePath('ts/formats/vector/fixtures/format-1.jsonl');
  const vector = join(folder, 'golden.jsonl');
  copyFileSync(original, vector);
  symlinkSync(folder, join(folder, 'link'));
  for (const out of [vector, join(folder, 'link', 'golden.jsonl')]) {
    await expect(exportVector(vector, { format: 'csv', out })).rejects.toThrow(/would overwrite/);
  }
  expect(readFileSync(vector)).toEqual(readFileSync(original));
});
