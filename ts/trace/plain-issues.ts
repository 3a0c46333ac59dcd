import type { z } from 'zod';

const KINDS: Record<string, string> = {
  string: 'a string',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return 'an object';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

function inPlainWords(issue: z.core.$ZodRawIssue): string {
  const not = `, not ${show(issue.input)}`;
  switch (issue.code) {
    case 'invalid_type':
      return issue.input === undefined
        ? 'is missing'
        : `must be ${KINDS[issue.expected] ?? issue.expected}${not}`;
    case 'invalid_value': {
      const choices = issue.values.map(show).join(', ');
      return `must be ${issue.values.length > 1 ? 'one of ' : ''}${choices}${issue.input === undefined ? '' : not}`;
    }
    case 'too_small':
    case 'too_big': {
      const isLeast = issue.code === 'too_small';
      const limit = isLeast ? issue.minimum : issue.maximum;
      if (issue.origin === 'string' || issue.origin === 'array') {
        const unit = issue.origin === 'string' ? 'characters' : 'entries';
        return isLeast && limit === 1
          ? 'must not be empty'
          : `must have ${limit} ${unit} or ${isLeast ? 'more' : 'fewer'}`;
      }
      if (issue.inclusive === false) return `must be ${isLeast ? 'above' : 'below'} ${limit}${not}`;
      return `must be ${limit} or ${isLeast ? 'more' : 'less'}${not}`;
    }
    case 'not_multiple_of':
      return `must be a multiple of ${issue.divisor}${not}`;
    case 'unrecognized_keys':
      return `has the unknown key ${issue.keys.map(show).join(', ')}`;
    case 'invalid_key':
      return 'is not allowed as a key';
    default:
      return issue.input === undefined ? 'is missing' : `cannot be ${show(issue.input)}`;
  }
}

/** For zod's `safeParse`: each message then goes on from the value's name, as in `"seed" must be a number, not "1"`. */
export const PLAIN_ISSUES = { error: inPlainWords, reportInput: true } as const;

/** The value's name and its message, which may be one of the schema's own. */
export function describeIssue({ path, message }: Pick<z.core.$ZodIssue, 'path' | 'message'>): string {
  const name = path.length > 0 ? `"${path.join('.')}"` : 'it';
  return `${name}${/^(must|is|has|cannot) /.test(message) ? '' : ':'} ${message}`;
}
