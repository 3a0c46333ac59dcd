import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, posix } from 'node:path';
import { applyEdits, modify, parse } from 'jsonc-parser';
import { packagePath } from '../../trace/package-root.js';

const TESTBENCH = 'testbenches/first.test.ts';
const RTL_FOLDER = 'reference-rtl';

/** Fills the working folder with a testbench, an rtl.json and a copy of the bundled RTL. Overwrites nothing. */
export function startProject(): { written: string[]; kept: string[] } {
  const written: string[] = [];
  const kept: string[] = [];
  const create = (path: string, write: () => void): void => {
    if (existsSync(path)) return void kept.push(path);
    write();
    written.push(path);
  };
  create(TESTBENCH, () => cpSync(packagePath('templates', 'first.test.ts'), TESTBENCH));
  create('rtl.json', () => {
    const isRtl = (path: string): boolean => !/^rtl\.json$|\.test\.ts$/.test(basename(path));
    create(RTL_FOLDER, () =>
      cpSync(packagePath('rtl-stubs'), RTL_FOLDER, { recursive: true, filter: isRtl }),
    );
    writeFileSync('rtl.json', movePaths(readFileSync(packagePath('rtl-stubs', 'rtl.json'), 'utf8')));
  });
  return { written, kept };
}

/** Edits the text and not the data, which keeps the file's comments. */
function movePaths(original: string): string {
  const config: Record<string, string[] | undefined> = parse(original);
  let text = original;
  for (const key of ['sources', 'includeDirs']) {
    for (const [at, path] of (config[key] ?? []).entries()) {
      text = applyEdits(text, modify(text, [key, at], posix.join(RTL_FOLDER, path), {}));
    }
  }
  return text;
}
