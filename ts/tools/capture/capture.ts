import { z } from 'zod';
import { readVariables, type Target, TARGETS } from '../../bench/environment.js';
import { isSameFile, requireOwnFile } from '../../formats/overwrite-guards.js';
import { InputError } from '../../trace/errors.js';
import { asJson, checkJobOptions, checkPath, KIND } from '../job-options.js';
import { type JobOptions, runJob } from '../job.js';
import { chooseRtl, nameOfRtl } from '../run/plan.js';
import { findExcessSkips } from '../run/results.js';
import { type CaptureVerdict, replayCapture as replay } from './replay.js';

/** The flags of `cosim usb`. */
export interface CaptureOptions extends JobOptions {
  /** The side that the chip takes. */
  readonly as: 'device' | 'host';
  /** In place of the speed that the file gives or suggests. */
  readonly speed?: 'low' | 'full' | 'high';
  /** An rtl.json. The default is the project's, else the bundled RTL. */
  readonly rtl?: string;
  /** What the firmware talks to. The default is `'lockstep'`. */
  readonly target?: Target;
  /** For noise and the first values of the RTL's flops. The default is 1. */
  readonly seed?: number;
  /** Fails if more transactions than this are skipped. */
  readonly maxSkipped?: number;
  /** A pcap to write the replay's own traffic to. */
  readonly out?: string;
}

/** What `cosim usb --json` prints. */
export interface CaptureResult extends Omit<CaptureVerdict, 'failure'> {
  /** Why a replay with no difference is no success either. */
  readonly problem: string | null;
  readonly role: 'device' | 'host';
  readonly target: Target;
  /** The path of the rtl.json, or "the bundled RTL". */
  readonly rtl?: string;
  /** What stopped the simulation, such as a mismatch between the model and the RTL. */
  readonly error?: { readonly name: string; readonly message: string };
}

const NOTHING_MATCHED =
  'Nothing matched: the capture has no transaction that the chip can replay in this role.';

/**
 * Lets the chip take one side of a recorded USB conversation, as `cosim usb` does.
 *
 * @example const { ok, matched } = await replayCapture('mouse.pcap', { as: 'host' });
 */
export async function replayCapture(path: string, options: CaptureOptions): Promise<CaptureResult> {
  checkPath('replayCapture', path);
  checkJobOptions('replayCapture', options ?? {}, {
    as: z.enum(['device', 'host']),
    speed: z.enum(['low', 'full', 'high']),
    rtl: KIND.path,
    target: z.enum(TARGETS),
    seed: KIND.seed,
    maxSkipped: KIND.seed,
    out: KIND.path,
  });
  if (!options?.as) throw new InputError('replayCapture: option "as" must be "device" or "host".');
  return runJob(options, async (job) => {
    const { out, target = readVariables().target } = options;
    if (out && !/\.(p?cap|pcapng)(\.gz)?$/i.test(out) && !isSameFile(out, path))
      requireOwnFile(out, /^(M<|\xd4\xc3)\xb2\xa1/);
    const rtl = chooseRtl(options.rtl);
    const verdict = await job.until(replay(path, { ...options, target, rtl, onProgress: job.reading(path) }));
    const { ok, failure, ...facts } = verdict;
    const hasFailed = verdict.differing > 0 || failure !== undefined;
    const problem = hasFailed
      ? null
      : ok
        ? (findExcessSkips(verdict.skipped, options.maxSkipped) ?? null)
        : NOTHING_MATCHED;
    return asJson({
      ok: ok && !problem,
      problem,
      role: options.as,
      target,
      rtl: target === 'model' ? undefined : nameOfRtl(rtl),
      ...facts,
      error: failure && { name: failure.name, message: failure.message },
    });
  });
}
