import { type Difference, SKIP_REASONS, type SkipReason } from './outcome.js';
import { type CaptureOptions, type CaptureVerdict, replayCapture, type ReplayedBus } from './replay.js';
import { formatSummary } from '../../harness/check/summary.js';
import { count, paint, printJson } from '../output.js';
import { withProgress } from '../progress-bar.js';
import { chooseRtl } from '../run/plan.js';

export interface CaptureFlags extends Omit<CaptureOptions, 'onProgress'> {
  readonly rtl?: string;
  readonly json?: boolean;
}

const NOTHING_MATCHED =
  'Nothing matched: the capture has no transaction that the chip can replay in this role.';
const SHOWN_BYTES = 24;

/** Prints the verdict on a capture and sets the exit code. */
export async function judgeCapture(path: string, flags: CaptureFlags): Promise<void> {
  const rtl = chooseRtl(flags.rtl);
  const verdict = await withProgress(path, (onProgress) =>
    replayCapture(path, { ...flags, rtl, onProgress }),
  );
  const { ok, failure, ...facts } = verdict;
  const hasFailed = verdict.differing > 0 || failure !== undefined;
  const problem = ok || hasFailed ? null : NOTHING_MATCHED;
  process.exitCode = ok ? 0 : hasFailed ? 1 : 2;
  if (flags.json) {
    const error = failure && { name: failure.name, message: failure.message };
    return printJson({ ok, problem, role: flags.as, target: flags.target, ...facts, error });
  }
  const lines = [
    ...verdict.buses.flatMap(busLines),
    ...countLines(verdict),
    ...(flags.out ? [`Wrote ${flags.out}.`] : []),
    ...(verdict.firstDifference ? differenceLines(verdict.firstDifference) : []),
    ...(failure ? ['', `${failure.name}: ${failure.message}`, ''] : []),
    ...(problem ? [problem] : []),
  ];
  const totals = `${count(verdict.matched, 'transaction')} matched, ${verdict.differing} differing, ${verdict.skipped} skipped`;
  console.log(
    [...lines, `${ok ? paint('green', 'PASS') : paint('red', 'FAIL')}  ${totals}; as ${flags.as}`].join('\n'),
  );
}

function busLines({ speed, speedBecause, renumbered, check }: ReplayedBus): string[] {
  const changes = Object.entries(renumbered).map(([from, to]) => `${from} as ${to}`);
  return [
    `The bus is ${speed} speed: ${speedBecause}.`,
    ...(changes.length > 0
      ? [`Renumbered addresses, since the chip's end at 15: ${changes.join(', ')}.`]
      : []),
    ...(check ? formatSummary(check) : []),
  ];
}

function countLines({
  leftAside,
  adoptedToggles,
  adoptedAddresses,
  skippedBecause,
}: CaptureVerdict): string[] {
  return [
    `Left aside: ${count(leftAside.sofs, 'SOF')}, and ${count(leftAside.flowControl, 'transaction')} of flow control.`,
    ...(adoptedAddresses.length > 0
      ? [`No SET_ADDRESS in the capture for address ${adoptedAddresses.join(', ')}.`]
      : []),
    ...(adoptedToggles > 0
      ? [
          `Took ${count(adoptedToggles, 'toggle')} from the capture, at the start of a stream or after a fault.`,
        ]
      : []),
    ...Object.entries(skippedBecause).map(
      ([reason, first]) =>
        `${paint('yellow', 'Skipped')} ${count(first.count, 'transaction')}, first ${first.transaction} in frame ${first.frame}: ${SKIP_REASONS[reason as SkipReason]}.`,
    ),
  ];
}

/** Shows the bytes around the first that differs. */
function differenceLines({ frame, time, transaction, message, recorded, chip }: Difference): string[] {
  const sides = [recorded, chip].map((packet) => packet?.hex.match(/../g) ?? []);
  const start = Math.max(0, sides[0].findIndex((byte, at) => byte !== sides[1][at]) - SHOWN_BYTES / 2);
  const [first, second] = sides.map((bytes) => {
    const more = bytes.length > start + SHOWN_BYTES ? ' …' : '';
    return `${start > 0 ? '… ' : ''}${bytes.slice(start, start + SHOWN_BYTES).join(' ')}${more}` || 'nothing';
  });
  return [
    '',
    `First difference: ${transaction}, frame ${frame}, at ${time.toFixed(6)} s. ${message}`,
    ...(recorded || chip ? [`  recorded  ${first}`, `  chip      ${second}`] : []),
    '',
  ];
}
