import { resolve } from 'node:path';
import type { Coverage, FileCoverage } from './schema.js';

const RECORD = /^C '(.*)' (\d+)$/gm;

/**
 * Sums Verilator's counters, one for each block and each way out of an `if`, over instances and benches.
 * A counter's key is its line and column, then the lines of its block: `45:29 45,57-60`.
 */
export class LineCounts {
  private readonly files = new Map<string, Map<string, number>>();
  /** Every bench repeats the same records. */
  private readonly places = new Map<string, readonly [file: string, counter: string] | undefined>();

  /** Adds a coverage.dat. With `weight` 0 it only shows which counters there are. */
  addData(text: string, fileName: (name: string) => string, weight: 0 | 1): void {
    for (const [, record, count] of text.matchAll(RECORD)) {
      if (!this.places.has(record)) this.places.set(record, placeOf(record, fileName));
      const place = this.places.get(record);
      if (place) this.add(...place, Number(count) * weight);
    }
  }

  add(file: string, counter: string, count: number): void {
    const counts = this.files.get(file) ?? new Map<string, number>();
    this.files.set(file, counts.set(counter, (counts.get(counter) ?? 0) + count));
  }

  byFile(): FileCoverage[] {
    return [...this.files.keys()].sort().map((file) => {
      const counted = this.files.get(file)!;
      const counts = Object.fromEntries([...counted.keys()].sort().map((key) => [key, counted.get(key)!]));
      const lines = lineCounts(counts);
      const missed = lines.filter(([, count]) => count === 0).map(([line]) => line);
      return { file, hit: lines.length - missed.length, total: lines.length, missed, counts };
    });
  }
}

function placeOf(record: string, fileName: (name: string) => string): [string, string] | undefined {
  const pairs = record.split('\x01').map((pair) => pair.split('\x02'));
  const { f: file, l: line, n: column, S: block = line, page } = Object.fromEntries(pairs);
  // The design's own `cover` statements, and toggle counters that its arguments ask for, are not lines.
  return /^v_(line|branch)/.test(page) ? [fileName(file), `${line}:${column} ${block}`] : undefined;
}

/** A line has the least count of its counters, so an `if` that only ever went one way is missed. */
function lineCounts(counts: FileCoverage['counts']): [line: number, count: number][] {
  const least = new Map<number, number>();
  for (const [counter, count] of Object.entries(counts)) {
    for (const range of counter.replace(/:\d+ /, ',').split(',')) {
      const [first, last = first] = range.split('-').map(Number);
      for (let line = first; line <= last; line++) least.set(line, Math.min(least.get(line) ?? count, count));
    }
  }
  return [...least].sort(([a], [b]) => a - b);
}

export function toLcov({ root, files }: NonNullable<Coverage['lines']>): string {
  const records = files.flatMap(({ file, hit, total, counts }) => [
    'TN:',
    `SF:${resolve(root, file)}`,
    ...lineCounts(counts).map(([line, count]) => `DA:${line},${count}`),
    `LF:${total}`,
    `LH:${hit}`,
    'end_of_record',
  ]);
  return records.map((line) => `${line}\n`).join('');
}
