import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { project } from '../ts/cli/testing/project.js';
import { packagePath } from '../ts/trace/package-root.js';

const pages = globSync(['README.md', '{docs,examples,vectors}/**/*.md'], { cwd: packagePath() });
const read = (page) => readFileSync(packagePath(page), 'utf8');
const withoutCode = (page) => read(page).replace(/^```.*?^```/gms, '');

function anchorsOf(page) {
  return [...withoutCode(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each(pages)('the links of %s lead somewhere', (page) => {
  const broken = [...withoutCode(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(packagePath(target)) || (anchor && !anchorsOf(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('every example that imports the package passes as a testbench', async () => {
  const examples = pages.flatMap((page) =>
    [...read(page).matchAll(/^```ts\n(.*?)^```/gms)]
      .map(([, code], i) => [`testbenches/${page}-${i + 1}.test.ts`, code])
      .filter(([, code]) => code.includes("from 's1r72v05-cosim")),
  );
  const { cosim } = project(Object.fromEntries(examples));
  const { code, stdout, stderr } = await cosim(['run', '--json']);
  const { results } = JSON.parse(stdout);
  expect(results.filter(({ state }) => state !== 'passed')).toEqual([]);
  expect(new Set(results.map(({ file }) => file))).toEqual(new Set(examples.map(([file]) => file)));
  expect(code, stderr).toBe(0);
});
