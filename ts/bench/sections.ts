import { formatNote, type Remarks, type Section, uniqueNotes } from '../trace/notes.js';
import { FOLLOW_SECTION } from '../judge/figures.js';
import { TIMES_SECTION } from '../judge/pin-times.js';
import { ACTIVITY_SECTION } from './activity.js';
import { ALLOWED_SECTION } from './allowances.js';
import { WARNINGS_SECTION } from './warnings.js';

/** Every section that a verdict can have, in the order in which they are printed. */
export const SECTIONS: readonly Section<unknown>[] = [
  // One to a line.
  ACTIVITY_SECTION,
  FOLLOW_SECTION,
  TIMES_SECTION,
  ALLOWED_SECTION,
  WARNINGS_SECTION,
];

/** The remarks of several benches, tests or shards as one. Their order does not matter. */
export function mergeRemarks(all: readonly Remarks[]): Required<Remarks> {
  const sections = SECTIONS.flatMap((section) => {
    const parts: unknown[] = all
      .map(({ sections }) => sections?.[section.name])
      .filter((part) => part !== undefined);
    if (parts.length === 0) return [];
    return [[section.name, parts.reduce((one, other) => section.merge(one, other))] as const];
  });
  return {
    notes: uniqueNotes(all.flatMap(({ notes = [] }) => notes)),
    sections: Object.fromEntries(sections),
  };
}

/** The sections' lines, and then the notes. */
export function remarkLines({ notes = [], sections = {} }: Remarks): string[] {
  const figures = SECTIONS.flatMap((section) =>
    sections[section.name] === undefined ? [] : section.print(sections[section.name]),
  );
  return [...figures, ...notes.map(formatNote)];
}
