import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { vectorsIn } from '../../tools/vectors/files.js';
import { packagePath } from '../../trace/package-root.js';

const page = readFileSync(packagePath('docs/vector-format.md'), 'utf8');
const block = (language) => page.split(`\`\`\`${language}\n`)[1].split('```')[0];
const fixture = join(import.meta.dirname, 'fixtures/format-1.jsonl');

test("the page's example is the fixture", () => {
  expect(block('json')).toBe(readFileSync(fixture, 'utf8'));
});

test("the page's Python reader gets the checksums that we write", () => {
  const folder = packagePath('vectors/ide');
  for (const path of [fixture, join(folder, vectorsIn(folder)[0])]) {
    const checksum = execFileSync('python3', ['-c', block('python'), path], { encoding: 'utf8' }).trim();
    expect(readFileSync(path, 'utf8')).toContain(`"checksum":"${checksum}"}}\n`);
  }
});
