export interface Shrunk<T> {
  readonly kept: readonly T[];
  /** False if the time ran out before every single item had proved necessary. */
  readonly isMinimal: boolean;
}

/**
 * Delta debugging: drops ever shorter stretches of a failing list for as long as the rest still fails. It
 * works from the end, since whatever follows the failure can go at once.
 */
export async function shrink<T>(
  items: readonly T[],
  stillFails: (items: readonly T[]) => Promise<boolean>,
  hasTime: () => boolean,
): Promise<Shrunk<T>> {
  let kept = items;
  let stretch = Math.ceil(items.length / 2);
  while (kept.length > 0) {
    const before = kept.length;
    for (let end = kept.length; end > 0; end -= stretch) {
      if (!hasTime()) return { kept, isMinimal: false };
      const rest = [...kept.slice(0, Math.max(0, end - stretch)), ...kept.slice(end)];
      if (await stillFails(rest)) kept = rest;
    }
    if (stretch === 1 && kept.length === before) break;
    stretch = Math.ceil(Math.min(stretch, kept.length) / 2);
  }
  return { kept, isMinimal: true };
}
