import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { FOREIGN_SOURCE } from '../../../harness/design/build/verilator.js';
import type { LoadedRtlConfig } from '../../../harness/design/config/schema.js';
import { type Token, tokenize } from './tokens.js';

const PREDEFINED = [
  'VERILATOR',
  'verilator',
  'verilator3',
  'SYSTEMVERILOG',
  'systemc_clock',
  'coverage_block_off',
];
const GENERATED = /@generated|\bauto-?generated\b|\bgenerated\b[^]*\bdo not (edit|modify)\b/i;

type Config = Pick<LoadedRtlConfig, 'sources' | 'includeDirs' | 'defines' | 'verilatorArgs'>;

export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** The code that the compiler sees: none from an inactive `ifdef` branch, and no directive but a macro's use. */
  readonly tokens: readonly Token[];
  /** Whether its opening comment says so. */
  readonly isGenerated: boolean;
}

interface Include extends Pick<Token, 'start' | 'end'> {
  readonly path: string;
}

interface Read {
  readonly text: string;
  readonly all: readonly Token[];
  readonly active: Set<Token>;
  readonly includes: Map<Token, Include>;
}

/** A design's Verilog, read in the compiler's order so that each `ifdef` has the defines that it would have. */
export class Sources {
  private readonly read = new Map<string, Read>();
  private readonly defined: Set<string>;
  /** The files that no other includes. */
  private readonly roots: string[] = [];

  /** `found` are all the files that Verilator read, which adds those that it found in libraries. */
  constructor(
    private readonly config: Config,
    found: readonly string[] = [],
  ) {
    const inConfig = Object.keys(config.defines).filter((name) => config.defines[name] !== false);
    const inArguments = config.verilatorArgs.flatMap(
      (word) => /^(?:-D|\+define\+)(.*)/.exec(word)?.[1].split('+') ?? [],
    );
    this.defined = new Set([...PREDEFINED, ...inConfig, ...inArguments.map((text) => text.split('=')[0])]);
    // Of the found files, one that is included may be listed before its library module.
    const isHeader = (path: string): number => Number(!/\.s?v$/.test(path));
    for (const path of [...config.sources, ...found.toSorted((a, b) => isHeader(a) - isHeader(b))]) {
      const isCovered = this.read.has(path) && (this.roots.includes(path) || !config.sources.includes(path));
      if (isCovered || FOREIGN_SOURCE.test(path) || /\.(vlt|vhdl?)$/i.test(path)) continue;
      this.roots.push(path);
      this.preprocess(path, []);
    }
  }

  get files(): SourceFile[] {
    return [...this.read].map(([path, { text, all, active }]) => ({
      path,
      text,
      tokens: all.filter((token) => active.has(token)),
      isGenerated: GENERATED.test(text.slice(0, all[0]?.start)),
    }));
  }

  /** The `replace` of a build in which one file has another text. An included file is written out in place. */
  replacing(changed: string, change: (text: string) => string): Record<string, string> {
    const expand = (path: string, parents: readonly string[]): string | undefined => {
      const { text: original, includes } = this.read.get(path)!;
      if (path === changed) return change(original);
      if (parents.includes(path)) return undefined;
      let expanded: string | undefined;
      for (const { start, end, path: included } of [...includes.values()].sort((a, b) => b.start - a.start)) {
        const inner = expand(included, [...parents, path]);
        if (inner === undefined) continue;
        expanded ??= original;
        expanded = `${expanded.slice(0, start)}\n${inner}\n${expanded.slice(end)}`;
      }
      return expanded;
    };
    const texts = this.roots.map((root) => [root, expand(root, [])]);
    return Object.fromEntries(texts.filter(([, expanded]) => expanded !== undefined));
  }

  private open(path: string): Read {
    if (!this.read.has(path)) {
      const text = readFileSync(path, 'utf8');
      this.read.set(path, { text, all: tokenize(text), active: new Set(), includes: new Map() });
    }
    return this.read.get(path)!;
  }

  private preprocess(path: string, parents: readonly string[]): void {
    const { all, active, includes } = this.open(path);
    const { defined } = this;
    const branches: ('taking' | 'seeking' | 'taken')[] = [];
    for (let at = 0; at < all.length; at++) {
      const token = all[at];
      const [, directive, macro] = (token.kind === 'directive' && /^`(\w+)\s*(\w*)/.exec(token.text)) || [];
      if (directive === 'ifdef' || directive === 'ifndef') {
        branches.push(defined.has(all[++at]?.text) === (directive === 'ifdef') ? 'taking' : 'seeking');
      } else if (directive === 'elsif' || directive === 'else') {
        const holds = directive === 'else' || defined.has(all[++at]?.text);
        branches.push(branches.pop() === 'seeking' ? (holds ? 'taking' : 'seeking') : 'taken');
      } else if (directive === 'endif') branches.pop();
      else if (branches.some((branch) => branch !== 'taking')) continue;
      else if (directive === 'define') defined.add(macro);
      else if (directive === 'undef') defined.delete(all[++at]?.text);
      else if (directive === 'include') {
        const name = all[++at];
        const included = name?.kind === 'string' && this.findInclude(name.text.slice(1, -1), path);
        if (!included || parents.includes(included)) continue;
        includes.set(token, { start: token.start, end: name.end, path: included });
        this.preprocess(included, [...parents, path]);
      } else if (token.kind !== 'directive' || token.text === `\`${directive}`) active.add(token);
    }
  }

  private findInclude(name: string, from: string): string | undefined {
    return [dirname(from), ...this.config.includeDirs]
      .map((folder) => resolve(folder, name))
      .find(existsSync);
  }
}
