import { existsSync, statSync } from 'node:fs';
import type { ReadOptions } from '../../formats/input/bytes.js';
import { readCapture } from '../../formats/pcap/reader.js';
import { PcapWriter } from '../../formats/pcap/writer.js';
import { isSameFile } from '../../formats/overwrite-guards.js';
import type { CheckSummary } from '../../harness/check/summary.js';
import { InputError } from '../../trace/errors.js';
import type { UsbSpeed } from '../../formats/usb/index.js';
import { openBench } from '../../bench/create-bench.js';
import type { BenchOptions } from '../../bench/options.js';
import { writeWirePacket } from '../../bench/usb-pcap.js';
import type { UsbRole } from '../../bench/usb.js';
import { DeviceRole } from './as-device.js';
import { HostRole } from './as-host.js';
import { Conversation } from './conversation.js';
import { Tally } from './outcome.js';
import { Renumbering } from './renumber.js';
import { type Survey, surveyCapture } from './survey.js';

/** A capture may be of any length; each wait of the firmware has its own limit. */
const NO_BUDGET = 2 ** 50;
/** The errors that tell something about the chip. Any other means that there is no verdict. */
const CHIP_FAILURES = [
  'MismatchError',
  'RtlError',
  'ContentionError',
  'RuleError',
  'TimeoutError',
  'HostTransferError',
];

export interface CaptureOptions
  extends Pick<BenchOptions, 'target' | 'rtl' | 'seed'>, Pick<ReadOptions, 'onProgress'> {
  readonly as: UsbRole;
  /** In place of the speed that the file gives or suggests. */
  readonly speed?: UsbSpeed;
  /** A pcap to write the replay's own traffic to. */
  readonly out?: string;
}

/** One interface of the capture, which gets a chip of its own. */
export interface ReplayedBus {
  readonly speed: UsbSpeed;
  readonly speedBecause: string;
  /** From the recorded address to the chip's. */
  readonly renumbered: Readonly<Record<number, number>>;
  readonly cycles: number;
  readonly check?: CheckSummary;
}

export interface CaptureVerdict extends Tally {
  /** Something matched, and nothing differed or failed. */
  readonly ok: boolean;
  readonly buses: readonly ReplayedBus[];
  /** What stopped the simulation, such as a `MismatchError` between the model and the RTL. */
  readonly failure?: Error;
}

/** Lets the chip take one side of a recorded conversation. Bad input rejects with an `InputError`. */
export async function replayCapture(path: string, options: CaptureOptions): Promise<CaptureVerdict> {
  checkFiles(path, options.out);
  const surveys = await surveyCapture(path);
  const writer = options.out === undefined ? undefined : new PcapWriter(options.out);
  const tally = new Tally();
  const buses: ReplayedBus[] = [];
  let failure: Error | undefined;
  try {
    for (const survey of surveys) {
      const offset = buses.reduce((sum, { cycles }) => sum + cycles, 0);
      const replayed = await replayBus(path, options, survey, tally, writer && { writer, offset });
      buses.push(replayed.bus);
      if ((failure = replayed.failure)) break;
    }
    if (failure && !CHIP_FAILURES.includes(failure.name)) throw failure;
    writer?.commit();
  } finally {
    writer?.abort();
  }
  return { ok: tally.matched > 0 && tally.differing === 0 && !failure, ...tally, buses, failure };
}

async function replayBus(
  path: string,
  options: CaptureOptions,
  survey: Survey,
  tally: Tally,
  output: { writer: PcapWriter; offset: number } | undefined,
): Promise<{ bus: ReplayedBus; failure: Error | undefined }> {
  const { target, rtl, seed, onProgress } = options;
  const [speed, speedBecause] = options.speed ? [options.speed, 'it was asked for'] : survey.speed;
  const renumbering = new Renumbering(survey.addresses);
  const { bench, simulation } = await openBench({ target, rtl, seed, budget: NO_BUDGET }, undefined);
  let failure: Error | undefined;
  try {
    if (output) bench.monitorUsb((packet) => writeWirePacket(output.writer, packet, output.offset));
    const role = await (options.as === 'host'
      ? HostRole.start(bench, speed, renumbering)
      : DeviceRole.start(bench, speed));
    const conversation = new Conversation(role, survey, speed, tally);
    for await (const batch of readCapture(path, { onProgress })) {
      await conversation.addPackets(batch.filter(({ source }) => source.index === survey.source.index));
    }
    await conversation.finish();
  } catch (error) {
    failure = error as Error;
  }
  // A mismatch is reported in place of any firmware error that it caused.
  await bench.finish().catch((error: Error) => (failure = error));
  const { cycles, check } = simulation.summary();
  return {
    bus: { speed, speedBecause, renumbered: Object.fromEntries(renumbering.changes), cycles, check },
    failure,
  };
}

function checkFiles(path: string, out: string | undefined): void {
  const capture = existsSync(path) && statSync(path);
  if (capture && !capture.isFile() && !capture.isDirectory()) {
    throw new InputError(
      `${path} is a pipe or a device, and a capture is read twice. Save it to a file first.`,
    );
  }
  if (out !== undefined && isSameFile(out, path)) {
    throw new InputError(`${out} is the capture itself. Write to another file.`);
  }
}
