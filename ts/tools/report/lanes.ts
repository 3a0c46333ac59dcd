import { type Bits, formatBits, isBlank } from '../../trace/levels.js';
import { bitsInCycle } from '../../harness/check/mismatch.js';
import type { MismatchReport, Wave } from '../../harness/check/report/types.js';

/** As many as fit across a page with room for a 16-bit value in each. */
const CYCLES = 24;
const MAX_PAIRS = 6;
const MAX_OTHERS = 16;

/** One row of a timing diagram. */
export interface Lane {
  readonly name: string;
  readonly side?: 'model' | 'RTL' | 'in' | 'out';
  /** A character for each cycle, in WaveDrom's notation. */
  readonly wave: string;
  /** What each of its values reads, and for how many cycles. */
  readonly labels: readonly { readonly text: string; readonly cycles: number }[];
  /** The cycles in which it breaks the comparison. */
  readonly wrong: readonly number[];
}

export interface Diagram {
  readonly cycles: readonly number[];
  /** The accesses, each differing signal from both sides, the inputs, and the outputs that agree. */
  readonly groups: readonly (readonly Lane[])[];
}

/** WaveDrom's fills for a value. */
const Fill = { Plain: '2', Access: '3', Wrong: '9' } as const;

/** Chooses what to draw of a mismatch: its last cycles, and the signals that differ or move in them. */
export function chooseLanes(report: MismatchReport): Diagram {
  const { window, differences } = report;
  const last = Math.min(window.to, report.cycle + CYCLES / 4);
  const length = Math.min(CYCLES, last - window.from + 1);
  const cycles = Array.from({ length }, (_, at) => last - length + 1 + at);

  const differing = [
    ...new Set(differences.filter(({ cycle }) => cycle <= last).map(({ signal }) => signal)),
  ];
  const pairs = differing.slice(0, MAX_PAIRS).map((name) => pair(name, report, cycles));

  const lastMove = ({ changes }: Wave): number => changes.findLast(([cycle]) => cycle <= last)?.[0] ?? 0;
  const agreeing = window.model.filter(({ name }) => !differing.includes(name));
  const latest = [...window.inputs, ...agreeing]
    .filter((wave) => lastMove(wave) > cycles[0])
    .sort((a, b) => lastMove(b) - lastMove(a))
    .slice(0, MAX_OTHERS);
  const others = (side: Lane['side'], waves: readonly Wave[]): Lane[] =>
    waves.filter((wave) => latest.includes(wave)).map((wave) => ({ ...signalLane(wave, cycles), side }));
  const groups = [
    accessLanes(report, cycles),
    ...pairs,
    others('in', window.inputs),
    others('out', agreeing),
  ];
  return { cycles, groups: groups.filter((lanes) => lanes.length > 0) };
}

function pair(name: string, { window, differences }: MismatchReport, cycles: readonly number[]): Lane[] {
  const [model, rtl] = [window.model, window.rtl].map((waves) => waves.find((wave) => wave.name === name)!);
  // By the comparator's findings and not by the two values, which a waiver or a skew may let differ.
  const wrong = cycles.filter((cycle) =>
    differences.some(
      (found) =>
        found.signal === name &&
        found.cycle <= cycle &&
        [model, rtl].every((wave) => bitsInCycle(wave, cycle) === bitsInCycle(wave, found.cycle)),
    ),
  );
  return [
    { ...signalLane(model, cycles), side: 'model', wrong },
    { ...signalLane(rtl, cycles, wrong), side: 'RTL' },
  ];
}

function signalLane(wave: Wave, cycles: readonly number[], wrong: readonly number[] = []): Lane {
  const cell = (bits: Bits, isWrong: boolean): Cell =>
    bits.length === 1 || isBlank(bits)
      ? { state: bits[0] }
      : {
          state: isWrong ? Fill.Wrong : Fill.Plain,
          text: formatBits(bits).replace(/^0x/, '').replaceAll('x', '?'),
        };
  const cells = cycles.map((cycle) => cell(bitsInCycle(wave, cycle), wrong.includes(cycle)));
  return { name: wave.name, wrong, ...spell(cells) };
}

/** Events of one cycle are changes of inputs, which have lanes of their own. */
function accessLanes({ activity }: MismatchReport, cycles: readonly number[]): Lane[] {
  const cells = cycles.map((cycle): Cell => {
    const event = activity.events.findLast(({ from, to }) => from < to && from <= cycle && cycle <= to);
    return event ? { state: Fill.Access, text: event.text, since: event.from } : { state: 'z' };
  });
  return cells.some(({ text }) => text) ? [{ name: 'bus', wrong: [], ...spell(cells) }] : [];
}

interface Cell {
  readonly state: string;
  readonly text?: string;
  /** Tells apart two equal events that follow each other. */
  readonly since?: number;
}

function spell(cells: readonly Cell[]): Pick<Lane, 'wave' | 'labels'> {
  const labels: { text: string; cycles: number }[] = [];
  const states = cells.map(({ state, text, since }, at) => {
    const before = cells[at - 1];
    const isUnchanged = before?.state === state && before.text === text && before.since === since;
    if (text !== undefined && isUnchanged) labels.at(-1)!.cycles++;
    else if (text !== undefined) labels.push({ text, cycles: 1 });
    return isUnchanged ? '.' : state;
  });
  return { wave: states.join(''), labels };
}
