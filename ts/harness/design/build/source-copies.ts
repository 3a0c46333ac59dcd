import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import type { LoadedRtlConfig } from '../config/schema.js';
import type { PlainPaths } from './plain-paths.js';

const INCLUDE = /(`include\s*")([^"\n]+)"/g;
const COPY = /(?:\.\/)?\bcosim_copy(\d+)\/[\w.-]+/g;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * Edited copies of the user's files, which Verilator reads in their place and under their names.
 *
 * One edit is always made. Verilator looks beside the including file last, so a block's own header would lose to
 * another of its name. Where that would happen, the copy names each header in full.
 */
export class SourceCopies {
  /** The file that each copy stands for. */
  private readonly originals: string[] = [];
  private readonly copies = new Map<string, string>();
  private searched: readonly string[] = [];
  private edit?: (text: string) => string;

  constructor(
    private readonly folder: string,
    private readonly paths: PlainPaths,
  ) {}

  /** The config with copies for the files that need them. `edit` must keep each line where it is. */
  apply(config: LoadedRtlConfig, edit?: (text: string) => string): LoadedRtlConfig {
    this.copies.clear();
    this.edit = edit;
    const { sources, includeDirs, verilatorArgs } = config;
    this.searched = [...includeDirs, ...verilatorArgs.filter((_, at) => verilatorArgs[at - 1] === '-y')];
    if (this.searched.length === 0 && !edit) return config;
    const libraryFolder = (folder: string): string[] =>
      (statSync(folder).isDirectory() ? readdirSync(folder) : [])
        .map((name) => join(folder, name))
        .filter((file) => /\.s?v$/.test(file) && isFile(file) && this.copyIfNeeded(file) !== file)
        .flatMap((file) => [dirname(this.copyIfNeeded(file)), '-y']);
    return {
      ...config,
      sources: sources.map((file) => (/\.(c|cc|cpp)$/.test(file) ? file : this.copyIfNeeded(file))),
      verilatorArgs: verilatorArgs.flatMap((word, at) => {
        if (verilatorArgs[at - 1] === '-y') return [...libraryFolder(word), word];
        return verilatorArgs[at - 1] === '-v' ? this.copyIfNeeded(word) : word;
      }),
    };
  }

  /** Puts the originals' paths back into what Verilator wrote. */
  restore(text: string): string {
    return text.replace(COPY, (copy, index: string) => this.originals[Number(index)] ?? copy);
  }

  /** A copy of the file, relative to the folder that Verilator runs in; or the file itself if it needs none. */
  private copyIfNeeded(file: string): string {
    if (this.copies.has(file)) return this.copies.get(file)!;
    this.copies.set(file, file);
    const original = readFileSync(file, 'latin1');
    const edited = this.edit?.(original) ?? original;
    let needsCopy = edited !== original;
    const text = edited.replace(INCLUDE, (whole, start: string, written: string) => {
      const name = Buffer.from(written, 'latin1').toString();
      const beside = resolve(dirname(file), name);
      const found = isAbsolute(name)
        ? undefined
        : this.searched.map((place) => resolve(place, name)).find(isFile);
      const wanted = isFile(beside) ? beside : found;
      if (!wanted) return whole;
      const header = this.copyIfNeeded(wanted);
      needsCopy ||= header !== (found ?? wanted);
      return `${start}${this.spell(header)}"`;
    });
    if (!needsCopy) return file;
    const copy = `cosim_copy${this.originals.push(file) - 1}/${basename(file).replace(/[^\w.-]/g, '_')}`;
    mkdirSync(join(this.folder, dirname(copy)));
    writeFileSync(join(this.folder, copy), `\`line 1 "${this.spell(file)}" 0\n${text}`, 'latin1');
    this.copies.set(file, copy);
    return copy;
  }

  private spell(path: string): string {
    return Buffer.from(this.paths.plain(path)).toString('latin1');
  }
}
