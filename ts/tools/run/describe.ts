import { formatSummary } from '../../harness/check/summary.js';
import type { Results, RunInfo, TestResult } from './results.js';

export function testTitle({ name, seed }: TestResult, withSeed: boolean): string {
  return withSeed ? `${name} [seed ${seed}]` : name;
}

/** A failed test's errors and the command that runs it again, as plain text. */
export function describeFailure({ errors, reproduce }: TestResult): string {
  const parts = errors.map(({ name, message, at, diff, report }) =>
    report ? message : [`${name}: ${message}`, at && `  at ${at}`, diff].filter(Boolean).join('\n'),
  );
  // A mismatch report has the command already.
  if (reproduce && !parts.some((part) => part.includes(reproduce))) parts.push(`Reproduce: ${reproduce}`);
  return parts.join('\n\n');
}

/** What failures are grouped by: the field, pin or time that was wrong, or else the kind of error. */
export function causeOf({ errors: [first] }: TestResult): string {
  return first?.signal === undefined
    ? (first?.name ?? 'Error')
    : `Mismatch on ${first.subject ?? first.signal}`;
}

/** What was added below a mismatch's report, such as its shrunk run. The report's own lines are indented. */
export function afterReport(message: string): string {
  return /\n\n\S[^]*/.exec(message)?.[0] ?? '';
}

/** What ran, as a few phrases. */
export function describeRun(run: RunInfo): string[] {
  return [
    run.top ? `${run.target} on ${run.top}` : run.target,
    run.seeds > 1 ? `seeds ${run.seed} to ${run.seed + run.seeds - 1}` : `seed ${run.seed}`,
    run.shard && `shard ${run.shard.index}/${run.shard.count}`,
    run.rtl ?? null,
  ].filter((fact) => fact !== null);
}

/** What was and was not compared. */
export function scopeLines({ run, check }: Results): string[] {
  if (check.cycles > 0) return formatSummary(check);
  if (run.target === 'model') return ['Only the model ran: no RTL was checked.'];
  if (run.target === 'rtl')
    return [`${run.top} was judged by the testbenches alone, not compared with the model.`];
  return ['No bench ran with RTL and the model: nothing was compared.'];
}

const MAX_CHANGES_LISTED = 40;

/** What has changed since the baseline, if there is one. */
export function baselineLines({ run, results }: Results): string[] {
  if (run.baselineHash === undefined) return [];
  const those = (how: TestResult['sinceBaseline']): TestResult[] =>
    results.filter((test) => test.sinceBaseline === how);
  const list = (title: string, tests: TestResult[]): string[] => [
    ...tests
      .slice(0, MAX_CHANGES_LISTED)
      .map((test) => `${title}: ${test.file} > ${testTitle(test, run.seeds > 1)}`),
    ...(tests.length > MAX_CHANGES_LISTED ? [`and ${tests.length - MAX_CHANGES_LISTED} more.`] : []),
  ];
  return [
    ...list('Mended', those('mended')),
    ...list('Skipped now, and not in the baseline', those('skipped')),
    `Against the baseline: ${those('new').length} new, ${those('known').length} known and ${those('mended').length} mended.`,
  ];
}

export function skipsByReason({ results }: Results): Map<string, TestResult[]> {
  const skipped = results.filter(({ state }) => state === 'skipped');
  return groupBy(skipped, ({ skipReason }) => skipReason ?? 'No reason given.');
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
