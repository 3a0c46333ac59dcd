import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { isSameFile } from '../../formats/overwrite-guards.js';
import { groupBy } from './describe.js';
import { hash } from './inputs.js';
import { readResults, resultsPath } from './result-files.js';
import type { TestResult } from './results.js';

const keyOf = ({ file, name }: TestResult): string => `${file}\n${name}`;

/** How a test failed, less the cycles and values, which any edit moves. */
function symptom({ errors: [first] }: TestResult): string {
  if (first?.signal !== undefined) return `${first.name} ${first.subject ?? first.signal}`;
  return `${first?.name} ${first?.message.split('\n', 1)[0].replace(/\b(0x[\da-f]+|\d[\d,.]*)/gi, '#')}`;
}

/** An earlier run, against which a test's result is known, new or mended. */
export class Baseline {
  readonly hash: string;
  private readonly earlier: Map<string, TestResult[]>;

  /** Reads it before the run clears `out`. */
  constructor(
    readonly path: string,
    out: string,
  ) {
    let { results } = readResults(path);
    if (isSameFile(resultsPath(path), resultsPath(out))) {
      // This run replaces the file. Running twice must not make a new failure a known one.
      results = results.filter((test) => test.sinceBaseline !== 'new');
      copyFileSync(resultsPath(path), (this.path = join(out, 'results.before.json')));
    }
    this.earlier = groupBy(results, keyOf);
    this.hash = hash(results.map((test) => [keyOf(test), test.seed, test.state, symptom(test)]));
  }

  /** Sets each test's `sinceBaseline`. */
  mark(tests: readonly TestResult[]): void {
    for (const namesakes of groupBy(tests, (test) => `${keyOf(test)}\n${test.seed}`).values()) {
      namesakes.forEach((test, at) => {
        const anySeed = this.earlier.get(keyOf(test)) ?? [];
        const ofSeed = anySeed.filter(({ seed }) => seed === test.seed);
        const same: TestResult | undefined = ofSeed[at];
        if (test.state === 'failed') {
          const alike = ofSeed.length > 0 ? ofSeed.slice(at, at + 1) : anySeed;
          const isKnown = alike.some((one) => one.state === 'failed' && symptom(one) === symptom(test));
          test.sinceBaseline = isKnown ? 'known' : 'new';
        } else if (test.state === 'passed' && same?.state === 'failed') test.sinceBaseline = 'mended';
        else if (test.state === 'skipped' && same && same.state !== 'skipped') test.sinceBaseline = 'skipped';
      });
    }
  }
}
