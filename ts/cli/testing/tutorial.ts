import { readFileSync } from 'node:fs';
import { packagePath } from '../../trace/package-root.js';

const page = readFileSync(packagePath('docs/tutorial.md'), 'utf8');
/** The code blocks of the tutorial, each with the name of the last file that it told the user to save. */
export const TUTORIAL = [...page.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(({ 1: kind, 2: text, index }) => ({
  kind,
  text,
  savedAs: [...page.slice(0, index).matchAll(/Save this as `(.*?)`/g)].at(-1)?.[1],
}));

/** The lines in order, with anything between them, and in place of each ellipsis. */
export const patternOf = (text) =>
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
