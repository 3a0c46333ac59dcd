import { InputError } from '../../trace/errors.js';
import { mergeFunctional } from './functional.js';
import { LineCounts } from './lines.js';
import { type Coverage, withTotals } from './schema.js';

/** What the shards of one run must agree on. */
function outline(coverage: Coverage | undefined): string {
  return JSON.stringify([
    coverage?.minimum,
    coverage?.functional.groups.map(({ name, total }) => [name, total]),
  ]);
}

/** Gives exactly what one run would have. Shards that ran without `--coverage` give nothing. */
export function mergeCoverage(
  folders: readonly string[],
  shards: readonly (Coverage | undefined)[],
): Coverage | undefined {
  const odd = shards.findIndex((shard) => outline(shard) !== outline(shards[0]));
  if (odd >= 0) {
    const cause =
      shards[0] && shards[odd]
        ? 'it has other coverage points, or another minimum'
        : 'only one has --coverage';
    throw new InputError(`${folders[odd]} is from another run than ${folders[0]}: ${cause}.`);
  }
  const all = shards.filter((shard) => shard !== undefined);
  if (all.length === 0) return undefined;
  const sums = new LineCounts();
  for (const { file, counts } of all.flatMap(({ lines }) => lines?.files ?? [])) {
    for (const [counter, count] of Object.entries(counts)) sums.add(file, counter, count);
  }
  const { lines, minimum } = all[0];
  const groups = mergeFunctional(all.map(({ functional }) => functional));
  return withTotals(groups, lines ? { root: lines.root, files: sums.byFile() } : undefined, minimum);
}
