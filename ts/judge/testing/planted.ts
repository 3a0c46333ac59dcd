import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packagePath } from '../../trace/package-root.js';

/** A copy of examples/asic with edits, each `[file, from, to]`, in its RTL. Returns its folder. */
export function plantInAsic(...edits) {
  const folder = mkdtempSync(join(tmpdir(), 'cosim-asic-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(packagePath('examples/asic'), folder, { recursive: true });
  for (const [file, from, to] of edits.filter(Boolean)) {
    const text = readFileSync(join(folder, 'rtl', file), 'utf8');
    if (!text.includes(from)) throw new Error(`${file} has no "${from}".`);
    writeFileSync(join(folder, 'rtl', file), text.replace(from, to));
  }
  return folder;
}
