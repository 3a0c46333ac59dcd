import { join } from 'node:path';
import { count } from '../text-style.js';
import { type Coverage, percent, type Tally } from './schema.js';

/** A short run leaves thousands of holes, and results.json has them all. */
const HOLES_SHOWN = 5;
const LINES_SHOWN = 24;

const figure = (tally: Tally): string => `${percent(tally)} (${tally.hit} of ${tally.total})`;

const rest = (all: readonly unknown[], shown: number): string[] =>
  all.length > shown ? [`and ${all.length - shown} more`] : [];

function functionalLines({ functional }: Coverage): string[] {
  const exclusions = functional.groups.flatMap((group) => group.exclusions);
  const excluded = exclusions.reduce((total, { points }) => total + points.length, 0);
  return [
    `Functional coverage: ${figure(functional)}, with ${count(excluded, 'more point')} excluded.`,
    ...functional.groups
      .filter(({ holes }) => holes.length > 0)
      .flatMap((group) => [
        `  ${group.name}: ${figure(group)}`,
        ...[...group.holes.slice(0, HOLES_SHOWN), ...rest(group.holes, HOLES_SHOWN)].map(
          (hole) => `    ${hole}`,
        ),
      ]),
    ...exclusions.flatMap(({ reason, hit }) =>
      hit.map((point) => `  Hit, though excluded: ${point}. The reason given: ${reason}`),
    ),
  ];
}

function rtlLines({ lines }: Coverage): string[] {
  if (!lines) return [];
  return [
    `Line coverage of the RTL: ${figure(lines)}.`,
    ...lines.files
      .filter(({ missed }) => missed.length > 0)
      .map(
        ({ file, missed }) =>
          `  ${join(lines.root, file)}: ${[lineRanges(missed.slice(0, LINES_SHOWN)), ...rest(missed, LINES_SHOWN)].join(' ')}`,
      ),
  ];
}

/** The figures and their holes, for the verdict. */
export function coverageLines(coverage: Coverage | undefined): string[] {
  return coverage ? [...functionalLines(coverage), ...rtlLines(coverage)] : [];
}

/** Why the coverage fails `--min-coverage`, if it does. */
export function findShortfall(coverage: Coverage | undefined): string | null {
  if (!coverage?.minimum) return null;
  const { functional, lines, minimum } = coverage;
  const judge = (kind: string, tally: Tally | null, least: number): string[] =>
    tally && tally.hit * 100 < least * Math.max(1, tally.total)
      ? [`${kind} coverage is ${percent(tally)}, below the minimum of ${least}%.`]
      : [];
  return (
    [...judge('Functional', functional, minimum.functional), ...judge('Line', lines, minimum.lines)].join(
      ' ',
    ) || null
  );
}

/** Ascending line numbers as "3-7, 12". */
export function lineRanges(lines: readonly number[]): string {
  const runs: number[][] = [];
  for (const line of lines) {
    const run = runs.at(-1);
    if (run?.at(-1) === line - 1) run[1] = line;
    else runs.push([line]);
  }
  return runs.map((run) => run.join('-')).join(', ');
}
