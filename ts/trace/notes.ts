// What a design, a bench or a job adds to its verdict. All of it is plain data, since it travels as JSON from
// workers to the runner, and from shards to a merge.
import type { ZodType } from 'zod';

/** One sentence for the verdict. A run gives it once, however many benches noted it, so keep counts out of it. */
export interface Note {
  /** `'weakens'`: a pass means less than it seems. `'unchecked'`: something was not judged. `'info'`: neither. */
  readonly kind: 'weakens' | 'unchecked' | 'info';
  readonly text: string;
}

/** A named group of figures in the verdict. List it in ts/bench/sections.ts, so that the runner knows it. */
export interface Section<Figures> {
  /** Its key under `sections` in results.json. */
  readonly name: string;
  /** Checks the figures that are read back from a file. */
  readonly schema: ZodType<Figures>;
  /** Must be associative and commutative, and leave its arguments unchanged: tests end in any order. */
  merge(one: Figures, other: Figures): Figures;
  /** Its lines in the verdict, as plain text. */
  print(figures: Figures): string[];
}

/** The notes and figures of one bench, or of many. */
export interface Remarks {
  /** What weakens the verdict, and what was not checked. */
  readonly notes?: readonly Note[];
  /** Each section's figures, by its name. */
  readonly sections?: Readonly<Record<string, unknown>>;
}

const PREFIXES: Record<Note['kind'], string> = {
  weakens: 'Weakens the verdict: ',
  unchecked: 'Not checked: ',
  info: 'Note: ',
};
export const NOTE_KINDS = Object.keys(PREFIXES) as Note['kind'][];

/** Each note once, the gravest kind first. */
export function uniqueNotes(notes: readonly Note[]): Note[] {
  const byKey = new Map(notes.map((note) => [`${NOTE_KINDS.indexOf(note.kind)}${note.text}`, note]));
  return [...byKey.keys()].sort().map((key) => byKey.get(key)!);
}

export function formatNote({ kind, text }: Note): string {
  return PREFIXES[kind] + text;
}
