import { readFileSync } from 'node:fs';
import { packagePath } from '../trace/package-root.js';

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly description: string;
  readonly engines: { readonly node: string };
  readonly exports: Readonly<Record<string, string | { readonly default: string }>>;
}

/** This package's package.json. */
export function manifest(): Manifest {
  return JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
}
