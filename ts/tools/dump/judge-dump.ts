import { FormatError } from '../../formats/file-error.js';
import type { ReadOptions } from '../../formats/input/bytes.js';
import { fullName, type Header } from '../../formats/vcd/header.js';
import { readDump } from '../../formats/vcd/reader.js';
import type { MismatchError } from '../../harness/check/mismatch.js';
import type { CheckSummary } from '../../harness/check/summary.js';
import { resolveChecks } from '../../harness/design/config/checks.js';
import { signalsMatching, unknownSignal } from '../../harness/design/config/mapping.js';
import type { RtlConfig } from '../../harness/design/config/schema.js';
import { CLOCK_HZ } from '../../spec/pins.js';
import { CHIP_SIGNALS } from '../../spec/signal-table.js';
import type { Finding, Moment, TimingMode } from './findings.js';
import { Judge, type Start } from './judge.js';
import { locateChip, type Located, type LocateOptions } from './locate.js';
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
}

export interface DumpVerdict {
  readonly ok: boolean;
  readonly scope: string;
  /** Null if the dump was sampled at 60 MHz. */
  readonly clock: string | null;
  readonly start: Start;
  readonly secondsPerTick: number | null;
  readonly summary: CheckSummary;
  /** Inputs that the dump lacks, and that the model took as resting. */
  readonly missingInputs: readonly string[];
  readonly findings: readonly Finding[];
  /** What else limits the verdict, in sentences. */
  readonly notes: readonly string[];
  readonly mismatch?: { readonly error: MismatchError; readonly at: Moment };
}

/** Runs the model on a dump's inputs and compares its outputs. An unsound file throws, even after a mismatch. */
export async function judgeDump(path: string, options: DumpOptions = {}): Promise<DumpVerdict> {
  const { config = OWN_NAMES, timing = 'error' } = options;
  let chip!: Located;
  let compared!: ReadonlySet<string>;
  const listen = (header: Header): Judge => {
    chip = locateChip(path, header, config, options);
    if (!chip.clock && header.secondsPerTick === undefined) {
      const reason = 'The dump has neither a clock nor a $timescale, so it cannot be cut into cycles.';
      throw new FormatError(path, header.endLine, reason);
    }
    const present = new Set(chip.outputs.map(({ signal }) => signal.name));
    const checks = resolveChecks({ ...config, top: 'the dump' }, CHIP_SIGNALS, present);
    compared = checks.compared;
    const wiring = new Wiring(chip, header.codes.size, pulledPins(header, options));
    return new Judge(path, wiring, checks, header.secondsPerTick, timing);
  };
  const { header, listener: judge, isUnended } = await readDump(path, listen, options);
  judge.end();

  const { mismatch, comparator, observer } = judge.run;
  const summary = pinsFirst(comparator.summary());
  const hasLevels = [...compared].some((name) => observer.hasHadLevel[CHIP_SIGNALS.outputs.get(name).slot]);
  const emptiness = [
    summary.cycles === 0 &&
      (chip.clock ? `${fullName(chip.clock.variable)} never rises` : 'it is shorter than a cycle'),
    !judge.hasLeftReset && 'XRESET never goes high',
    (!hasLevels || summary.comparedBits === 0) &&
      'the model never drives a known level on a signal that it has',
  ].find(Boolean);
  if (emptiness && !mismatch) throw new FormatError(path, undefined, `Nothing was compared: ${emptiness}.`);

  const findings = judge.findings.list;
  const missingInputs = CHIP_SIGNALS.inputs.signals
    .filter((signal) => !chip.inputs.some((found) => found.signal === signal))
    .map(({ name }) => name);
  return {
    ok: !mismatch && !findings.some(({ fails }) => fails),
    scope: chip.scope,
    clock: chip.clock ? fullName(chip.clock.variable) : null,
    start: judge.start,
    secondsPerTick: header.secondsPerTick ?? null,
    summary,
    missingInputs,
    findings,
    notes: [
      ...describeLimits(judge, header, options),
      isUnended && 'The last line has no line break: the dump may have been cut there.',
    ].filter((note) => typeof note === 'string'),
    mismatch: mismatch && { error: mismatch, at: judge.mismatchAt! },
  };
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

function describeLimits(judge: Judge, { tool, secondsPerTick }: Header, options: DumpOptions): unknown[] {
  const hertz = 1 / ((judge.clock.dumpedPeriod ?? NaN) * (secondsPerTick ?? NaN));
  const mismatch = judge.run.mismatch?.differences[0];
  const drivesZ = mismatch && /^z+$/.test(mismatch.expected) && /^[01]+$/.test(mismatch.actual);
  return [
    judge.start === 'before-reset' && `The ${judge.skipped} cycles before the reset were not compared.`,
    judge.start === 'after-reset' &&
      'The dump starts with no reset, so the chip was taken as fresh from one.',
    judge.stoppedAt !== undefined && `The run ends at the $dumpoff of line ${judge.stoppedAt}.`,
    Math.abs(hertz / CLOCK_HZ - 1) > 0.07 &&
      `The clock runs at ${Number((hertz / 1e6).toPrecision(4))} MHz, not 60.`,
    secondsPerTick === undefined && 'The dump has no $timescale, so bus timing was checked only in cycles.',
    options.timing === 'off' && 'Bus timing was not checked.',
    TWO_STATE_TOOLS.test(tool) && 'Its tool writes no Z, so only an enable could show that a pin floats.',
    drivesZ &&
      `If a resistor in the testbench holds ${mismatch.signal}, say so with --pulled ${mismatch.signal}.`,
  ];
}
