import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../ts/cli/testing/project.js';
import { packagePath } from '../ts/trace/package-root.js';

const page = readFileSync(packagePath('docs/tutorial.md'), 'utf8');
const blocks = [...page.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(({ 1: kind, 2: text, index }) => ({
  kind,
  text,
  savedAs: [...page.slice(0, index).matchAll(/Save this as `(.*?)`/g)].at(-1)?.[1],
}));

/** The lines in order, with anything between them, and in place of each ellipsis. */
const patternOf = (text) =>
  new RegExp(
    text
      .trim()
      .split('\n')
      .map((line) =>
        line
          .trim()
          .replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
          .replaceAll('…', '.*'),
      )
      .join('[^]*'),
  );

/** Stands in for `npm install`, which the tests of the package run. */
function linkPackage(folder) {
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(packagePath(), join(folder, 'node_modules/s1r72v05-cosim'));
  symlinkSync(packagePath('bin/cosim.js'), join(folder, 'node_modules/.bin/cosim'));
}

test("the tutorial's commands give what it shows, and find its bug", async () => {
  const { folder, write, run } = project({ 'package.json': '{}' });
  const codes: number[] = [];
  for (const [at, { kind, text, savedAs }] of blocks.entries()) {
    if (kind === 'json' || kind === 'ts') write(savedAs, text);
    else if (text.includes('npm install')) linkPackage(folder);
    else if (kind === 'sh') {
      const { code, stdout, stderr } = await run('sh', ['-ec', text], {
        NO_COLOR: '1',
        npm_config_yes: 'false',
      });
      const shown = blocks[at + 1]?.kind === 'text' ? blocks[at + 1].text : '';
      expect(stdout, text + stderr).toMatch(patternOf(shown));
      codes.push(code);
    }
  }
  expect(codes).toEqual([0, 0, 0, 0, 1, 0, 0]);
});
