import { formatSummary } from '../../harness/check/summary.js';
import type { CaptureResult } from '../../tools/capture/capture.js';
import { type Difference, SKIP_REASONS, type SkipReason } from '../../tools/capture/outcome.js';
import type { ReplayedBus } from '../../tools/capture/replay.js';
import { count, paint } from '../../tools/text-style.js';

const SHOWN_BYTES = 24;

export function captureLines(verdict: CaptureResult, out: string | undefined): string[] {
  const { ok, problem, role, rtl, error: failure } = verdict;
  const lines = [
    ...verdict.buses.flatMap(busLines),
    ...countLines(verdict),
    ...(out ? [`Wrote ${out}.`] : []),
    ...(verdict.firstDifference ? differenceLines(verdict.firstDifference) : []),
    ...(failure ? ['', `${failure.name}: ${failure.message}`, ''] : []),
    ...(problem ? [problem] : []),
  ];
  const totals = `${count(verdict.matched, 'transaction')} matched, ${verdict.differing} differing, ${verdict.skipped} skipped`;
  return [
    ...lines,
    `${ok ? paint('green', 'PASS') : paint('red', 'FAIL')}  ${totals}; as ${role}${rtl ? `; ${rtl}` : ''}`,
  ];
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
}: CaptureResult): string[] {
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
