import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { type BenchCoverage, COVER_GROUPS } from './monitors/index.js';
import { minimumOf } from '../run/options.js';
import type { Plan } from '../run/plan.js';
import type { TestResult } from '../run/results.js';
import { summarizeGroup } from './functional.js';
import { LineCounts } from './lines.js';
import { type Coverage, withTotals } from './schema.js';

enum HitKind {
  Any = 1,
  WithinRules = 2,
}

/** Gathers the coverage of a run's benches as their tests end. */
export class CoverageCollector {
  private readonly seen = COVER_GROUPS.map(({ points }) => new Uint8Array(points.length));
  private readonly lines = new LineCounts();
  private readonly root: string;

  constructor(private readonly plan: Plan) {
    const { design } = plan;
    this.root = design ? commonFolder(design.config.sources) : '';
  }

  /** Moves a test's coverage out of its result. Only a test that passed covers anything. */
  take(test: TestResult): void {
    const benches = (test.probes.coverage ?? []) as BenchCoverage[];
    delete test.probes.coverage;
    const hasPassed = test.state === 'passed';
    for (const bench of benches) {
      if (hasPassed) this.addHits(bench);
      if (bench.lineData) this.addLines(bench.lineData, hasPassed);
    }
  }

  finish(): Coverage {
    const { design, environment, options } = this.plan;
    rmSync(environment.coverage!, { recursive: true, force: true });
    const groups = COVER_GROUPS.map((group, at) =>
      summarizeGroup(group, (point, isExcluded) => {
        const seen = this.seen[at][group.points.indexOf(point)];
        return (seen & (isExcluded ? HitKind.WithinRules : HitKind.Any)) !== 0;
      }),
    );
    const root = relative('.', this.root) || '.';
    return withTotals(groups, design && { root, files: this.lines.byFile() }, minimumOf(options));
  }

  private addHits({ hits, keptRules }: BenchCoverage): void {
    const how = HitKind.Any | (keptRules ? HitKind.WithinRules : 0);
    hits.forEach((digits, group) => {
      for (let at = 0; at < digits.length; at++) if (digits[at] === '1') this.seen[group][at] |= how;
    });
  }

  private addLines(path: string, hasPassed: boolean): void {
    if (!existsSync(path)) return;
    const fileName = (name: string): string => relative(this.root, this.plan.design!.sourcePath(name));
    this.lines.addData(readFileSync(path, 'utf8'), fileName, hasPassed ? 1 : 0);
    rmSync(path);
  }
}

/** Names below it are the same in every checkout that runs a shard. */
function commonFolder(files: readonly string[]): string {
  let folder = dirname(files[0]);
  while (folder !== dirname(folder) && !files.every((file) => file.startsWith(folder + sep)))
    folder = dirname(folder);
  return folder;
}
