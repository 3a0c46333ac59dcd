import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Makes `cleanUp` the only answer to Ctrl-C or a kill, and then exits as a shell expects. The function
 * returned undoes that; after a signal it never resolves, so that a cut-short run gets no verdict.
 */
export function onInterrupt(cleanUp: () => unknown): () => Promise<void> {
  let exiting: Promise<void> | undefined;
  const exitAfterCleanUp = async (signal: NodeJS.Signals): Promise<void> => {
    console.error(`\ncosim: stopped by ${signal}.`);
    try {
      await cleanUp();
    } finally {
      process.exit(128 + constants.signals[signal]);
    }
  };
  const listener = (signal: NodeJS.Signals): void => void (exiting ??= exitAfterCleanUp(signal));
  // vitest's own listener exits at once, and leaves its workers running.
  for (const signal of SIGNALS) process.removeAllListeners(signal).on(signal, listener);
  return async () => {
    await exiting;
    for (const signal of SIGNALS) process.off(signal, listener);
  };
}
