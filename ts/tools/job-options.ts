import { z } from 'zod';
import { checkOptions } from '../trace/check-input.js';
import { InputError } from '../trace/errors.js';
import { describeIssue, PLAIN_ISSUES } from '../trace/plain-issues.js';
import type { JobOptions } from './job.js';

/** The kinds of value that jobs' arguments and options have. */
export const KIND = {
  text: z.string(),
  path: z.string().min(1),
  texts: z.array(z.string()),
  flag: z.boolean(),
  seed: z.int().min(0),
  amount: z.int().min(1),
  percent: z.number().min(0).max(100),
};

/** Scripts may run with no type check, so a job checks each of its options itself. */
export function checkJobOptions<Options extends JobOptions>(
  job: string,
  options: Options,
  shape: Record<Exclude<keyof Options, keyof JobOptions>, z.ZodType>,
): void {
  checkOptions(job, options, [...Object.keys(shape), 'signal', 'onProgress'] as (keyof Options & string)[]);
  const issue = z.object(shape).partial().safeParse(options, PLAIN_ISSUES).error?.issues[0];
  if (issue) throw new InputError(`${job}: option ${describeIssue(issue)}.`);
}

export function checkPath(job: string, path: unknown): void {
  if (typeof path !== 'string' || path === '') throw new InputError(`${job} takes the path of a file first.`);
}

/** An argument that may be one string or several. */
export function toList(job: string, given: string | readonly string[]): readonly string[] {
  const list = [given].flat();
  if (list.every((one) => typeof one === 'string')) return list;
  throw new InputError(`${job} takes a string or a list of strings first, and then its options.`);
}

/** The value as `--json` prints it: no key with `undefined`, and no class. */
export function asJson<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}
