import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { MismatchError } from '../harness/check/mismatch.js';
import { packagePath } from '../trace/package-root.js';
import type { Chunk } from '../trace/trace.js';
import type { JudgeSession, SessionListener, SessionSetup } from './session.js';
import type { Opening, PackedChunk, Question, Reply, Request } from './thread-messages.js';

/** The judge is always this many chunks behind, so that a failure ends a run at the same place every time. */
const IN_FLIGHT = 3;
/** Counted in waits of a second, so that a suspended process does not take the thread for dead. */
const PATIENCE_SECONDS = 120;

let thread: Worker | undefined;

/** Judges on another core. It starts from the run's chunks so far, which bring its judge to where the last one was. */
export class ThreadSession implements JudgeSession {
  private readonly port: MessagePort;
  private readonly replies = new Int32Array(new SharedArrayBuffer(4));
  /** One for each chunk in flight, and one to fill. */
  private readonly buffers = Array.from(
    { length: IN_FLIGHT + 1 },
    () => new Int32Array(new SharedArrayBuffer(0)),
  );
  private sent = 0;
  private received = 0;
  private failure: { readonly error: unknown } | undefined;
  /** What the judge had when it was closed. */
  private last:
    { readonly results: ReturnType<JudgeSession['results']>; readonly values: Int32Array } | undefined;

  constructor(
    setup: SessionSetup,
    private readonly listener: SessionListener,
    past: readonly PackedChunk[],
  ) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    thread ??= new Worker(packagePath('dist/judge-thread.js'), {
      execArgv: [],
      env: {},
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    thread.unref();
    const buffers = past.flatMap(
      ({ stimulus, observed }) => [stimulus.buffer, observed.buffer] as ArrayBuffer[],
    );
    thread.postMessage({ setup, port: port2, replies: this.replies, past } satisfies Opening, [
      port2,
      ...buffers,
    ]);
  }

  accept({ start, cycles, stimulus, expected }: Chunk): void {
    this.throwFailure();
    const [at, length] = [this.sent % this.buffers.length, stimulus.length + expected.length];
    if (this.buffers[at].length < length)
      this.buffers[at] = new Int32Array(new SharedArrayBuffer(2 * length * Int32Array.BYTES_PER_ELEMENT));
    const inputs = this.buffers[at].subarray(0, stimulus.length);
    const observed = this.buffers[at].subarray(stimulus.length, length);
    inputs.set(stimulus.words.subarray(0, stimulus.length));
    observed.set(expected.words.subarray(0, expected.length));
    this.send({ chunk: { start, cycles, stimulus: inputs, observed } });
    if (this.sent - this.received > IN_FLIGHT) this.receive();
    this.throwFailure();
  }

  drain(): void {
    if (!this.failure) this.ask('drain');
    this.throwFailure();
  }

  register(...args: Parameters<JudgeSession['register']>): ReturnType<JudgeSession['register']> {
    return this.last
      ? { value: this.last.values[args[0]], changesAt: Infinity }
      : this.ask('register', ...args);
  }

  outputs(): ReturnType<JudgeSession['outputs']> {
    return this.ask('outputs');
  }

  results(): ReturnType<JudgeSession['results']> {
    return this.last?.results ?? this.ask('results');
  }

  /** Frees the thread's judge. Only `results` and `register` may be called afterwards. */
  close(): void {
    this.last = { results: this.results(), values: this.outputs().values };
    this.port.close();
  }

  private ask<Name extends Question>(question: Name, ...args: unknown[]): ReturnType<JudgeSession[Name]> {
    this.send({ question, args });
    while (this.sent - this.received > 1) this.receive();
    return this.receive() as ReturnType<JudgeSession[Name]>;
  }

  private send(request: Request): void {
    if (this.last) throw new Error('The judge is closed.');
    this.port.postMessage(request);
    this.sent++;
  }

  private receive(): unknown {
    for (let waited = 0; Atomics.load(this.replies, 0) === this.received; waited++) {
      if (waited === PATIENCE_SECONDS) throw new Error("The judge's thread has stopped answering.");
      Atomics.wait(this.replies, 0, this.received, 1000);
    }
    this.received++;
    const reply: Reply = receiveMessageOnPort(this.port)!.message;
    try {
      if (!this.failure) this.tell(reply);
    } catch (error) {
      this.failure = { error };
    }
    return reply.answer;
  }

  private tell({ breaches, failure }: Reply): void {
    for (const breach of breaches) this.listener.breach(...breach);
    if (!failure) return;
    if ('lacked' in failure) this.listener.usedLacked(failure.lacked);
    throw 'error' in failure ? failure.error : new MismatchError(failure.differences, failure.window);
  }

  private throwFailure(): void {
    if (this.failure) throw this.failure.error;
  }
}
