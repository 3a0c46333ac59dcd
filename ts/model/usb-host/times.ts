import { END_OF_RESUME, MICROSECOND, MILLISECOND } from '../../formats/usb/index.js';

/** The manual gives most of its times as "more than". */
const moreThan = (cycles: number): number => cycles + 10 * MICROSECOND;

/** The times of §6.3.9, in cycles. */
export const HostTime = {
  /** With a cycle each to see the write and to clear the bit, the manual's six. */
  cancel: 4,
  lineFilter: 2.5 * MICROSECOND + 1,
  powerSettling: moreThan(100 * MILLISECOND),
  debounce: moreThan(100 * MILLISECOND),
  disabled: moreThan(4 * MILLISECOND),
  deviceChirpLimit: moreThan(7 * MILLISECOND),
  reset: moreThan(50 * MILLISECOND),
  hostChirpDelay: 20 * MICROSECOND,
  hostChirpBit: 50 * MICROSECOND,
  afterHostChirp: 100 * MICROSECOND,
  afterReset: moreThan(150 * MICROSECOND),
  suspend: moreThan(5 * MILLISECOND),
  resume: moreThan(20 * MILLISECOND),
  resumeEop: END_OF_RESUME,
  afterResume: 100 * MICROSECOND,
  /** How long firmware may take to answer a remote wakeup, and the end of a high-speed reset. */
  wakeupAnswer: 900 * MICROSECOND,
  resetAnswer: 200 * MICROSECOND,
  /** After any other reset or a resume, the first frame must begin within this. */
  longestIdle: 3 * MILLISECOND,
  /** ResetHTM for longer than this is no pulse, but was left set. */
  transceiverPulse: MILLISECOND,
  /** The manual does not say how soon a transaction follows one that moved nothing. */
  retryPause: 2 * MICROSECOND,
} as const;
