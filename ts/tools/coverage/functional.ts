import type { CoverGroup } from './monitors/group.js';
import type { Coverage, GroupCoverage } from './schema.js';

type Functional = Coverage['functional'];

/** Sorts a group's points into hits, holes and exclusions. */
export function summarizeGroup(
  { name, points, exclusions = [] }: Omit<CoverGroup, 'watch'>,
  isHit: (point: string, isExcluded: boolean) => boolean,
): GroupCoverage {
  const ruleFor = (point: string): unknown => exclusions.find((rule) => rule.points.test(point));
  const counted = points.filter((point) => !ruleFor(point));
  const holes = counted.filter((point) => !isHit(point, false));
  return {
    name,
    hit: counted.length - holes.length,
    total: counted.length,
    holes,
    exclusions: exclusions.map((rule) => {
      const excluded = points.filter((point) => ruleFor(point) === rule);
      return { reason: rule.reason, points: excluded, hit: excluded.filter((point) => isHit(point, true)) };
    }),
  };
}

/** A hole is what every shard missed. */
export function mergeFunctional(shards: readonly Functional[]): GroupCoverage[] {
  return shards[0].groups.map((first, at) => {
    const all = shards.map(({ groups }) => groups[at]);
    const holeSets = all.map(({ holes }) => new Set(holes));
    const holes = first.holes.filter((point) => holeSets.every((set) => set.has(point)));
    const wronglyExcluded = new Set(all.flatMap(({ exclusions }) => exclusions.flatMap(({ hit }) => hit)));
    const exclusions = first.exclusions.map((exclusion) => ({
      ...exclusion,
      hit: exclusion.points.filter((point) => wronglyExcluded.has(point)),
    }));
    return { ...first, hit: first.total - holes.length, holes, exclusions };
  });
}
