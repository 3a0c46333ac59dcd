// What passes between a `ThreadSession` and the thread that judges for it.
import type { MessagePort } from 'node:worker_threads';
import type { Difference, TraceWindow } from '../harness/check/mismatch.js';
import type { JudgeSession, SessionListener, SessionSetup } from './session.js';

/** A chunk's traces, cut to their length. */
export interface PackedChunk {
  readonly start: number;
  readonly cycles: number;
  readonly stimulus: Int32Array;
  readonly observed: Int32Array;
}

export interface Opening {
  readonly setup: SessionSetup;
  readonly port: MessagePort;
  /** Counts the replies, so that the run can wait for one without its event loop. */
  readonly replies: Int32Array;
  /** The run so far, whose breaches have been told already. */
  readonly past: readonly PackedChunk[];
}

export type Question = Exclude<keyof JudgeSession, 'accept'>;
export type Request =
  { readonly chunk: PackedChunk } | { readonly question: Question; readonly args: unknown[] };

export type Failure =
  | { readonly differences: readonly Difference[]; readonly window: TraceWindow }
  | { readonly lacked: string }
  | { readonly error: unknown };

/** There is one for each request, in order. */
export interface Reply {
  readonly breaches: readonly Parameters<SessionListener['breach']>[];
  readonly answer?: unknown;
  readonly failure?: Failure;
}
