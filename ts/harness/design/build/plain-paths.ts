import { existsSync, statSync, symlinkSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { LoadedRtlConfig } from '../config/schema.js';

const UNSAFE_CHARACTERS = /[\s"\\$%*]/g;
const LINK = /(?:\.\/)?\bcosim_link(\d+)_[\w.]*/g;

function hasUnsafeCharacters(path: string): boolean {
  return path.search(UNSAFE_CHARACTERS) >= 0;
}

export function restorePaths(text: string, targets: readonly string[]): string {
  return text.replace(LINK, (link, index: string) => targets[Number(index)] ?? link);
}

/**
 * Verilator cuts a file's name at a space or a quote, and expands `$` in it. So such paths reach it as links
 * in the folder that it runs in.
 */
export class PlainPaths {
  readonly targets: string[] = [];

  constructor(private readonly folder: string) {}

  /** The config with plain paths. */
  withPlainPaths(config: LoadedRtlConfig): LoadedRtlConfig {
    const plain = (word: string): string => (isAbsolute(word) && existsSync(word) ? this.plain(word) : word);
    // A file that is linked by itself would no longer find the includes beside it.
    const homes = config.sources.filter((file) => hasUnsafeCharacters(basename(file))).map(dirname);
    return {
      ...config,
      sources: config.sources.map(plain),
      includeDirs: [...config.includeDirs, ...homes].map(plain),
      verilatorArgs: config.verilatorArgs.map(plain),
    };
  }

  /** Puts the real paths back into what Verilator wrote. */
  restore(text: string): string {
    return restorePaths(text, this.targets);
  }

  /** A name for an existing file or folder that Verilator reads rightly. */
  plain(path: string): string {
    if (!hasUnsafeCharacters(path)) return path;
    const needsOwnLink = hasUnsafeCharacters(basename(path)) || statSync(path).isDirectory();
    return needsOwnLink ? this.link(path) : `${this.link(dirname(path))}/${basename(path)}`;
  }

  private link(target: string): string {
    const isNew = !this.targets.includes(target);
    if (isNew) this.targets.push(target);
    const name = `cosim_link${this.targets.indexOf(target)}_${basename(target).replace(/[^\w.]/g, '_')}`;
    if (isNew) symlinkSync(target, join(this.folder, name));
    return name;
  }
}
