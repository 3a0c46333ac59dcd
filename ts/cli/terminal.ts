import { constants } from 'node:os';
import type { JobOptions, Progress } from '../tools/job.js';
import { count, paint } from '../tools/text-style.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A job that has not stopped by then is busy in work that takes no signal. */
const STOP_WITHIN_MS = 10_000;
const BAR_WIDTH = 30;
const REDRAW_MS = 100;

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'write'>;

/**
 * Runs a library job for a command: shows its progress, and on Ctrl-C or a kill aborts it and exits as a shell
 * expects, with no verdict.
 *
 * @example const result = await inTerminal({ json }, (job) => diffDump(path, { ...flags, ...job }));
 */
export async function inTerminal<T>(
  { json }: { readonly json?: boolean },
  start: (options: Required<JobOptions>) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const bar = new ProgressBar(process.stderr);
  let exit: (() => never) | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    if (exit) return;
    exit = () => process.exit(128 + constants.signals[signal]);
    console.error(`\ncosim: stopped by ${signal}.`);
    setTimeout(exit, STOP_WITHIN_MS);
    controller.abort();
  };
  const onProgress = (progress: Progress): void => {
    if (progress.kind === 'read') return bar.draw(progress);
    bar.wipe();
    if (progress.kind === 'message') console.error(progress.text);
    else if (progress.kind === 'output') process.stderr.write(progress.text);
    else if (!json && progress.tests.length > 0) console.log(testsLine(progress));
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    return await start({ signal: controller.signal, onProgress });
  } finally {
    bar.wipe();
    exit?.();
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}

function testsLine({ file, seed, tests }: Extract<Progress, { kind: 'tests' }>): string {
  const failed = tests.filter((test) => test.state === 'failed').length;
  const skipped = tests.filter((test) => test.state === 'skipped').length;
  const cycles = tests.reduce((total, test) => total + test.cycles, 0);
  const mark =
    failed > 0
      ? paint('red', 'FAIL')
      : skipped === tests.length
        ? paint('yellow', 'skip')
        : paint('green', ' ok ');
  const facts = [
    seed !== undefined && `seed ${seed}`,
    count(tests.length, 'test'),
    failed > 0 && `${failed} failed`,
    skipped > 0 && `${skipped} skipped`,
    count(cycles, 'cycle'),
  ];
  return `${mark} ${file} ${paint('dim', `(${facts.filter(Boolean).join(', ')})`)}`;
}

/** Shows a long read on a terminal. A short one shows nothing. */
export class ProgressBar {
  private drawnAt: number | undefined;
  private isShown = false;

  constructor(private readonly terminal: Terminal) {}

  draw({ file, done, total }: Omit<Extract<Progress, { kind: 'read' }>, 'kind'>): void {
    const now = performance.now();
    if (!this.terminal.isTTY || now - (this.drawnAt ??= now) < REDRAW_MS) return;
    this.drawnAt = now;
    this.isShown = true;
    const share = Math.min(1, done / total);
    const bar = `[${'#'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH)}] ${Math.floor(share * 100)}% `;
    this.terminal.write(`\r${file.slice(-24)} ${total > 0 ? bar : ''}${Math.round(done / 1e6)} MB\x1b[K`);
  }

  wipe(): void {
    if (this.isShown) this.terminal.write('\r\x1b[K');
    this.isShown = false;
    this.drawnAt = undefined;
  }
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}
