import { count, paint } from '../text-style.js';
import type { NamedMutant, Population } from './population.js';
import type { Judged } from './state.js';

export type JudgedMutant = Omit<NamedMutant, 'path' | 'start'> & Judged;

/** The content of mutation.json. docs/mutation.md describes each key. */
export interface MutationReport {
  readonly format: 's1r72v05-cosim/mutation';
  readonly version: 1;
  readonly ok: boolean;
  readonly score: number;
  readonly caught: number;
  readonly survived: number;
  readonly unbuilt: number;
  readonly resumed: number;
  readonly population: number;
  readonly leftOut: Population['leftOut'];
  readonly run: {
    readonly top: string;
    readonly rtl: string;
    readonly target: string;
    readonly seed: number;
    readonly minScore: number;
    readonly vectors: number;
    readonly rtlHash: string;
    /** Under follow, the tests that were left out because they fail on the unmutated RTL. */
    readonly failing: readonly string[];
  };
  readonly survivors: readonly JudgedMutant[];
  readonly mutants: readonly JudgedMutant[];
}

export function makeReport(
  judged: readonly JudgedMutant[],
  { mutants: { length: population }, leftOut }: Population,
  resumed: number,
  run: MutationReport['run'],
): MutationReport {
  const key = (mutant: JudgedMutant): string =>
    `${mutant.file} ${mutant.line} ${mutant.column} ${mutant.rule} ${mutant.to}`;
  const mutants = judged.toSorted((a, b) => key(a).localeCompare(key(b), 'en', { numeric: true }));
  const inState = (wanted: Judged['state']): JudgedMutant[] =>
    mutants.filter(({ state }) => state === wanted);
  const [caught, survived, unbuilt] = (['caught', 'survived', 'unbuilt'] as const).map(
    (state) => inState(state).length,
  );
  const score = (100 * caught) / (caught + survived);
  return {
    format: 's1r72v05-cosim/mutation',
    version: 1,
    ok: score >= run.minScore,
    score,
    caught,
    survived,
    unbuilt,
    resumed,
    population,
    leftOut,
    run,
    survivors: inState('survived'),
    mutants,
  };
}

export function describeMutant({ file, line, column, from, to }: Omit<JudgedMutant, 'state'>): string {
  const text = from.replace(/\s+/g, ' ');
  const short = text.length > 70 ? `${text.slice(0, 69)}…` : text;
  return `${file}:${line}:${column}  ${to ? `${short}  →  ${to}` : `dropped  ${short}`}`;
}

export function reportLines(report: MutationReport, path: string): string[] {
  const { ok, score, caught, survived, unbuilt, population, leftOut, survivors, run } = report;
  const facts = [
    // Rounded down, so that a score below the least never reads as equal to it.
    `${(Math.floor(score * 10) / 10).toFixed(1)}% caught${run.minScore > 0 ? `, of ${run.minScore}% needed` : ''}`,
    `${caught} caught, ${survived} survived`,
    `${unbuilt} more did not build`,
    `drawn from ${count(population, 'mutant')} of ${run.top} with seed ${run.seed}`,
    ...(run.target === 'lockstep' ? [] : [run.target]),
    run.rtl,
  ];
  const word = run.minScore === 0 ? 'DONE' : ok ? paint('green', 'PASS') : paint('red', 'FAIL');
  return [
    ...(survived > 0 ? ['Survivors:', ...survivors.map((mutant) => `  ${describeMutant(mutant)}`), ''] : []),
    ...leftOut.map(
      ({ file, mutants }) =>
        `Left out ${file} (${count(mutants, 'mutant')}), which is marked as generated; --generated takes it in.`,
    ),
    ...(run.failing.length > 0
      ? [
          `Left out ${count(run.failing.length, 'test')}, failing on the unmutated RTL too, such as ${run.failing[0]}.`,
        ]
      : []),
    `Results are in ${path}.`,
    `${word}  ${facts.join('; ')}`,
  ];
}
