// The process behind a `Judge`.
import type { JudgeMessage } from './judge.js';
import { runTrial, type Trial } from './trial.js';

const send = (message: JudgeMessage): unknown => process.send!(message, undefined, undefined, () => {});

process.on('message', (trial: Trial) => {
  runTrial(trial, (vector) => send({ vector })).then(
    (verdict) => send({ verdict }),
    (error: Error) => send({ error: error.message }),
  );
});

// An orderly exit stops the compilers and removes the build folders.
for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect']) process.on(event, () => process.exit());
