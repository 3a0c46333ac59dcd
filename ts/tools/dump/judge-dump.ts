import { type Allowance, ALLOWED_SECTION } from '../../bench/allowances.js';
import { FormatError } from '../../formats/file-error.js';
import type { ReadOptions } from '../../formats/input/bytes.js';
import { fullName, type Header } from '../../formats/vcd/header.js';
import { readDump } from '../../formats/vcd/reader.js';
import type { MismatchError } from '../../harness/check/mismatch.js';
import type { CheckSummary } from '../../harness/check/summary.js';
import { resolveChecks } from '../../harness/design/config/checks.js';
import { signalsMatching, unknownSignal } from '../../harness/design/config/mapping.js';
import type { RtlConfig } from '../../harness/design/config/schema.js';
import { Lacks } from '../../model/lacks.js';
import { formatNote, type Remarks } from '../../trace/notes.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import type { Finding, Moment, TimingMode } from './findings.js';
import { CycleJudge } from './cycle-judge.js';
import type { DumpJudge, Outcome, Start } from './dump-judge.js';
import { FollowJudge } from './follow-judge.js';
import { locateChip, type LocatedChip, type LocateOptions } from './locate.js';
import { Wiring } from './wiring.js';

/** Tools that write no Z, by their `$version`. Verilator's FSTs carry the name of the library. */
const TWO_STATE_TOOLS = /verilat|^fstWriter|sigrok/i;
const OWN_NAMES: RtlConfig = { top: 'the dump', sources: [], clock: 'clk' };

export interface DumpOptions extends LocateOptions, ReadOptions {
  /** For its names, and its `compare`, `skew` and `waivers`. Without one, signals go by our names. */
  readonly config?: RtlConfig;
  /** Outputs, or globs of them, that show 0 or 1 when nothing drives them. */
  readonly pulled?: readonly string[];
  readonly timing?: TimingMode;
  readonly allow?: readonly Allowance[];
  readonly target?: 'lockstep' | 'follow';
  readonly maxMismatches?: number;
  /** With `'1.8V'`, `follow` takes the table of §8.4.3.2. */
  readonly cvdd?: string;
  /** Reads no further once the dump has failed. */
  readonly stopsAtFailure?: boolean;
}

export interface DumpVerdict {
  readonly ok: boolean;
  readonly target: 'lockstep' | 'follow';
  readonly scope: string;
  /** Null if the dump was sampled at 60 MHz, or judged on its true times. */
  readonly clock: string | null;
  readonly start: Start;
  readonly secondsPerTick: number | null;
  readonly summary: CheckSummary;
  /** Inputs that the dump lacks, and that the model took as idle. */
  readonly missingInputs: readonly string[];
  readonly findings: readonly Finding[];
  /** What else limits the verdict, in sentences. */
  readonly notes: readonly string[];
  /** How often each allowance was used. Under `follow` also what was judged, the latencies and the margins. */
  readonly sections?: Remarks['sections'];
  readonly mismatch?: { readonly error: MismatchError; readonly at: Moment };
}

/** Runs the model on a dump's inputs and compares its outputs. An unsound file throws, even after a mismatch. */
export async function judgeDump(path: string, options: DumpOptions = {}): Promise<DumpVerdict> {
  const { target = 'lockstep', config = OWN_NAMES } = options;
  let opened: { chip: LocatedChip; header: Header; judge: DumpJudge } | undefined;
  let hasStopped = false;
  const listen = (header: Header): DumpJudge => {
    const chip = locateChip(
      path,
      header,
      config,
      target === 'follow' ? { ...options, clock: 'none' } : options,
    );
    opened = { chip, header, judge: newJudge(path, header, chip, { ...options, config }) };
    return opened.judge;
  };
  const shouldStop = (): boolean =>
    (hasStopped = options.stopsAtFailure === true && opened?.judge.hasFailed() === true);
  const { lacksFinalNewline } = await readDump(path, listen, { ...options, shouldStop });
  const { chip, header, judge } = opened!;
  if (!hasStopped) judge.end();

  const outcome = judge.outcome();
  const { mismatch, nothingComparedBecause } = outcome;
  const { uses } = judge.findings.allowances;
  const sections = uses.length > 0 ? { ...outcome.sections, [ALLOWED_SECTION.name]: uses } : outcome.sections;
  const summary = pinsFirst(outcome.summary);
  if (nothingComparedBecause && !mismatch && !judge.findings.hasError)
    throw new FormatError(path, undefined, `Nothing was compared: ${nothingComparedBecause}.`);

  const findings = judge.findings.list.filter(
    ({ rule }) => rule !== 'read-data' || mismatch?.error.signal !== 'CD',
  );
  const missingInputs = CHIP_SIGNALS.inputs.signals
    .filter((signal) => !chip.inputs.some((found) => found.signal === signal))
    .map(({ name }) => name);
  return {
    ok: !mismatch && !judge.findings.hasError,
    target,
    scope: chip.scope,
    clock: chip.clock ? fullName(chip.clock.variable) : null,
    start: judge.start,
    secondsPerTick: header.secondsPerTick ?? null,
    summary,
    missingInputs,
    findings,
    notes: [
      ...describeLimits(judge, outcome, header, options),
      lacksFinalNewline && 'The last line has no line break: the dump may have been cut there.',
    ].filter((note) => typeof note === 'string'),
    sections,
    mismatch,
  };
}

function newJudge(
  path: string,
  header: Header,
  chip: LocatedChip,
  options: DumpOptions & { config: RtlConfig },
): DumpJudge {
  const { config, timing = 'error', allow = [], maxMismatches } = options;
  const { secondsPerTick } = header;
  const isFollow = options.target === 'follow';
  if (!chip.clock && secondsPerTick === undefined) {
    const reason = isFollow
      ? 'The dump has no $timescale, and the target follow needs true times.'
      : 'The dump has neither a clock nor a $timescale, so it cannot be cut into cycles.';
    throw new FormatError(path, header.endLine, reason);
  }
  const lacks = Lacks.of(config.lacks);
  const outputs = lacks.outputsLeft(chip.outputs.map(({ signal }) => signal.name));
  const checks = { ...resolveChecks({ ...config, top: 'the dump' }, CHIP_SIGNALS, outputs), maxMismatches };
  const wiring = new Wiring(chip, header.codes.size, pulledPins(header, options));
  const findingOptions = { timing: secondsPerTick === undefined ? undefined : timing, allow };
  if (!isFollow) return new CycleJudge(path, wiring, checks, lacks, secondsPerTick, findingOptions);
  const nsPerTick = secondsPerTick! * 1e9;
  // A coarse step is the simulator's whole precision: it rounds no time, and so excuses none.
  const trueTimes = { is1V8: options.cvdd === '1.8V', resolutionNs: nsPerTick > 1 ? 0 : nsPerTick };
  const settings = { checks: { ...checks, outputs }, lacks, latencies: config.latencies, trueTimes };
  return new FollowJudge(path, wiring, settings, nsPerTick, findingOptions);
}

/** A report names only the first few unchecked signals, and a pin matters more than a register. */
function pinsFirst(summary: CheckSummary): CheckSummary {
  const rank = (name: string): number => Number(CHIP_SIGNALS.outputs.get(name).kind !== undefined);
  return { ...summary, unchecked: summary.unchecked.toSorted((a, b) => rank(a) - rank(b)) };
}

function pulledPins({ tool }: Header, { pulled = [] }: DumpOptions): Set<string> {
  const { signals } = CHIP_SIGNALS.outputs;
  const named = pulled.flatMap((key) => {
    const matching = signalsMatching(key, signals);
    if (matching.length === 0) throw unknownSignal('--pulled', key, signals);
    return matching;
  });
  return new Set((TWO_STATE_TOOLS.test(tool) ? signals : named).map(({ name }) => name));
}

function describeLimits(
  judge: DumpJudge,
  outcome: Outcome,
  { tool, secondsPerTick }: Header,
  options: DumpOptions,
): unknown[] {
  const mismatch = outcome.mismatch?.error.differences[0];
  const drivesZ = mismatch && /^z+$/.test(mismatch.expected) && /^[01]+$/.test(mismatch.actual);
  return [
    judge.start === 'before-reset' && `The ${judge.skipped} cycles before the reset were not compared.`,
    judge.start === 'after-reset' &&
      'The dump starts with no reset, so the chip was taken as fresh from one.',
    judge.stoppedAt !== undefined && `The run ends at the $dumpoff of line ${judge.stoppedAt}.`,
    ...(outcome.notes ?? []).map((note) => (note.kind === 'info' ? note.text : formatNote(note))),
    secondsPerTick === undefined && 'The dump has no $timescale, so bus timing was checked only in cycles.',
    options.timing === 'off' && 'Bus timing was not checked.',
    TWO_STATE_TOOLS.test(tool) && 'Its tool writes no Z, so only an enable could show that a pin floats.',
    drivesZ &&
      `If a resistor in the testbench holds ${mismatch.signal}, say so with --pulled ${mismatch.signal}.`,
  ];
}
