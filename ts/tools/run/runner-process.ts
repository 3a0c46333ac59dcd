// The process behind `execute`. It gets one order, and sends each testbench's outcomes as they come.
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { collectTests, type Outcome, unhandledErrorTests } from './collect.js';
import type { RunnerMessage } from './execute.js';
import type { Order } from './plan.js';
import { Workers } from './workers.js';

/** Each costs the time of its test again. */
const MOST_RERUNS = 3;
const STOPS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'];

const scratch = process.argv[2];
const send = (message: RunnerMessage): Promise<unknown> =>
  new Promise((resolve) => process.send!(message, undefined, undefined, resolve));

async function run(order: Order): Promise<void> {
  const workers = await Workers.start(order, scratch);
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
  const unhandled = await workers.run(order.units, (unit, module, lastWords) => {
    if (hasBailed) return;
    const ofUnit = collectTests(order, unit, module, lastWords);
    for (const outcome of ofUnit) outcomes.push(outcome);
    const sent = send({ unit, outcomes: ofUnit });
    hasBailed = order.bail === true && ofUnit.some(({ test }) => test.state === 'failed');
    if (hasBailed) void sent.then(() => send({ end: true })).then(stop);
  });
  if (hasBailed || workers.isInterrupted) await new Promise(() => setInterval(() => {}, 1000));
  await send({ outcomes: unhandledErrorTests(order, unhandled, outcomes) });
  await findTestbenchLines(order, workers, outcomes);
  await workers.close();
}

/** A bench notes where its first operations came from. For a later mismatch, the same seed runs again. */
async function findTestbenchLines(
  order: Order,
  workers: Workers,
  outcomes: readonly Outcome[],
): Promise<void> {
  const late = outcomes
    .flatMap(({ test, rerun }, at) => (rerun ? { test, rerun, at } : []))
    .sort((a, b) => a.test.file.localeCompare(b.test.file) || a.test.seed - b.test.seed)
    .slice(0, MOST_RERUNS);
  if (late.length === 0) return;
  await workers.run(
    late.map(({ rerun }) => rerun),
    (unit, module) => {
      const { test, at } = late.find(({ rerun }) => rerun === unit)!;
      const again = collectTests(order, unit, module).find(
        (outcome) => outcome.test.name === test.name,
      )?.test;
      if (again?.errors[0]?.cycle === unit.locate?.cycle) void send({ located: at, errors: again!.errors });
    },
  );
}

const [order] = await once(process, 'message');
const error = await run(order).then(
  () => undefined,
  (cause: Error) => cause.stack ?? String(cause),
);
await send({ end: true, error });
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
);
process.exit(0);
