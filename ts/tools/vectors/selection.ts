import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readTextFile } from '../../formats/input/small-file.js';
import { InputError } from '../../trace/errors.js';
import { findTestbenches } from '../run/find-testbenches.js';

const SELECTION_FILE = 'selection.txt';

interface Choice {
  readonly filter: string;
  readonly files: readonly string[];
  /** Part of a test's name. */
  readonly name: string;
}

/** The tests that a folder keeps vectors of: a filter on each line, perhaps with `> part of a test's name`. */
export class Selection {
  private readonly unused: Set<Choice>;

  private constructor(
    private readonly path: string,
    private readonly choices: readonly Choice[],
  ) {
    this.unused = new Set(choices);
  }

  static read(folder: string, bundled: boolean | undefined): Selection | undefined {
    const path = join(folder, SELECTION_FILE);
    if (!existsSync(path)) return undefined;
    const lines = readTextFile(path).split(/[\r\n]+/).map((line) => line.trim()).filter((line) => /^[^#]/.test(line));
    if (lines.length === 0) throw new InputError(`${path} selects no testbench.`);
    const choices = lines.map((line) => {
      const [filter, name = ''] = line.split(/\s*>\s*(.*)/);
      return { filter, name, files: findTestbenches([filter], bundled).files };
    });
    return new Selection(path, choices);
  }

  get filters(): string[] {
    return this.choices.map(({ filter }) => filter);
  }

  takes(file: string, test: string): boolean {
    const matching = this.choices.filter(({ files, name }) => files.includes(file) && test.includes(name));
    for (const choice of matching) this.unused.delete(choice);
    return matching.length > 0;
  }

  /** A line that matches no test would quietly shrink the set. */
  assertAllUsed(): void {
    for (const { filter, name } of this.unused)
      throw new InputError(`${this.path}: "${filter}${name && ` > ${name}`}" selects no test with a vector.`);
  }
}
