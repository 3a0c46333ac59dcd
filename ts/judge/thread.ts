// The thread behind every `ThreadSession` of a process.
import { parentPort } from 'node:worker_threads';
import { MismatchError } from '../harness/check/mismatch.js';
import { Trace } from '../trace/trace.js';
import { LocalSession } from './session.js';
import type { Failure, Opening, PackedChunk, Reply, Request } from './thread-messages.js';

class LackedUse extends Error {}

function traceOf(words: Int32Array): Trace {
  return Object.assign(new Trace(0), { words, length: words.length });
}

function describe(error: unknown): Failure {
  if (error instanceof MismatchError) return { differences: error.differences, window: error.window };
  return error instanceof LackedUse ? { lacked: error.message } : { error };
}

function serve({ setup, port, replies, past }: Opening): void {
  const breaches: Reply['breaches'][number][] = [];
  const session = new LocalSession(setup, {
    breach: (...breach) => void breaches.push(breach),
    usedLacked(entry) {
      throw new LackedUse(entry);
    },
  });
  const judge = ({ start, cycles, stimulus, observed }: PackedChunk): void =>
    session.accept({ start, cycles, stimulus: traceOf(stimulus), expected: traceOf(observed), notes: [] });
  const attempt = (work: () => unknown): Omit<Reply, 'breaches'> => {
    try {
      return { answer: work() };
    } catch (error) {
      return { failure: describe(error) };
    }
  };

  // A failure here is sticky, and comes out of the first request.
  attempt(() => past.forEach(judge));
  breaches.length = 0;
  past = [];
  port.on('message', (request: Request) => {
    const outcome = attempt(() =>
      'chunk' in request
        ? judge(request.chunk)
        : Reflect.apply(session[request.question], session, request.args),
    );
    port.postMessage({ breaches: breaches.splice(0), ...outcome } satisfies Reply);
    Atomics.add(replies, 0, 1);
    Atomics.notify(replies, 0);
  });
}

parentPort!.on('message', serve);
