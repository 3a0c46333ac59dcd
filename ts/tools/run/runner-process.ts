// The process behind `execute`. It gets one request, and sends each testbench's outcomes as they come.
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { collectTests, type Outcome, unhandledErrorTests } from './collect.js';
import type { RunnerMessage } from './execute.js';
import type { RunRequest } from './plan.js';
import { Workers } from './workers.js';

/** Each costs the time of its test again. */
const MAX_RERUNS = 3;
const STOPS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'];

const scratch = process.argv[2];
const send = (message: RunnerMessage): Promise<unknown> =>
  new Promise((resolve) => process.send!(message, undefined, undefined, resolve));

async function run(request: RunRequest): Promise<void> {
  const workers = await Workers.start(request, scratch);
  const stop = async (): Promise<void> => {
    await workers.interrupt();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    process.exit(1);
  };
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  // vitest's own listeners exit at once, and leave its workers running.
  for (const event of STOPS) process.removeAllListeners(event).on(event, stop);
  if (!process.connected) await stop();

  const outcomes: Outcome[] = [];
  let hasBailed = false;
  const unhandled = await workers.run(request.units, (unit, module, hungAt) => {
    if (hasBailed) return;
    const ofUnit = collectTests(request, unit, module, hungAt);
    for (const outcome of ofUnit) outcomes.push(outcome);
    const sent = send({ unit, outcomes: ofUnit });
    hasBailed = request.bail === true && ofUnit.some(({ test }) => test.state === 'failed');
    if (hasBailed) void sent.then(() => send({ end: true })).then(stop);
  });
  if (hasBailed || workers.isInterrupted) await new Promise(() => setInterval(() => {}, 1000));
  await send({ outcomes: unhandledErrorTests(request, unhandled, outcomes) });
  await findTestbenchLines(request, workers, outcomes);
  await workers.close();
}

/** A bench notes where its first operations came from. For a later mismatch, the same seed runs again. */
async function findTestbenchLines(
  request: RunRequest,
  workers: Workers,
  outcomes: readonly Outcome[],
): Promise<void> {
  const late = outcomes
    .flatMap(({ test, rerun }, at) => (rerun ? { test, rerun, at } : []))
    .sort((a, b) => a.test.file.localeCompare(b.test.file) || a.test.seed - b.test.seed)
    .slice(0, MAX_RERUNS);
  if (late.length === 0) return;
  await workers.run(
    late.map(({ rerun }) => rerun),
    (unit, module) => {
      const { test, at } = late.find(({ rerun }) => rerun === unit)!;
      const again = collectTests(request, unit, module).find(
        (outcome) => outcome.test.name === test.name,
      )?.test;
      if (again?.errors[0]?.cycle === unit.locate?.cycle) void send({ located: at, errors: again!.errors });
    },
  );
}

const [request] = await once(process, 'message');
const error = await run(request).then(
  () => undefined,
  (cause: Error) => cause.stack ?? String(cause),
);
await send({ end: true, error });
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
);
process.exit(0);
