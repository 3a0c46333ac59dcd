import {
  bitsInCycle,
  type MismatchError,
  type TraceWindow,
  type Wave,
} from '../../harness/check/mismatch.js';
import type { ReportContext } from '../../harness/check/report/types.js';
import { explainMismatch, type Reported } from '../../harness/check/report/index.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import { type BusAccess, BusDecoder } from './bus-decoder.js';
import { inChipTerms } from './chip-terms.js';

export type { MismatchReport, ReportContext } from '../../harness/check/report/types.js';

/** Explains a mismatch of the S1R72V05, from a live run, a vector or a dump. Writes files if given a directory. */
export function reportMismatch(error: MismatchError, context: ReportContext = {}): Reported {
  const accesses = busAccesses(error.window);
  for (const difference of error.differences) Object.assign(difference, inChipTerms(difference, accesses));
  error.subject = error.differences[0].subject;
  const events = foldPolls(accesses).map(({ from, to, text }) => ({ from, to, text }));
  return explainMismatch(error, CHIP_SIGNALS, context, { title: 'Last bus accesses', events });
}

/** A run of reads with one answer becomes one line. The last access stays apart, since it may be the one at fault. */
function foldPolls(accesses: readonly BusAccess[]): BusAccess[] {
  const folded: (BusAccess & { times: number })[] = [];
  for (const [at, access] of accesses.entries()) {
    const last = folded.at(-1);
    const isRepeat = access.read && last?.text === access.text && at < accesses.length - 1;
    if (isRepeat) folded[folded.length - 1] = { ...last, to: access.to, times: last.times + 1 };
    else folded.push({ ...access, times: 1 });
  }
  return folded.map((one) => (one.times > 1 ? { ...one, text: `${one.text} (${one.times} times)` } : one));
}

/** Read data is the model's. */
function busAccesses({ to, inputs, model }: TraceWindow): BusAccess[] {
  let now = 0;
  const reader = (waves: readonly Wave[]) => {
    const byName = new Map(waves.map((wave) => [wave.name, wave]));
    return (name: string) => bitsInCycle(byName.get(name)!, now);
  };
  const decoder = new BusDecoder({ input: reader(inputs), output: reader(model) });
  const active = new Set([...inputs, ...model].flatMap(({ changes }) => changes.map(([cycle]) => cycle)));
  const ended = [...active].sort((a, b) => a - b).flatMap((cycle) => decoder.step((now = cycle)));
  return [...ended, ...decoder.openAccesses(to)];
}
