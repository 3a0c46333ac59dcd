import { firstTestbenchFrame } from '../../bench/call-sites.js';

/**
 * Equal for two failures of the same kind: a mismatch or contention on one signal, a breach of one rule, one
 * assertion, or else one message but for its numbers.
 */
export function symptomOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { signal, rule } = error as { signal?: string; rule?: string };
  const site = error.name === 'AssertionError' ? firstTestbenchFrame(error) : undefined;
  const place = site && `${site.file}:${site.line}:${site.column}`;
  return `${error.name} ${signal ?? rule ?? place ?? error.message.replace(/0x[\da-f]+|\d+/gi, '#')}`;
}
