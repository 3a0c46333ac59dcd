export { InputError } from '../trace/errors.js';
export { diffDump, type DiffOptions, type DiffResult } from './dump/diff-dump.js';
export type { JobOptions, Progress } from './job.js';
