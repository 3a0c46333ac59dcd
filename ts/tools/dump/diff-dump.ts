import { basename, join } from 'node:path';
import { z } from 'zod';
import { type Allowance, checkAllowances } from '../../bench/allowances.js';
import { reportMismatch } from '../../bench/report/index.js';
import { shellQuote } from '../../bench/reproduce.js';
import { excerpt } from '../../harness/check/report/build.js';
import type { MismatchReport } from '../../harness/check/report/types.js';
import type { CheckSummary } from '../../harness/check/summary.js';
import { readRtlConfig } from '../../harness/design/config/load.js';
import { InputError } from '../../trace/errors.js';
import { packagePath } from '../../trace/package-root.js';
import { asJson, checkJobOptions, checkPath, KIND } from '../job-options.js';
import { type JobOptions, runJob } from '../job.js';
import { chooseRtl, outOf } from '../run/plan.js';
import type { Moment, TimingMode } from './findings.js';
import { type DumpOptions, type DumpVerdict, judgeDump } from './judge-dump.js';
import {
  describeEnd,
  type PipedSimulation,
  type SimulatorEnd,
  withPipedSimulation,
} from './simulation-pipe.js';

/** The flags of `cosim diff`. */
export interface DiffOptions extends JobOptions {
  /** An rtl.json with the design's names. The default is the project's, else the bundled RTL's. */
  readonly rtl?: string;
  /** `'lockstep'`, the default, compares each cycle; `'follow'` holds the dump to the manual's times alone. */
  readonly target?: 'lockstep' | 'follow';
  /** A shell command that writes the dump, which is then a named pipe and is judged as it comes. */
  readonly run?: string;
  /** How many mismatches to collect. The default is 1. */
  readonly maxMismatches?: number;
  /** The CPU bus's supply: `'1.8V'` takes the tighter times of §8.4.3.2. The default is as in rtl.json. */
  readonly cvdd?: '1.8V-3.3V' | '1.8V';
  /** The instance of the chip. The default is the only one that fits. */
  readonly scope?: string;
  /** The 60 MHz clock, or `'none'` to sample by time. The default is as in rtl.json. */
  readonly clock?: string;
  /** Outputs, or globs of them, that show 0 or 1 while they float. */
  readonly pulled?: readonly string[];
  /** What a breach of the manual's bus timing does. The default is `'error'`. */
  readonly timing?: TimingMode;
  /** Breaches of the manual's rules to excuse, as in `createBench`. */
  readonly allow?: readonly Allowance[];
  /** Where a mismatch's report and waveform go. The default is `cosim-out`. */
  readonly out?: string;
}

/** What `cosim diff --json` prints. */
export interface DiffResult extends Omit<DumpVerdict, 'summary' | 'mismatch'> {
  readonly cycles: number;
  readonly check: CheckSummary;
  /** The rtl.json that named the signals; null for the bundled RTL's. */
  readonly rtl: string | null;
  /** With `run`. */
  readonly simulator?: SimulatorEnd;
  /** The first one. `message` is its report as text. */
  readonly mismatch?: Moment & {
    readonly signal: string;
    readonly expected: string;
    readonly actual: string;
    readonly message: string;
    readonly report: MismatchReport;
  };
}

/**
 * Judges a VCD or an FST from any simulator by the model, as `cosim diff` does.
 *
 * @example const { ok, mismatch } = await diffDump('run.vcd', { rtl: 'rtl.json' });
 */
export async function diffDump(path: string, options: DiffOptions = {}): Promise<DiffResult> {
  checkPath('diffDump', path);
  checkJobOptions('diffDump', options, {
    rtl: KIND.path,
    target: z.enum(['lockstep', 'follow']),
    run: KIND.path,
    maxMismatches: KIND.amount,
    cvdd: z.enum(['1.8V-3.3V', '1.8V']),
    scope: KIND.text,
    clock: KIND.text,
    pulled: KIND.texts,
    timing: z.enum(['error', 'warn', 'off']),
    allow: z.unknown(),
    out: KIND.path,
  });
  if (options.allow !== undefined) checkAllowances(options.allow);
  return runJob(options, async (job) => {
    const rtl = chooseRtl(options.rtl) ?? null;
    const config = readRtlConfig(rtl ?? packagePath('rtl-stubs', 'rtl.json'));
    const settings = {
      cvdd: config.cvdd,
      ...options,
      config,
      onProgress: job.reading(path),
    };
    const verdict = await (options.run === undefined
      ? job.until(judgeDump(path, settings))
      : withPipedSimulation(path, options.run, job, (simulation) =>
          judgeRunning(path, settings, simulation),
        ));
    const { mismatch, summary, ...facts } = verdict;
    const result = { ...facts, rtl, cycles: summary.cycles, check: summary };
    if (!mismatch) return asJson(result);
    const { text, report } = reportMismatch(mismatch.error, {
      line: describePlace(path, mismatch.at, facts.secondsPerTick),
      command: reproduce(path, options),
      summary,
      directory: join(outOf(options), 'diff', basename(path)),
    });
    const { signal, expected, actual } = mismatch.error;
    return asJson({
      ...result,
      mismatch: { ...mismatch.at, signal, expected, actual, message: text, report: excerpt(report) },
    });
  });
}

async function judgeRunning(
  path: string,
  options: DumpOptions,
  simulation: PipedSimulation,
): Promise<DumpVerdict & { simulator: SimulatorEnd }> {
  let bytes = 0;
  let hasEnded = false;
  async function* source(): AsyncGenerator<Buffer> {
    for await (const block of simulation.dump) {
      bytes += block.length;
      yield block;
    }
    hasEnded = true;
  }
  try {
    const verdict = await judgeDump(path, { ...options, source: source(), stopsAtFailure: true });
    const simulator = await simulation.end(!hasEnded);
    return { ...verdict, simulator, ok: verdict.ok && simulator.exitCode === 0 };
  } catch (error) {
    if (!(error instanceof InputError) || !hasEnded) throw error;
    const end = await simulation.end(false);
    if (bytes === 0)
      throw new InputError(
        `${describeEnd(end)} It wrote nothing to the pipe ${path}: it must dump to that path, and not remove it first.`,
      );
    throw end.exitCode === 0
      ? error
      : new InputError(`${describeEnd(end)} ${error.message}`, { cause: error });
  }
}

export function describePlace(path: string, { line, time }: Moment, secondsPerTick: number | null): string {
  const ns = secondsPerTick && Number((time * secondsPerTick * 1e9).toFixed(3));
  return `${path}:${line}, at #${time}${ns === null ? '' : ` (${ns} ns)`}`;
}

function reproduce(
  path: string,
  { target, run, cvdd, scope, rtl, clock, pulled, allow = [] }: DiffOptions,
): string {
  const given = Object.entries({ target, run, cvdd, scope, rtl, clock, pulled: pulled?.join() });
  const words = given.flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, value]));
  for (const { rule, subject, reason } of allow)
    words.push('--allow', `${rule}${subject ? `:${subject}` : ''}=${reason}`);
  return ['npx', 'cosim', 'diff', path, ...words].map(shellQuote).join(' ');
}
