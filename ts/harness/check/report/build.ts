import { formatTime } from '../../../trace/duration.js';
import type { Signal, SignalTable } from '../../../trace/signals.js';
import { formatBits } from '../../../trace/levels.js';
import { bitsInCycle, type MismatchError } from '../mismatch.js';
import type {
  Activity,
  Difference,
  DifferenceReport,
  LastChange,
  MismatchReport,
  OtherChange,
  ReportContext,
  TraceWindow,
  Wave,
} from './types.js';

const LAST_EVENTS = 10;
/** As many cycles as a timing diagram on a page can show. */
const EXCERPT_CYCLES = 48;
const EXCERPT_DIFFERENCES = 36;

/** `activity` defaults to the last changes of the inputs. */
export function buildReport(
  { cycle, differences, window }: MismatchError,
  table: SignalTable,
  context: ReportContext,
  activity = inputChanges(window),
): MismatchReport {
  return {
    format: 'cosim-mismatch',
    version: 1,
    cycle,
    time: formatTime(cycle, table.clockHz),
    clockHz: table.clockHz,
    ...context,
    differences: differences.map((difference) =>
      decode(difference, table.outputs.get(difference.signal), window),
    ),
    otherChanges: otherChanges(cycle, differences, window),
    activity: { title: activity.title, events: activity.events.slice(-LAST_EVENTS) },
    window,
  };
}

/** A report small enough to keep for every failed test: the last cycles, and the signals that differ or move in them. */
export function excerpt(report: MismatchReport): MismatchReport {
  const { cycle, window } = report;
  const differences = report.differences.slice(0, EXCERPT_DIFFERENCES);
  const from = Math.max(window.from, cycle - EXCERPT_CYCLES + 1);
  const moving = [...window.inputs, ...window.model, ...window.rtl].filter(
    ({ changes }) => changes.at(-1)![0] > from,
  );
  const shown = new Set([...differences.map(({ signal }) => signal), ...moving.map(({ name }) => name)]);
  const cut = (waves: readonly Wave[]): Wave[] =>
    waves
      .filter(({ name }) => shown.has(name))
      .map((wave) => ({
        name: wave.name,
        changes: [[from, bitsInCycle(wave, from)], ...wave.changes.filter(([changed]) => changed > from)],
      }));
  const { to, inputs, model, rtl } = window;
  return {
    ...report,
    differences,
    window: { from, to, inputs: cut(inputs), model: cut(model), rtl: cut(rtl) },
  };
}

function decode(difference: Difference, signal: Signal, window: TraceWindow): DifferenceReport {
  const { cycle, expected, actual, wrongBits } = difference;
  const { kind = 'pin', address, group, width, fields = [], uncertain = 0 } = signal;
  const strays = wrongBits.filter(
    (bit) => fields.length > 0 && !fields.some(({ msb, lsb }) => lsb <= bit && bit <= msb),
  );
  const lastChange = (waves: readonly Wave[]): LastChange | undefined => {
    const { changes } = waves.find(({ name }) => name === signal.name)!;
    const last = changes.findLastIndex(([changed]) => changed <= cycle);
    return last > 0 ? { cycle: changes[last][0], from: changes[last - 1][1] } : undefined;
  };
  return {
    ...difference,
    kind,
    address,
    group,
    fields: [...fields, ...strays.map((bit) => ({ name: '', msb: bit, lsb: bit }))]
      .sort((a, b) => b.msb - a.msb)
      .map(({ name, msb, lsb }) => ({
        name,
        msb,
        lsb,
        expected: expected.slice(width - 1 - msb, width - lsb),
        actual: actual.slice(width - 1 - msb, width - lsb),
        differs: wrongBits.some((bit) => lsb <= bit && bit <= msb),
      })),
    uncertainBits: wrongBits.filter((bit) => bit < 32 && (uncertain >>> bit) & 1),
    modelChange: lastChange(window.model),
    rtlChange: lastChange(window.rtl),
  };
}

function otherChanges(
  cycle: number,
  differences: readonly Difference[],
  { inputs, model }: TraceWindow,
): OtherChange[] {
  const agreeing = model.filter(
    ({ name }) => !differences.some((other) => other.signal === name && other.cycle === cycle),
  );
  const changesOf = (side: OtherChange['side'], waves: readonly Wave[]): OtherChange[] =>
    waves.flatMap(({ name, changes }) => {
      const at = changes.findLastIndex(([changed]) => changed === cycle);
      return at > 0 ? { signal: name, side, from: changes[at - 1][1], to: changes[at][1] } : [];
    });
  return [...changesOf('input', inputs), ...changesOf('output', agreeing)];
}

function inputChanges({ from, inputs }: TraceWindow): Activity {
  const byCycle = new Map<number, string[]>();
  for (const { name, changes } of inputs) {
    for (const [cycle, bits] of changes.slice(from === 0 ? 0 : 1).slice(-LAST_EVENTS)) {
      byCycle.set(cycle, [...(byCycle.get(cycle) ?? []), `${name} = ${formatBits(bits)}`]);
    }
  }
  const events = [...byCycle].map(([cycle, texts]) => ({ from: cycle, to: cycle, text: texts.join(', ') }));
  return { title: 'Last input changes', events: events.sort((a, b) => a.from - b.from) };
}
