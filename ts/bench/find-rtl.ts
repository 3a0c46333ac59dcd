import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { loadRtlConfig } from '../harness/design/config/load.js';
import { CHIP_SIGNALS } from '../spec/signal-table.js';

const found = new Map<string, string | undefined>();

/** The nearest rtl.json of this chip in a folder or above it, up to the top of its repository. */
export function findProjectRtl(start: string): string | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    const path = join(folder, 'rtl.json');
    if (existsSync(path) && describesThisChip(path)) return path;
    if (existsSync(join(folder, '.git')) || folder === dirname(folder)) return undefined;
  }
}

/** As `findProjectRtl`, for benches, which ask again and again. */
export function projectRtlOf(folder: string): string | undefined {
  if (!found.has(folder)) found.set(folder, findProjectRtl(folder));
  return found.get(folder);
}

/** An rtl.json may be of any design. One that cannot be read counts as ours, so that its fault is shown. */
function describesThisChip(path: string): boolean {
  try {
    const { pins, lacks, sources } = loadRtlConfig(path);
    if (lacks.length > 0 || Object.keys(pins).some((name) => CHIP_SIGNALS.inputs.find(name))) return true;
    return sources.some((source) => /\b(XRESET|XCS|XRD)\b/i.test(readFileSync(source, 'latin1')));
  } catch {
    return true;
  }
}
