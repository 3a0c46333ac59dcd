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
