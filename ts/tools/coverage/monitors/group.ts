import type { ChipMonitor } from './chip-monitor.js';

export interface Exclusion {
  readonly points: RegExp;
  readonly reason: string;
}

/** One kind of functional coverage: its points, and how a bench hits them. */
export interface CoverGroup {
  readonly name: string;
  /** Excluded ones too. A point's name is unique in its group. */
  readonly points: readonly string[];
  /** A point falls under the first that matches it. */
  readonly exclusions?: readonly Exclusion[];
  /** Called for each bench. A name that is no point counts for nothing. */
  watch(chip: ChipMonitor, hit: (point: string) => void): void;
}

/** Every way to take one word from each list, joined by commas. */
export function cross(...lists: readonly (readonly string[])[]): string[] {
  return lists.reduce<string[]>(
    (heads, words, at) =>
      at === 0 ? [...words] : heads.flatMap((head) => words.map((word) => `${head}, ${word}`)),
    [],
  );
}
